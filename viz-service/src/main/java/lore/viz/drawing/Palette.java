package lore.viz.drawing;

import java.awt.Color;
import lore.core.Text;

/** The colours of every figure. */
public final class Palette {
    public static final Color INK = new Color(0x222222);
    public static final Color MUTED = new Color(0x666666);
    public static final Color GRID = new Color(0xE4E4E4);
    public static final Color ACCENT = new Color(0x0072B2);
    public static final Color UNNAMED = new Color(0x888888);

    /** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
    private static final int[] FEW = {0xE69F00, 0x56B4E9, 0x009E73, 0xF0E442, 0x0072B2, 0xD55E00, 0xCC79A7};

    /** Tableau's twenty, the strong ones first. */
    private static final int[] MANY = {
        0x1F77B4, 0xFF7F0E, 0x2CA02C, 0xD62728, 0x9467BD, 0x8C564B, 0xE377C2, 0x7F7F7F, 0xBCBD22, 0x17BECF,
        0xAEC7E8, 0xFFBB78, 0x98DF8A, 0xFF9896, 0xC5B0D5, 0xC49C94, 0xF7B6D2, 0xC7C7C7, 0xDBDB8D, 0x9EDAE5
    };

    private static final double GOLDEN_SHARE = 0.381966;

    private Palette() {}

    /** The colour of one of {@code count} taxa, taken in alphabetical order. */
    public static Color taxon(int index, int count) {
        int[] colours = count <= FEW.length ? FEW : MANY;
        return index < colours.length
                ? new Color(colours[index])
                : Color.getHSBColor((float) (index * GOLDEN_SHARE), 0.7f, 0.55f + 0.15f * (index % 3));
    }

    public static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) Math.round(255 * opacity));
    }

    /** The colour that lies this share of the way from one to the other. */
    public static Color mix(Color from, Color to, double share) {
        return new Color(
                (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
                (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
                (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
    }

    /** As CSS writes it. */
    public static String hex(Color colour) {
        return Text.format("#%06x", colour.getRGB() & 0xFFFFFF);
    }
}
