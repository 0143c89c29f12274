package lore.core.records;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * All that a map's filters can tell apart.
 *
 * @param taxon empty for an excluded record
 * @param band twice the confidence in percent if that is whole, and otherwise the odd number between
 */
public record RecordKind(String taxon, String method, int band) {
    /** Only the model's choices have a confidence. With NaN, a record counts as sure. */
    public static RecordKind of(String taxon, String method, double confidence) {
        return new RecordKind(taxon, method, band(confidence));
    }

    /** Of each row of {@link Artifact#ASSIGNMENTS}. */
    public static IntFunction<RecordKind> ofRows(Table assignments) {
        Sites groups = groups(assignments);
        List<RecordKind> kinds = Arrays.stream(groups.firstRows())
                .mapToObj(row -> of(
                        assignments.text(ResultColumns.FINAL_TAXON).text(row),
                        assignments.text(ResultColumns.METHOD).text(row),
                        assignments.floats(ResultColumns.ML_CONFIDENCE)[row]))
                .toList();
        return row -> kinds.get(groups.ofRow()[row]);
    }

    static Sites groups(Table assignments) {
        TextColumn taxa = assignments.text(ResultColumns.FINAL_TAXON);
        TextColumn methods = assignments.text(ResultColumns.METHOD);
        float[] confidences = assignments.floats(ResultColumns.ML_CONFIDENCE);
        double[][] traits = new double[3][assignments.size()];
        Arrays.setAll(traits[0], taxa::code);
        Arrays.setAll(traits[1], methods::code);
        Arrays.setAll(traits[2], row -> band(confidences[row]));
        return Sites.of(traits);
    }

    /** In percent, both ends included. */
    public boolean hasConfidenceWithin(int least, int most) {
        return band >= 2 * least && band <= 2 * most;
    }

    /** Confidences are given to four places, which a float holds only nearly. */
    private static int band(double confidence) {
        double percent = Double.isNaN(confidence) ? 100 : Math.rint(confidence * 1e4) / 100;
        return (int) (Math.floor(percent) + Math.ceil(percent));
    }
}
