package lore.geo.ranges;

import static java.util.stream.Collectors.toMap;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.stage.Progress;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.gis.ranges.RangeIndex;
import org.locationtech.jts.geom.Geometry;

/** Measures every record against every range, once for each distinct place. */
final class RangeOverlay {
    private static final int PLACES_AT_ONCE = 512;
    /** Metres. */
    private static final double LARGEST_RADIUS = 5e6;

    private final List<String> taxa;
    private final List<RangeIndex> ranges;
    private final int workers;
    private final Progress progress;

    RangeOverlay(SortedMap<String, Geometry> outlines, int workers, Progress progress) {
        List<Geometry> geometries = List.copyOf(outlines.values());
        this.taxa = List.copyOf(outlines.keySet());
        this.ranges = Parallel.map(geometries.size(), workers, taxon -> new RangeIndex(geometries.get(taxon)));
        this.workers = workers;
        this.progress = progress;
    }

    /** The distance and share columns of {@link RangeColumns}. Distances that an earlier table holds are not measured again. */
    Table measure(Table records, Optional<Table> earlier) {
        Table distances = Places.measure(records, earlier, this::distances);
        double[] latitudes = records.doubles(RecordColumns.LATITUDE);
        double[] longitudes = records.doubles(RecordColumns.LONGITUDE);
        double[] radii = wholeDiscs(records);
        Sites discs = Sites.of(latitudes, longitudes, radii);
        List<float[]> shares = Parallel.map(taxa.size(), workers, taxon -> {
            float[] distance = distances.floats(RangeColumns.distance(taxa.get(taxon)));
            float[] share = new float[discs.count()];
            for (int disc = 0; disc < share.length; disc++) {
                int row = discs.firstRows()[disc];
                share[disc] = Double.isNaN(radii[row])
                        ? Float.NaN
                        : (float) ranges.get(taxon).share(latitudes[row], longitudes[row], radii[row], distance[row]);
            }
            return Rows.select(share, discs.ofRow());
        });
        Table measured = distances;
        for (int taxon = 0; taxon < taxa.size(); taxon++) {
            measured = measured.with(RangeColumns.share(taxa.get(taxon)), shares.get(taxon));
        }
        return measured;
    }

    /** A record that is too vague to have a radius still has its stated disc, from which --name-unplaced names it. */
    private static double[] wholeDiscs(Table records) {
        double[] radii = records.doubles(RecordColumns.RADIUS).clone();
        double[] stated = records.doubles(RecordColumns.STATED_UNCERTAINTY);
        double[] latitudes = records.doubles(RecordColumns.LATITUDE);
        Arrays.setAll(radii, row -> Double.isNaN(radii[row]) && !Double.isNaN(latitudes[row]) ? Math.min(stated[row], LARGEST_RADIUS) : radii[row]);
        return radii;
    }

    /** By taxon. */
    Map<String, RangeIndex> indexes() {
        return IntStream.range(0, taxa.size()).boxed().collect(toMap(taxa::get, ranges::get));
    }

    private Table distances(double[] latitudes, double[] longitudes) {
        float[][] distances = new float[taxa.size()][latitudes.length];
        try (Progress.Task task = progress.start("Measuring against the ranges", latitudes.length, "sites")) {
            Parallel.forEach((latitudes.length + PLACES_AT_ONCE - 1) / PLACES_AT_ONCE, workers, batch -> {
                int from = batch * PLACES_AT_ONCE;
                int to = Math.min(latitudes.length, from + PLACES_AT_ONCE);
                for (int taxon = 0; taxon < taxa.size(); taxon++) {
                    for (int place = from; place < to; place++) {
                        distances[taxon][place] =
                                (float) ranges.get(taxon).signedDistance(latitudes[place], longitudes[place]);
                    }
                }
                task.advance(to - from);
            });
        }
        Table table = Table.EMPTY;
        for (int taxon = 0; taxon < taxa.size(); taxon++) {
            table = table.with(RangeColumns.distance(taxa.get(taxon)), distances[taxon]);
        }
        return table;
    }
}
