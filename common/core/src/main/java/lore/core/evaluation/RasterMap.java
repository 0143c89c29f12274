package lore.core.evaluation;

import java.util.List;

/**
 * One band of a raster, to be drawn as a map. Maps with the same figure are its panels, and share a key.
 *
 * @param figure the path of the picture
 * @param key what the colours mean
 * @param classes the names of the codes 1, 2 and so on; none for a quantity, which is coloured from min to max
 * @param ofTaxa the title, or the classes if there are any, are scientific names
 */
public record RasterMap(
        String figure,
        String raster,
        int band,
        String title,
        String key,
        Shading shading,
        double min,
        double max,
        List<String> classes,
        boolean ofTaxa) {

    /** How a quantity is coloured. */
    public enum Shading {
        EVERY_VALUE,
        /** 0 is left clear. */
        ABOVE_ZERO,
        /** The same, by powers of ten. */
        LOGARITHMIC;

        /** Where a value lies on the colour bar; NaN if it is not coloured. */
        public double position(double value) {
            if (this != EVERY_VALUE && value <= 0) {
                return Double.NaN;
            }
            return this == LOGARITHMIC ? Math.log10(value) : value;
        }
    }
}
