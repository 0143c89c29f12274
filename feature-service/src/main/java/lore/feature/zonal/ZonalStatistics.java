package lore.feature.zonal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.settings.Setting;
import lore.core.stage.Progress;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.layers.RasterStack;
import lore.gis.ranges.RangeOutline;
import lore.gis.raster.Footprint;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.gis.raster.Window;
import org.locationtech.jts.geom.Geometry;

/**
 * Exact statistics of the valid cells in polygons. Memory depends on neither the polygons' extent nor the rasters'.
 *
 * @param percentiles from 0 to 100, interpolated as NumPy and R do
 * @param allTouched every cell that a polygon covers any of counts, and not only those whose centre it holds
 */
public record ZonalStatistics(List<Statistic> statistics, List<Double> percentiles, boolean allTouched) {

    /** The deviation is the population's, the kurtosis is the excess, and of equally common values the mode is the least. */
    public enum Statistic {
        MEAN,
        STDV,
        MIN,
        MAX,
        COUNT,
        SUM,
        SKEW,
        KURT,
        MODE
    }

    /** About 80 MB for each worker, at most. */
    private static final int DISTINCT_VALUES_HELD = 1 << 21;

    /** A row for each zone, and a column {@code <band>_<statistic>} for each band and statistic. Zones are in WGS 84. */
    public Table of(List<Geometry> zones, RasterStack stack, int workers, Progress progress) {
        List<String> labels = Stream.concat(
                        statistics.stream().map(Setting::spelling),
                        percentiles.stream().map(percentile -> Text.plain(percentile) + "pct"))
                .toList();
        List<RasterStack.Band> bands = stack.bands();
        double[][][] results = new double[bands.size()][labels.size()][zones.size()];
        int shares = Math.min(workers, zones.size());
        try (Progress.Task task = progress.start("Summarising", (long) zones.size() * bands.size(), "polygons")) {
            for (Grid grid :
                    bands.stream().map(RasterStack.Band::grid).distinct().toList()) {
                List<Footprint> footprints = Parallel.map(
                        zones.size(),
                        workers,
                        zone -> new Footprint(
                                RangeOutline.of(List.of(zones.get(zone))).geometry(), grid));
                int[] onGrid =
                        Rows.where(bands.size(), band -> bands.get(band).grid().equals(grid));
                Parallel.forEach(onGrid.length * shares, workers, job -> {
                    int band = onGrid[job / shares];
                    try (Raster raster = bands.get(band).open()) {
                        for (int zone = job % shares; zone < zones.size(); zone += shares) {
                            double[] row = summarise(
                                    cells(raster, bands.get(band), footprints.get(zone)), DISTINCT_VALUES_HELD);
                            for (int i = 0; i < row.length; i++) {
                                results[band][i][zone] = row[i];
                            }
                            task.advance(1);
                        }
                    }
                });
            }
        }
        Table table = Table.EMPTY;
        for (int band = 0; band < bands.size(); band++) {
            for (int i = 0; i < labels.size(); i++) {
                table = table.with(bands.get(band).name() + "_" + labels.get(i), results[band][i]);
            }
        }
        return table;
    }

    private Consumer<DoubleConsumer> cells(Raster raster, RasterStack.Band band, Footprint footprint) {
        return sink -> {
            for (Window piece : raster.pieces(footprint.window())) {
                double[] inside = allTouched ? footprint.shares(piece) : footprint.centres(piece);
                if (Arrays.stream(inside).anyMatch(share -> share > 0)) {
                    double[] values = raster.read(band.number(), piece, band.markers());
                    for (int i = 0; i < values.length; i++) {
                        if (inside[i] > 0 && !Double.isNaN(values[i])) {
                            sink.accept(values[i]);
                        }
                    }
                }
            }
        };
    }

    /** The statistics, then the percentiles. */
    double[] summarise(Consumer<DoubleConsumer> cells, int distinctHeld) {
        Moments moments = new Moments();
        Frequencies frequencies = new Frequencies(distinctHeld, Double.NEGATIVE_INFINITY);
        boolean ordered = !percentiles.isEmpty() || statistics.contains(Statistic.MODE);
        cells.accept(ordered ? frequencies.andThen(moments::add) : moments::add);
        Ranks ranks = new Ranks(percentiles.stream()
                .mapToDouble(percentile -> percentile / 100 * (moments.count() - 1))
                .toArray());
        frequencies.visit(cells, ranks);
        return DoubleStream.concat(
                        statistics.stream()
                                .mapToDouble(
                                        statistic -> statistic == Statistic.MODE ? ranks.mode : moments.get(statistic)),
                        Arrays.stream(ranks.values))
                .toArray();
    }

    /** Finds the mode, and the values at some ranks that may lie between two whole ones. */
    private static final class Ranks implements Frequencies.Visitor {
        private final double[] ranks;
        private final double[] values;
        private double mode = Double.NaN;
        private long modeCount;
        private long seen;

        Ranks(double[] ranks) {
            this.ranks = ranks;
            values = Vectors.filled(ranks.length, Double.NaN);
        }

        @Override
        public void visit(double value, long count) {
            if (count > modeCount) {
                mode = value;
                modeCount = count;
            }
            for (int i = 0; i < ranks.length; i++) {
                long below = (long) ranks[i];
                if (below >= seen) {
                    values[i] = value;
                } else if (below + 1 == seen) {
                    values[i] += (ranks[i] - (double) below) * (value - values[i]);
                }
            }
            seen += count;
        }
    }
}
