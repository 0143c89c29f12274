package lore.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Term;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.space.DistanceWeights;
import lore.core.storage.Artifact;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.feature.zonal.ZonalStatistics;
import lore.feature.zonal.ZonalStatistics.Statistic;
import lore.gis.background.Background;
import lore.gis.background.BackgroundDesign;
import lore.gis.layers.RasterStack;
import lore.gis.ranges.RangeTable;
import lore.gis.tables.Occurrences;
import lore.gis.tables.PointTable;
import lore.gis.tables.TableOutput;
import lore.gis.vector.VectorFile;
import org.locationtech.jts.geom.Geometry;

/** Commands that read rasters at points and in polygons, and that draw points. */
final class SamplingCommands {

    private static final Setting<Path> POINTS = Setting.input("points", "A table or vector file of points.");
    private static final Setting<List<String>> RASTERS = Setting.text(
                    "rasters", "Rasters, folders of them, or http(s) addresses; with a run, its own unless given.")
            .many();
    private static final Setting<List<String>> LABELS = Setting.text(
                    "labels", "A name for each band in turn, in place of its file's.")
            .many()
            .orElse();
    private static final Setting<Path> OUTPUT = Setting.place("output", "The .csv, .parquet or .gpkg file to write.");
    private static final Setting<Boolean> DROP_NODATA =
            Setting.flag("drop-nodata", "Leave out points that lack any value.");
    private static final Setting<Boolean> BILINEAR =
            Setting.flag("bilinear", "Interpolate, in place of reading the cell that holds the point.");
    private static final Setting<Integer> NEIGHBOURS = Setting.integer(
            "distance-weights",
            "Add a weight: the mean distance to this many nearest points, over the median of that.",
            1,
            1000);

    private static final Setting<String> RASTER = Setting.text("raster", "Draw from the valid cells of this raster.");
    private static final Setting<Integer> COUNT =
            Setting.integer("count", "How many points.", 1, 10_000_000).orElse("10000");

    private static final Setting<Path> POLYGONS = Setting.input("polygons", "A vector file; with a run, its ranges.");
    private static final Setting<List<Statistic>> STATS =
            Setting.choice("stats", "What to work out.", Statistic.class).many().orElse("mean", "stdv");
    private static final Setting<List<Double>> PERCENTILES =
            Setting.number("percentiles", "Such as 10 50 90.", 0, 100).many().orElse();
    private static final Setting<Boolean> ALL_TOUCHED = Setting.flag(
            "all-touched", "Count every cell that a polygon covers any of, not only those whose centre it holds.");

    static final Command ANNOTATE = new Command(
            "annotate",
            "Add the values of rasters to a table of points.",
            List.of(
                    SettingGroup.of(
                            "Points and rasters",
                            POINTS,
                            RASTERS,
                            LABELS,
                            OUTPUT,
                            FeatureSettings.NODATA,
                            DROP_NODATA,
                            BILINEAR,
                            NEIGHBOURS,
                            RunSettings.WORKERS),
                    FinishedRun.GROUP,
                    RecordSettings.GROUP),
            SamplingCommands::annotate);

    static final Command BACKGROUND = new Command(
            "background",
            "Draw background points from a raster, a bias raster, polygons or the records' hull.",
            List.of(
                    SettingGroup.of(
                            "Where to draw",
                            RASTER,
                            BackgroundDesign.BIAS,
                            BackgroundDesign.AREA,
                            BackgroundDesign.BBOX,
                            BackgroundDesign.HULL_KM,
                            BackgroundDesign.RING_KM,
                            POINTS,
                            FeatureSettings.NODATA),
                    SettingGroup.of("Output", COUNT, OUTPUT, NEIGHBOURS, RunSettings.SEED),
                    FinishedRun.GROUP,
                    RecordSettings.GROUP),
            SamplingCommands::background);

    static final Command ZONAL = new Command(
            "zonal",
            "Summarise rasters within polygons.",
            List.of(
                    SettingGroup.of(
                            "Polygons and rasters",
                            POLYGONS,
                            RASTERS,
                            LABELS,
                            OUTPUT,
                            STATS,
                            PERCENTILES,
                            ALL_TOUCHED,
                            FeatureSettings.NODATA,
                            RunSettings.WORKERS),
                    FinishedRun.GROUP),
            SamplingCommands::zonal);

    private SamplingCommands() {}

    private static void annotate(Settings settings, Terminal terminal) {
        TableOutput output = TableOutput.of(OUTPUT, settings);
        PointTable points = points(settings, terminal);
        Table values = stack(settings, POINTS)
                .sample(
                        points.latitudes(),
                        points.longitudes(),
                        settings.get(BILINEAR),
                        RunSettings.workers(settings),
                        terminal);
        int[] whole = values.completeRows();
        if (whole.length < points.size()) {
            terminal.warn(Text.format(
                    "%,d of %s have no position, or lie off a raster or at a gap in one. They %s.",
                    points.size() - whole.length,
                    Text.count(points.size(), "point"),
                    settings.get(DROP_NODATA) ? "are left out" : "have empty cells"));
        }
        PointTable annotated = new PointTable(points.table().beside(values), points.latitudes(), points.longitudes());
        if (FinishedRun.in(settings, POINTS).filter(FinishedRun::isSensitive).isPresent()) {
            terminal.warn(
                    "The run blurs sensitive records, but this file has their exact places and localities: do not share it.");
        }
        output.writePoints(
                "points", weighted(settings.get(DROP_NODATA) ? annotated.select(whole) : annotated, settings));
        terminal.print(output.file().toString());
    }

