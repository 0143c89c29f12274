package lore.core.revision;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.records.Places;
import lore.core.records.RecordColumns;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.GeoParquet;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** How far labelled sites have moved from those that a stage's standing outputs were made from. */
public final class Drift {
    private static final String TAXON = "taxon";

    /** Those of a stage that reads the features and calls {@link #isTolerated}. */
    public static final Set<String> RECORD_SOURCES =
            Set.of(Artifact.FEATURES.path(), TrainSettings.RETRAIN.name(), TrainSettings.RETRAIN_THRESHOLD.name());

    private Drift() {}

    /** The places of some records, with their taxa. */
    public static Table sites(Table records, TextColumn taxa) {
        return records.only(List.of(RecordColumns.LATITUDE, RecordColumns.LONGITUDE))
                .with(TAXON, taxa)
                .withoutNote(GeoParquet.NOTE);
    }

    /**
     * Whether what was made from the earlier sites may stand. Other rasters, ranges or labelling settings always call
     * for new work, and so does a new taxon.
     *
     * @param leastSites how many a taxon needs, to count
     */
    public static boolean isTolerated(Table before, Table now, int leastSites, Settings settings) {
        return StageRun.madeAlike(before, now)
                && switch (settings.get(TrainSettings.RETRAIN)) {
                    case ALWAYS -> false;
                    case NEVER -> true;
                    case AUTO ->
                        taxa(before, leastSites).containsAll(taxa(now, leastSites))
                                && share(before, now) <= settings.get(TrainSettings.RETRAIN_THRESHOLD);
                };
    }

    /** Sites gained and lost, over those that there were. */
    private static double share(Table before, Table now) {
        return (double) (countMissing(before, now) + countMissing(now, before)) / Math.max(1, before.size());
    }

    private static List<String> taxa(Table sites, int leastSites) {
        return sites.text(TAXON).counts().entrySet().stream()
                .filter(taxon -> taxon.getValue() >= leastSites)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static long countMissing(Table wanted, Table known) {
        return Arrays.stream(Sites.lookUp(keys(wanted), keys(known)))
                .filter(site -> site < 0)
                .count();
    }

    private static double[][] keys(Table sites) {
        IntFunction<Integer> taxa = sites.text(TAXON).parsed(String::hashCode);
        double[][] positions = Places.positions(sites);
        return new double[][] {
            positions[0],
            positions[1],
            IntStream.range(0, sites.size()).mapToDouble(taxa::apply).toArray()
        };
    }
}
