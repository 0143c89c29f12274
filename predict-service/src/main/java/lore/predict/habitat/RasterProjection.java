package lore.predict.habitat;

import static java.util.Objects.requireNonNull;
import static lore.core.evaluation.HabitatResults.CLAMPING;
import static lore.core.evaluation.HabitatResults.LIKELIEST;
import static lore.core.evaluation.HabitatResults.SUITABILITY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.evaluation.HabitatResults;
import lore.core.evaluation.RasterMap;
import lore.core.input.Scratch;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.background.BackgroundDesign;
import lore.gis.layers.RasterStack;
import lore.gis.layers.StackReader;
import lore.gis.raster.Extents;
import lore.gis.raster.Grid;
import lore.gis.raster.RasterWriter;
import lore.gis.raster.Window;

/**
 * Predicts onto rasters a block at a time, as Cloud-Optimized GeoTIFFs. One subject gives a band for each of its
 * models. A run's taxa give a band each, from the headline model, and a map of which is likeliest.
 */
final class RasterProjection {

    /** One of the files that are written. */
    private record Output(String name, RasterWriter.CellType type, List<String> bands, boolean codes) {}

    private final List<HabitatModels> subjects;
    private final List<Claim> claims;
    private final String scenario;
    private final DoubleSummaryStatistics spread = new DoubleSummaryStatistics();
    private long clampedCells;
    private long cells;

    /** Only a run's taxa have claims. */
    RasterProjection(List<HabitatModels> subjects, List<Claim> claims, String scenario) {
        this.subjects = subjects;
        this.claims = claims;
        this.scenario = scenario;
    }

    private boolean ofTaxa() {
        return !claims.isEmpty();
    }

    private List<Output> outputs() {
        HabitatModels first = subjects.get(0);
        List<String> bands =
                ofTaxa() ? subjects.stream().map(HabitatModels::subject).toList() : first.names();
        return Stream.of(
                        new Output(
                                SUITABILITY,
                                RasterWriter.CellType.FLOAT32,
                                bands,
                                first.type().hasClasses()),
                        new Output(CLAMPING, RasterWriter.CellType.INT16, List.of(CLAMPING), true),
                        new Output(LIKELIEST, RasterWriter.CellType.INT16, List.of(LIKELIEST), true))
                .limit(ofTaxa() ? 3 : 2)
                .toList();
    }

    /** Returns the maps to draw. */
    List<RasterMap> write(RasterStack stack, Settings options, StageRun run) throws IOException {
        Grid grid = gridOf(stack.bands().get(0), options, run);
        List<Output> outputs = outputs();
        try (Scratch scratch = new Scratch()) {
            List<Path> drafts = new ArrayList<>();
            List<RasterWriter> writers = new ArrayList<>();
            try (StackReader reader = new StackReader(stack, grid);
                    Progress.Task task =
                            run.progress().start("Projecting", (long) grid.width() * grid.height(), "cells")) {
                for (Output output : outputs) {
                    Path draft = scratch.place(output.name + ".tif");
                    drafts.add(draft);
                    writers.add(RasterWriter.create(draft, grid, output.type, output.bands));
                }
                List<Window> pieces = reader.pieces();
                Parallel.forEach(pieces.size(), run.workers(), i -> {
                    project(pieces.get(i), stack, reader, writers);
                    task.advance(pieces.get(i).cells());
                });
            } finally {
                for (RasterWriter writer : writers) {
                    writer.close();
                }
            }
            if (cells == 0) {
                throw new BadInputException("No cell of the rasters" + ofScenario()
                        + " has a value for every variable. Check that they cover the same region.");
            }
            for (int i : Rows.all(outputs.size())) {
                run.write(
                        HabitatResults.raster(scenario, outputs.get(i).name),
                        file -> RasterWriter.cloudOptimize(drafts.get(i), file, outputs.get(i).codes));
            }
        }
        if (clampedCells > cells / 10) {
            run.warn(Text.format(
                    "%s of the habitat map%s lies outside the conditions seen in training: see clamping.tif.",
                    Text.percent((double) clampedCells / cells), ofScenario()));
        }
        return new HabitatMaps(subjects, ofTaxa(), scenario)
                .all(spread, stack.bands().size());
    }

    private String ofScenario() {
        return scenario.isEmpty() ? "" : " of " + scenario;
    }

    /** The first raster's cells in the region, merged in squares if there are too many. */
    private static Grid gridOf(RasterStack.Band first, Settings options, StageRun run) {
        Window window = BackgroundDesign.box(options)
                .map(box -> Extents.window(first.grid(), box))
                .orElse(Window.whole(first.grid()));
        if (window.isEmpty()) {
            throw new BadInputException(
                    "The raster " + first.layer().file().name() + " does not reach the region to be mapped.");
        }
        Grid grid = window.of(first.grid());
        int factor = (int)
                Math.ceil(Math.sqrt((double) grid.width() * grid.height() / options.get(HabitatOptions.MAX_CELLS)));
        if (factor > 1) {
            run.warn(Text.format(
                    "The habitat map's cells are %d times as wide as those of %s. For finer ones, give lore habitat a higher --max-cells or a --bbox.",
                    factor, first.name()));
        }
        return grid.coarser(factor);
    }

    /** GDAL is used by one thread at a time; only the predicting is shared out. */
    private void project(Window piece, RasterStack stack, StackReader reader, List<RasterWriter> writers) {
        Table read;
        synchronized (this) {
            read = reader.read(piece);
        }
        int[] whole = read.completeRows();
        Table rows = Variables.of(read.select(whole), stack);
        List<double[]> values = predictions(rows);
        double[] clamped = new double[whole.length];
        for (HabitatModels models : subjects) {
            double[] own = models.clamped(rows);
            Arrays.setAll(clamped, cell -> Math.max(clamped[cell], own[cell]));
        }
        List<List<double[]>> layers =
                List.of(values, List.of(clamped), ofTaxa() ? List.of(Claim.likeliest(claims, values)) : List.of());
        synchronized (this) {
            for (int file = 0; file < writers.size(); file++) {
                for (int band = 0; band < layers.get(file).size(); band++) {
                    writers.get(file)
                            .write(band + 1, piece, Rows.spread(layers.get(file).get(band), whole, piece.cells()));
                }
            }
            values.stream()
                    .limit(subjects.size())
                    .flatMapToDouble(Arrays::stream)
                    .forEach(spread);
            cells += whole.length;
            clampedCells += Arrays.stream(clamped).filter(count -> count > 0).count();
        }
    }

    /** By band of the suitability raster. */
    private List<double[]> predictions(Table rows) {
        if (ofTaxa()) {
            return subjects.stream().map(models -> models.headline(rows)).toList();
        }
        Map<String, double[][]> all = subjects.get(0).predict(rows);
        return subjects.get(0).names().stream()
                .map(name -> HabitatModels.valuesOf(requireNonNull(all.get(name))))
                .toList();
    }
}
