package lore.predict.habitat;

import java.util.List;
import lore.core.space.Longitudes;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import lore.gis.tables.PointTable;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * How likely a cell is under one taxon, to compare with the others: its suitability, scaled to a mean of 1 over the
 * background, times the density there of its records' positions. All taxa have the same prior, so that a rare one keeps
 * its own ground.
 *
 * @param threshold the 10th-percentile training presence threshold
 */
record TaxonLikelihood(double threshold, double scale, Ellipse positions) {

    private static final double OMITTED = 0.1;

    /**
     * A bivariate Student's t, in degrees of latitude. Its centre is in whole degrees, so that a saved model does not
     * give a sensitive taxon's place away.
     */
    record Ellipse(double latitude, double longitude, double eastVariance, double northVariance, double covariance) {

        private static final double DEGREES_OF_FREEDOM = 4;

        /** The variance that rounding to whole degrees adds. */
        private static final double ROUNDING = 1.0 / 12;

        static Ellipse of(double[] latitudes, double[] longitudes) {
            double[] unwrapped = Longitudes.unwrapped(longitudes);
            double latitude = Math.rint(StatUtils.mean(latitudes));
            double[] east = Vectors.plus(new double[unwrapped.length], Math.cos(Math.toRadians(latitude)), unwrapped);
            return new Ellipse(
                    latitude,
                    Math.rint(StatUtils.mean(unwrapped)),
                    StatUtils.variance(east) + ROUNDING,
                    StatUtils.variance(latitudes) + ROUNDING,
                    new Covariance().covariance(east, latitudes));
        }

        /** Up to a constant. */
        double density(double atLatitude, double atLongitude) {
            double x = Math.IEEEremainder(atLongitude - longitude, 360) * Math.cos(Math.toRadians(latitude));
            double y = atLatitude - latitude;
            double determinant = eastVariance * northVariance - covariance * covariance;
            double squaredDistance =
                    (northVariance * x * x - 2 * covariance * x * y + eastVariance * y * y) / determinant;
            return Math.pow(1 + squaredDistance / DEGREES_OF_FREEDOM, -DEGREES_OF_FREEDOM / 2 - 1)
                    / Math.sqrt(determinant);
        }
    }

    /** From the suitability of each of the rows. */
    static TaxonLikelihood of(double[] suitability, Observations rows) {
        int[] presences = rows.scoredAmong(rows.rowsWith(1));
        PointTable points = rows.points().select(presences);
        return new TaxonLikelihood(
                Quantiles.of(Rows.select(suitability, presences), OMITTED),
                1 / Math.max(Double.MIN_NORMAL, StatUtils.mean(Rows.select(suitability, rows.rowsWith(0)))),
                Ellipse.of(points.latitudes(), points.longitudes()));
    }

    /** For each cell, counting from 1, the likeliest of the taxa that reach their threshold; or 0. */
    static double[] likeliest(
            List<TaxonLikelihood> taxa, List<double[]> suitability, double[] latitudes, double[] longitudes) {
        double[] likeliest = new double[latitudes.length];
        double[] best = new double[likeliest.length];
        for (int number = 1; number <= taxa.size(); number++) {
            TaxonLikelihood taxon = taxa.get(number - 1);
            double[] values = suitability.get(number - 1);
            for (int cell = 0; cell < values.length; cell++) {
                double likelihood = values[cell] >= taxon.threshold
                        ? values[cell] * taxon.scale * taxon.positions.density(latitudes[cell], longitudes[cell])
                        : 0;
                if (likelihood > best[cell]) {
                    best[cell] = likelihood;
                    likeliest[cell] = number;
                }
            }
        }
        return likeliest;
    }
}