    private static void background(Settings settings, Terminal terminal) {
        TableOutput output = TableOutput.of(OUTPUT, settings);
        Optional<RasterStack.Band> raster = settings.find(RASTER)
                .map(place -> RasterStack.at(List.of(place), settings.get(FeatureSettings.NODATA))
                        .bands()
                        .get(0));
        Optional<PointTable> records =
                settings.isGiven(BackgroundDesign.HULL_KM) || settings.isGiven(BackgroundDesign.RING_KM)
                        ? Optional.of(FinishedRun.in(settings, POINTS)
                                .map(FinishedRun::trustedRecords)
                                .orElseGet(() -> points(settings, terminal)))
                        : Optional.empty();
        Background drawn =
                BackgroundDesign.draw(raster, records::orElseThrow, Optional.empty(), settings.get(COUNT), settings);
        if (settings.isGiven(BackgroundDesign.RING_KM)
                && FinishedRun.in(settings, POINTS)
                        .filter(FinishedRun::isSensitive)
                        .isPresent()) {
            terminal.warn("The run blurs sensitive records, but a ring shows where they are: do not share this file.");
        }
        Table table = Table.EMPTY
                .with(Term.LATITUDE.spelling(), drawn.latitudes())
                .with(Term.LONGITUDE.spelling(), drawn.longitudes());
        output.writePoints(
                "background", weighted(new PointTable(table, drawn.latitudes(), drawn.longitudes()), settings));
        terminal.print(output.file().toString());
    }

    private static void zonal(Settings settings, Terminal terminal) {
        TableOutput output = TableOutput.of(OUTPUT, settings);
        VectorFile.Features zones = FinishedRun.in(settings, POLYGONS)
                .map(run -> {
                    SortedMap<String, Geometry> ranges = RangeTable.read(run.table(Artifact.RANGES));
                    return new VectorFile.Features(
                            Table.EMPTY.with(RangeTable.TAXON, TextColumn.of(List.copyOf(ranges.keySet()))),
                            List.copyOf(ranges.values()));
                })
                .orElseGet(() -> {
                    try (VectorFile vectors = VectorFile.open(settings.get(POLYGONS))) {
                        return vectors.features();
                    }
                });
        if (zones.geometries().stream().noneMatch(zone -> zone.getArea() > 0 || zone.getDimension() == 2)) {
            throw new BadInputException("--polygons holds no polygon. For points, use lore annotate.");
        }
        Table statistics = new ZonalStatistics(
                        settings.get(STATS), settings.get(PERCENTILES), settings.get(ALL_TOUCHED))
                .of(zones.geometries(), stack(settings, POLYGONS), RunSettings.workers(settings), terminal);
        long empty = statistics.size() - (long) statistics.completeRows().length;
        if (empty > 0) {
            terminal.warn("Some statistics are empty for " + Text.count(empty, "polygon")
                    + ", for want of valid cells that differ. For polygons smaller than a cell, give --all-touched.");
        }
        output.writeShapes("zones", zones.attributes().beside(statistics), zones.geometries());
        terminal.print(output.file().toString());
    }

    private static PointTable points(Settings settings, Terminal terminal) {
        return FinishedRun.in(settings, POINTS)
                .map(FinishedRun::records)
                .orElseGet(() ->
                        PointTable.read(settings.get(POINTS), settings, terminal::warn, Occurrences.Need.COORDINATES));
    }

    private static RasterStack stack(Settings given, Setting<?> alternativeToRun) {
        Settings settings = FinishedRun.in(given, alternativeToRun)
                .map(run -> run.withRasters(given, RASTERS))
                .orElse(given);
        List<String> places = settings.isGiven(RunSettings.RASTER_DIR) && !settings.isGiven(RASTERS)
                ? List.of(settings.get(RunSettings.RASTER_DIR).toString())
                : settings.get(RASTERS);
        return RasterStack.at(places, settings.get(FeatureSettings.NODATA)).labelled(settings.get(LABELS));
    }

    private static PointTable weighted(PointTable points, Settings settings) {
        int[] placed = Rows.where(points.size(), row -> !Double.isNaN(points.latitudes()[row]));
        Table table = settings.find(NEIGHBOURS)
                .map(count -> DistanceWeights.of(
                        Rows.select(points.latitudes(), placed), Rows.select(points.longitudes(), placed), count))
                .map(weights -> points.table()
                        .beside(Table.EMPTY.with(
                                "weight", Vectors.toFloats(Rows.spread(weights, placed, points.size())))))
                .orElse(points.table());
        return new PointTable(table, points.latitudes(), points.longitudes());
    }
}
