package lore.predict.habitat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Numbers;
import lore.core.records.NamedRecords;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.background.BackgroundDesign;
import lore.gis.raster.Grid;
import lore.gis.tables.PointTable;

/** A finished run's records as presences of each new taxon, weighted by the chance that they are that taxon. */
final class AssignedTaxa {

    private static final double LEAST_CHANCE = 0.01;
    private static final int LEAST_CELLS = 5;
    private static final double MARGIN_DEGREES = 1;

    private final Table records;
    private final PointTable points;

    /** Leaves out the records that have no new name or that a check casts doubt on. */
    AssignedTaxa(Table assignments) {
        records = NamedRecords.trusted(assignments);
        if (records.size() == 0) {
            throw new BadInputException("No record of the run has a new name, so there is no habitat to model.");
        }
        points = new PointTable(
                records, records.doubles(RecordColumns.LATITUDE), records.doubles(RecordColumns.LONGITUDE));
    }

    /** With a box about the records as the region, unless the user gave one. */
    Settings withRegion(Settings options) {
        if (options.isGiven(BackgroundDesign.BBOX)) {
            return options;
        }
        DoubleSummaryStatistics north = Arrays.stream(points.latitudes()).summaryStatistics();
        DoubleSummaryStatistics east = Arrays.stream(points.longitudes()).summaryStatistics();
        DoubleSummaryStatistics turned = Arrays.stream(points.longitudes())
                .map(longitude -> (longitude + 360) % 360)
                .summaryStatistics();
        boolean pacific = turned.getMax() - turned.getMin() < east.getMax() - east.getMin() - 1;
        // Whole degrees, so that the map's edge does not give a record's place away.
        return options.with(
                BackgroundDesign.BBOX,
                Math.max(-180, Math.floor((pacific ? turned : east).getMin() - MARGIN_DEGREES)),
                Math.max(-90, Math.floor(north.getMin() - MARGIN_DEGREES)),
                Math.min(pacific ? 360 : 180, Math.ceil((pacific ? turned : east).getMax() + MARGIN_DEGREES)),
                Math.min(90, Math.ceil(north.getMax() + MARGIN_DEGREES)));
    }

    /** A cell of the first raster is one presence, with the weight of its likeliest record. All share one background, and each has a set of rows for each draw of it. */
    List<List<Observations>> observations(Predictors predictors, Settings options, StageRun run) {
        BackgroundSampler background = new BackgroundSampler(predictors, points, options, run);
        Table values = predictors.at(points, run);
        int[] complete = values.completeRows();
        if (complete.length < points.size()) {
            run.warn(Text.format(
                    "The habitat models leave out %s at a gap in the rasters.",
                    Text.count(points.size() - (long) complete.length, "record")));
        }
        Sites cells = cellsOn(predictors.stack().bands().get(0).grid());
        List<List<Observations>> taxa = new ArrayList<>();
        for (String taxon : records.text(ResultColumns.FINAL_TAXON).counts().keySet()) {
            IntFunction<Boolean> named = records.text(ResultColumns.FINAL_TAXON).parsed(taxon::equals);
            double[] chances = chances(taxon, named);
            int[] best = new int[cells.count()];
            Arrays.fill(best, -1);
            for (int row : complete) {
                int cell = cells.ofRow()[row];
                if (chances[row] >= LEAST_CHANCE && (best[cell] < 0 || chances[row] > chances[best[cell]])) {
                    best[cell] = row;
                }
            }
            int[] rows = Arrays.stream(best).filter(row -> row >= 0).toArray();
            if (Arrays.stream(rows).filter(named::apply).count() < LEAST_CELLS) {
                run.warn(Text.format(
                        "%s has no habitat model: that takes records in %d raster cells.", taxon, LEAST_CELLS));
            } else {
                taxa.add(
                        background
                                .against(
                                        taxon,
                                        points.select(rows),
                                        Rows.select(chances, rows),
                                        values.select(rows),
                                        points)
                                .stream()
                                .map(draw -> draw.unscoring(row -> row < rows.length && !named.apply(rows[row])))
                                .toList());
            }
        }
        return taxa;
    }

    private double[] chances(String taxon, IntFunction<Boolean> named) {
        String column = ResultColumns.probability(taxon);
        double[] stated =
                records.has(column) ? Numbers.column(records.text(column)) : Vectors.filled(records.size(), Double.NaN);
        return IntStream.range(0, stated.length)
                .mapToDouble(row -> !Double.isNaN(stated[row]) ? stated[row] : named.apply(row) ? 1 : 0)
                .toArray();
    }

    private Sites cellsOn(Grid grid) {
        double[] x = points.longitudes().clone();
        double[] y = points.latitudes().clone();
        grid.crs().fromWgs84(x, y);
        grid.toCells(x, y);
        return Sites.of(
                Arrays.stream(x).map(Math::floor).toArray(),
                Arrays.stream(y).map(Math::floor).toArray());
    }
}
