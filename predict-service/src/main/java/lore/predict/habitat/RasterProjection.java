package lore.predict.habitat;

import static java.util.Objects.requireNonNull;
import static lore.core.evaluation.HabitatResults.CLAMPING;
import static lore.core.evaluation.HabitatResults.DISAGREEMENT;
import static lore.core.evaluation.HabitatResults.EXTRAPOLATION;
import static lore.core.evaluation.HabitatResults.LIKELIEST;
import static lore.core.evaluation.HabitatResults.PRESENCE;
import static lore.core.evaluation.HabitatResults.SUITABILITY;
import static lore.gis.raster.RasterWriter.CellType.BYTE;
import static lore.gis.raster.RasterWriter.CellType.FLOAT32;
import static lore.gis.raster.RasterWriter.CellType.INT16;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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

/** Predicts onto one scenario's rasters a block at a time, and writes each map as a Cloud-Optimized GeoTIFF. */
final class RasterProjection {

    /** The cells of a block that have every variable, with each subject's predictions by model. */
    private record Block(
            Window window, int[] cells, Table variables, Map<String, Map<String, double[][]>> predictions) {

        double[] values(HabitatModels models, String model) {
            return HabitatModels.valuesOf(requireNonNull(
                    requireNonNull(predictions.get(models.subject())).get(model)));
        }

        List<double[]> values(List<MapBand> bands) {
            return bands.stream()
                    .map(band -> values(band.models(), band.model()))
                    .toList();
        }
    }

    /** One of the files that are written. {@code range} gathers the values of the bands that are drawn. */
    private record Output(
            String name,
            RasterWriter.CellType type,
            List<String> bands,
            Function<Block, List<double[]>> values,
            DoubleSummaryStatistics range) {

        Output(String name, RasterWriter.CellType type, List<String> bands, Function<Block, List<double[]>> values) {
            this(name, type, bands, values, new DoubleSummaryStatistics());
        }
    }

    private final SavedModels saved;
    private final String scenario;
    private final HabitatFolder folder;
    private final StageRun run;
    private final Map<String, Path> written = new HashMap<>();
    private long clampedCells;
    private long cells;

    RasterProjection(SavedModels saved, String scenario, HabitatFolder folder, StageRun run) {
        this.saved = saved;
        this.scenario = scenario;
        this.folder = folder;
        this.run = run;
    }

    private List<Output> outputs(Grid grid) {
        List<MapBand> all = MapBand.all(saved);
        List<MapBand> cut = MapBand.withCutoffs(saved);
        List<MapBand> headlines = MapBand.headlines(saved);
        List<Output> outputs = new ArrayList<>();
        outputs.add(new Output(SUITABILITY, FLOAT32, names(all), block -> block.values(all)));
        outputs.add(new Output(
                CLAMPING, INT16, List.of(CLAMPING), block -> most(models -> models.clamped(block.variables))));
        outputs.add(new Output(
                EXTRAPOLATION,
                FLOAT32,
                List.of(EXTRAPOLATION),
                block -> most(models -> models.extrapolation(block.variables))));
        if (!cut.isEmpty()) {
            outputs.add(new Output(
                    PRESENCE,
                    BYTE,
                    names(cut),
                    block -> cut.stream()
                            .map(band ->
                                    band.models().presence(band.model(), block.values(band.models(), band.model())))
                            .toList()));
        }
        if (saved.subjects().stream().anyMatch(models -> models.members().size() > 1)) {
            outputs.add(new Output(
                    DISAGREEMENT,
                    FLOAT32,
                    names(headlines),
                    block -> saved.subjects().stream()
                            .map(models -> models.disagreement(model -> block.values(models, model)))
                            .toList()));
        }
        if (saved.ofTaxa()) {
            outputs.add(new Output(LIKELIEST, INT16, List.of(LIKELIEST), block -> List.of(likeliest(block, grid))));
        }
        return outputs;
    }

    private static List<String> names(List<MapBand> bands) {
        return bands.stream().map(MapBand::name).toList();
    }

    /** One band, with the greatest of the subjects' values. */
    private List<double[]> most(Function<HabitatModels, double[]> measure) {
        return saved.subjects().stream()
                .map(measure)
                .reduce((most, next) -> {
                    Arrays.setAll(most, cell -> Math.max(most[cell], next[cell]));
                    return most;
                })
                .stream()
                .toList();
    }

