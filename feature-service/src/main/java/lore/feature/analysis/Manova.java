package lore.feature.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Whether a block of features, taken together, differs between the taxa: Pillai's trace and its F approximation.
 *
 * @param dimensions the features that are neither constant nor a sum of others
 */
record Manova(double pillai, Significance test, int records, int dimensions) {

    private static final int ROWS_PER_TAXON = 5000;
    private static final double LEAST_SINGULAR_VALUE = 1e-10;

    /** On the rows that have every feature; empty when they are too few for so many features. */
    static Optional<Manova> of(List<float[]> columns, LabelledRows labelled, int workers) {
        boolean[] gap = new boolean[labelled.taxonOfRow().length];
        for (float[] column : columns) {
            for (int row = 0; row < gap.length; row++) {
                gap[row] |= !Float.isFinite(column[row]);
            }
        }
        int[] counts = new int[labelled.taxa().size()];
        IntStream.Builder chosen = IntStream.builder();
        for (int row : labelled.rows()) {
            if (!gap[row] && counts[labelled.taxonOfRow()[row]] < ROWS_PER_TAXON) {
                counts[labelled.taxonOfRow()[row]]++;
                chosen.add(row);
            }
        }
        int[] rows = chosen.build().sorted().toArray();
        List<double[]> varying =
                Parallel.map(columns.size(), workers, i -> unitDeviations(columns.get(i), rows)).stream()
                        .filter(column -> column.length > 0)
                        .toList();
        return varying.isEmpty()
                ? Optional.empty()
                : of(varying, Rows.select(labelled.taxonOfRow(), rows), counts, workers);
    }

    private static Optional<Manova> of(List<double[]> columns, int[] taxa, int[] counts, int workers) {
        SingularValueDecomposition total = new SingularValueDecomposition(crossProducts(columns, workers));
        double[] singular = total.getSingularValues();
        int p = Rows.where(singular.length, i -> singular[i] > LEAST_SINGULAR_VALUE * singular[0]).length;
        double[][] sums = new double[counts.length][columns.size()];
        for (int j = 0; j < columns.size(); j++) {
            double[] column = columns.get(j);
            for (int i = 0; i < taxa.length; i++) {
                sums[taxa[i]][j] += column[i];
            }
        }
        int[] present = Rows.where(counts.length, taxon -> counts[taxon] > 0);
        double pillai = 0;
        for (int taxon : present) {
            RealVector along = total.getUT().operate(MatrixUtils.createRealVector(sums[taxon]));
            for (int i = 0; i < p; i++) {
                pillai += along.getEntry(i) * along.getEntry(i) / singular[i] / counts[taxon];
            }
        }
        double s = Math.min(present.length - 1, p);
        double a = Math.abs(p - present.length + 1) + s;
        double b = taxa.length - present.length - p + s;
        if (s < 1 || b < 1) {
            return Optional.empty();
        }
        Significance test = Significance.fisher(b / a * pillai / Math.max(0, s - pillai), s * a, s * b);
        return Optional.of(new Manova(pillai, test, taxa.length, p));
    }

    /** Deviations from the mean, scaled to length 1; none for a constant. */
    private static double[] unitDeviations(float[] column, int[] rows) {
        double[] values = new double[rows.length];
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            values[i] = (double) column[rows[i]] - column[rows[0]];
            sum += values[i];
        }
        double mean = sum / rows.length;
        Arrays.setAll(values, i -> values[i] - mean);
        double length = Math.sqrt(Vectors.dot(values, values));
        Arrays.setAll(values, i -> values[i] / length);
        return length > 0 ? values : new double[0];
    }

    private static RealMatrix crossProducts(List<double[]> columns, int workers) {
        double[][] products = new double[columns.size()][columns.size()];
        Parallel.forEach(columns.size(), workers, i -> {
            for (int j = i; j < columns.size(); j++) {
                products[i][j] = Vectors.dot(columns.get(i), columns.get(j));
                products[j][i] = products[i][j];
            }
        });
        return MatrixUtils.createRealMatrix(products);
    }
}
