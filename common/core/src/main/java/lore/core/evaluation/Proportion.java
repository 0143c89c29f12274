package lore.core.evaluation;

import lore.core.Text;

/**
 * A share with its 95% Wilson score interval.
 *
 * @param size the number of trials, or for a weighted sample the number of equal ones that it is worth
 */
public record Proportion(double share, double size) {
    private static final double Z = 1.959964;

    public double lower() {
        return Math.max(0, bound(-1));
    }

    public double upper() {
        return Math.min(1, bound(1));
    }

    /** "88% (81 to 93)". The interval is rounded outward. */
    public String inWords() {
        return percent() + " " + interval();
    }

    public String percent() {
        return Text.format("%.0f%%", 100 * share);
    }

    public String interval() {
        return Text.format("(%.0f to %.0f)", Math.floor(100 * lower()), Math.ceil(100 * upper() - 1e-9));
    }

    private double bound(int side) {
        double margin = Z * Math.sqrt(share * (1 - share) / size + Z * Z / (4 * size * size));
        return (share + Z * Z / (2 * size) + side * margin) / (1 + Z * Z / size);
    }
}
