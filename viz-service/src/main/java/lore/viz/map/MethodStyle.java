package lore.viz.map;

import java.awt.Color;
import lore.core.records.Method;
import lore.viz.drawing.Marker;
import lore.viz.drawing.Marker.Form;
import lore.viz.drawing.Palette;

/** How each method's records look, from the lowest on the map to the uppermost. Shape tells them apart without colour. */
public enum MethodStyle {
    GEO(Method.GEO, "By range map"),
 IDENTIFIED(Method.IDENTIFIED, "Already identified"),
 REGION(Method.REGION, "By region"),
    ML(Method.ML, "By model"),
    ML_LOW_CONFIDENCE(Method.ML_LOW_CONFIDENCE, "By model, low confidence"),
    CONFIRMED(Method.CONFIRMED, "By voucher or DNA"),
    EXCLUDED(Method.EXCLUDED, "Not named");

    private final Method method;
    private final String label;

    MethodStyle(Method method, String label) {
        this.method = method;
        this.label = label;
    }

    public Method method() {
        return method;
    }

    public String label() {
        return label;
    }

    /** {@code size} is 1 for symbols of the usual size. */
    Marker marker(Color taxon, double size) {
        return switch (this) {
            case GEO -> Marker.dot(3 * size, Palette.translucent(Palette.mix(taxon, Color.BLACK, 0.2), 0.6));
            case IDENTIFIED -> new Marker(Form.SQUARE, 3.6 * size, taxon, Palette.INK);
 case REGION -> new Marker(Form.DOT, 4.2 * size, Color.WHITE, taxon);
 case ML -> new Marker(Form.DOT, 4.2 * size, taxon, Palette.INK);
            case ML_LOW_CONFIDENCE -> new Marker(Form.TRIANGLE, 4.4 * size, taxon, Palette.INK);
            case CONFIRMED -> new Marker(Form.DIAMOND, 5.6 * size, taxon, Color.BLACK);
            case EXCLUDED ->
                new Marker(
                        Form.CROSS,
                        3 * size,
                        Palette.translucent(Palette.MUTED, 0),
                        Palette.translucent(Palette.MUTED, 0.8));
        };
    }
}
