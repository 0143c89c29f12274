package lore.predict.assigning;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import lore.core.records.Candidates;
import lore.core.records.EvidenceColumns;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.PredictSettings;
import lore.core.settings.Settings;
import lore.core.space.PointTree;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.checkpoint.Checkpoint;

/** Why a record gets no name: a code for the exclusion_reason column, and a sentence for people. */
final class Exclusions {
    static final String TOO_FAR = "too_far_from_ranges";
    static final String NO_RANGE = "no_range";
    static final String NODATA = "nodata";
    static final String NO_MODEL = "too_few_training_records";

    private Exclusions() {}

    /** Why each record cannot be weighed at its place; empty if it can. */
    static TextColumn of(Table records, IntFunction<Candidates> candidatesOf, Optional<Checkpoint> checkpoint, Settings settings) {
        TextColumn unplaced = records.text(RecordColumns.EXCLUSION);
        boolean[] gaps = records.flags(ResultColumns.HAS_NODATA);
        double[] radii = records.doubles(RecordColumns.RADIUS);
        boolean excludeGaps =
                settings.get(PredictSettings.EXCLUDE_NODATA) && !settings.get(PredictSettings.IMPUTE_INFERENCE);
        double farthestKm = settings.get(PredictSettings.MAX_RANGE_DISTANCE_KM);
        boolean weighs = checkpoint.flatMap(Checkpoint::evidenceModel).isPresent();
        IntToDoubleFunction kmToEvidence = weighs ? distancesToEvidence(records) : row -> Double.POSITIVE_INFINITY;
        return TextColumn.of(records.size(), row -> {
            Candidates candidates = candidatesOf.apply(row);
            if (!unplaced.isEmpty(row) || candidates.settled()) {
                return unplaced.text(row);
            }
            if (candidates.size() == 0 && !weighs) {
                return NO_RANGE;
            }
            boolean farFromRanges = candidates.size() == 0 || (candidates.outside() && radii[row] - candidates.reaches()[candidates.deepest()] > 1000 * farthestKm);
            if (farFromRanges && kmToEvidence.applyAsDouble(row) > farthestKm) {
                return TOO_FAR;
            }
            return excludeGaps && gaps[row] ? NODATA : checkpoint.isPresent() ? "" : NO_MODEL;
        });
    }

    /** Where the taxon that kept an old name has no map, the old names are all that shows where it lives, and count too. */
    private static IntToDoubleFunction distancesToEvidence(Table records) {
        double[][] positions = Places.positions(records);
        boolean[] doubtful = records.flags(RecordColumns.DOUBTFUL);
        TextColumn unplaced = records.text(RecordColumns.EXCLUSION);
        List<TextColumn> identifications = Stream.of(RangeColumns.CONFIRMED_TAXON, EvidenceColumns.IDENTIFIED_TAXON, RangeColumns.SUBSPECIES_TAXON).map(records::text).toList();
        boolean renaming = !Set.of("").containsAll(records.text(EvidenceColumns.IDENTIFIED_TAXON).counts().keySet());
        IntFunction<Boolean> keptUnmapped = records.text(RecordColumns.SOURCE_NAME)
                .parsed(name -> renaming && RangeColumns.taxa(records).contains(name) && !RangeColumns.mappedTaxa(records).contains(name));
        int[] rows = Rows.where(records.size(), row -> unplaced.isEmpty(row) && !doubtful[row]
                && (keptUnmapped.apply(row) || identifications.stream().anyMatch(taxa -> !taxa.isEmpty(row))));
        PointTree tree = new PointTree(Rows.select(positions[0], rows), Rows.select(positions[1], rows));
        return row -> rows.length == 0 ? Double.POSITIVE_INFINITY : tree.nearest(positions[0][row], positions[1][row], 1)[0];
    }

    static String inWords(String code) {
        return switch (code) {
            case TOO_FAR -> "It is farther than --max-range-distance-km from every range and identified place.";
            case NO_RANGE -> "None of the taxa that it may become has a range.";
            case NODATA -> "It is ambiguous and has a gap in a raster, and --exclude-nodata was given.";
            case NO_MODEL -> "The maps do not settle it, and there were too few records to train a model.";
            case RangeLabels.EXCESSIVE_UNCERTAINTY -> "Its coordinate uncertainty is above --uncertainty-ceiling.";
            default -> "It cannot be placed: " + code.replace('_', ' ') + ".";
        };
    }
}