    private double[] likeliest(Block block, Grid grid) {
        Grid own = block.window.of(grid);
        double[] x = new double[block.cells.length];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double column = block.cells[i] % own.width() + 0.5;
            double row = Math.floorDiv(block.cells[i], own.width()) + 0.5;
            x[i] = own.x(column, row);
            y[i] = own.y(column, row);
        }
        grid.crs().toWgs84(x, y);
        return TaxonLikelihood.likeliest(saved.likelihoods(), block.values(MapBand.headlines(saved)), y, x);
    }

    /** Returns the maps to draw. */
    List<RasterMap> write(RasterStack stack, Settings options) throws IOException {
        Grid grid = gridOf(stack.bands().get(0), options, run);
        List<Output> outputs = outputs(grid);
        try (Scratch scratch = new Scratch()) {
            List<RasterWriter> writers = new ArrayList<>();
            try (StackReader reader = new StackReader(stack, grid);
                    Progress.Task task =
                            run.progress().start("Projecting", (long) grid.width() * grid.height(), "cells")) {
                for (Output output : outputs) {
                    writers.add(
                            RasterWriter.create(scratch.place(output.name + ".tif"), grid, output.type, output.bands));
                }
                List<Window> pieces = reader.pieces();
                Parallel.forEach(pieces.size(), run.workers(), i -> {
                    project(predicted(pieces.get(i), stack, reader), outputs, writers);
                    task.advance(pieces.get(i).cells());
                });
            } finally {
                for (RasterWriter writer : writers) {
                    writer.close();
                }
            }
            if (cells == 0) {
                throw new BadInputException("No cell of the rasters" + of(scenario)
                        + " has a value for every variable. Check that they cover the same region.");
            }
            for (Output output : outputs) {
                boolean codes = output.type != FLOAT32
                        || (output.name.equals(SUITABILITY)
                                && saved.subjects().get(0).type().hasClasses());
                run.write(folder.place(HabitatResults.raster(scenario, output.name)), file -> {
                    RasterWriter.cloudOptimize(scratch.place(output.name + ".tif"), file, codes);
                    written.put(output.name, file);
                });
            }
        }
        if (clampedCells > cells / 10) {
            run.warn(Text.format(
                    "%s of the habitat map%s lies outside the conditions seen in training: see %sclamping.tif.",
                    Text.percent((double) clampedCells / cells),
                    of(scenario),
                    folder.name().isEmpty() ? "" : folder.name() + "'s "));
        }
        HabitatMaps maps = new HabitatMaps(saved, scenario);
        return outputs.stream()
                .flatMap(output -> maps.of(output.name, output.range).stream())
                .toList();
    }

    /** Where presence.tif is until the stage ends, if the models have cutoffs. */
    Optional<Path> presence() {
        return Optional.ofNullable(written.get(PRESENCE));
    }

    /** For a message. */
    static String of(String scenario) {
        return scenario.isEmpty() ? "" : " of " + scenario;
    }

    /** The first raster's cells in the region, merged in squares if there are too many. */
    private static Grid gridOf(RasterStack.Band first, Settings options, StageRun run) {
        Window window = BackgroundDesign.box(options)
                .map(box -> Extents.window(first.grid(), box))
                .orElse(Window.whole(first.grid()));
        if (window.isEmpty()) {
            throw new BadInputException("The raster " + first.layer().file().name()
                    + " does not reach the region to be mapped. Give another --bbox.");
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
    private Block predicted(Window piece, RasterStack stack, StackReader reader) {
        Table read;
        synchronized (this) {
            read = reader.read(piece);
        }
        int[] whole = read.completeRows();
        Table rows = Variables.of(read.select(whole), stack);
        Map<String, Map<String, double[][]>> predictions = new HashMap<>();
        saved.subjects()
                .forEach(models -> predictions.put(
                        models.subject(),
                        models.predict(
                                rows,
                                name -> !saved.ofTaxa()
                                        || name.equals(models.panel().headline()))));
        return new Block(piece, whole, rows, predictions);
    }

    private void project(Block block, List<Output> outputs, List<RasterWriter> writers) {
        for (int file = 0; file < outputs.size(); file++) {
            Output output = outputs.get(file);
            List<double[]> bands = output.values.apply(block);
            synchronized (this) {
                for (int band = 0; band < bands.size(); band++) {
                    writers.get(file)
                            .write(
                                    band + 1,
                                    block.window,
                                    Rows.spread(bands.get(band), block.cells, block.window.cells()));
                }
                bands.stream()
                        .limit(saved.subjects().size())
                        .flatMapToDouble(Arrays::stream)
                        .forEach(output.range);
                if (output.name.equals(CLAMPING)) {
                    cells += block.cells.length;
                    clampedCells += Arrays.stream(bands.get(0))
                            .filter(count -> count > 0)
                            .count();
                }
            }
        }
    }
}
