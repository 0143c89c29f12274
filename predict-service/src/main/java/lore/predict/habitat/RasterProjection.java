package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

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

    private record Band(String name, HabitatModels models, String model) {}

    private final List<HabitatModels> subjects;
    private final boolean taxa;
    private final List<Band> bands;
    private final String scenario;
    private final DoubleSummaryStatistics spread = new DoubleSummaryStatistics();
    private long clampedCells;
    private long cells;

    RasterProjection(List<HabitatModels> subjects, boolean taxa, String scenario) {
        this.subjects = subjects;
        this.taxa = taxa;
        this.scenario = scenario;
        HabitatModels first = subjects.get(0);
        bands = taxa
                ? subjects.stream()
                        .map(models -> new Band(
                                models.subject(), models, models.panel().headline()))
                        .toList()
                : first.names().stream()
                        .map(name -> new Band(name, first, name))
                        .toList();
    }

    /** Returns the maps to draw. */
    List<RasterMap> write(RasterStack stack, Settings options, StageRun run) throws IOException {
        Grid grid = gridOf(stack.bands().get(0), options, run);
        try (Scratch scratch = new Scratch()) {
            List<Path> drafts = List.of(
                    scratch.place("suitability.tif"), scratch.place("clamping.tif"), scratch.place("likeliest.tif"));
            try (StackReader reader = new StackReader(stack, grid);
                    RasterWriter suitability = RasterWriter.create(
                            drafts.get(0),
                            grid,
                            RasterWriter.CellType.FLOAT32,
                            bands.stream().map(Band::name).toList());
                    RasterWriter clamping = RasterWriter.create(
                            drafts.get(1),
                            grid,
                            RasterWriter.CellType.INT16,
                            subjects.stream().map(HabitatModels::subject).toList());
                    RasterWriter likeliest = RasterWriter.create(
                            drafts.get(2), grid, RasterWriter.CellType.INT16, List.of("likeliest"));
                    Progress.Task task =
                            run.progress().start("Projecting", (long) grid.width() * grid.height(), "cells")) {
                List<Window> pieces = reader.pieces();
                Parallel.forEach(pieces.size(), run.workers(), i -> {
                    project(pieces.get(i), stack, reader, List.of(suitability, clamping, likeliest));
                    task.advance(pieces.get(i).cells());
                });
            }
            if (cells == 0) {
                throw new BadInputException("No cell of the rasters" + within()
                        + " has a value for every variable. Check that they cover the same region.");
            }
            boolean classes = subjects.get(0).type().hasClasses();
            run.write(
                    HabitatResults.raster(scenario, "suitability"),
                    file -> RasterWriter.cloudOptimize(drafts.get(0), file, classes));
            run.write(
                    HabitatResults.raster(scenario, "clamping"),
                    file -> RasterWriter.cloudOptimize(drafts.get(1), file, true));
            if (taxa) {
                run.write(
                        HabitatResults.raster(scenario, "likeliest"),
                        file -> RasterWriter.cloudOptimize(drafts.get(2), file, true));
            }
        }
        if (clampedCells > cells / 10) {
            run.warn(Text.format(
                    "%s of the habitat map%s lies outside the conditions seen in training: see clamping.tif.",
                    Text.percent((double) clampedCells / cells), within()));
        }
        return maps(stack.bands().size());
    }

    private String within() {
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
        Map<String, double[][]> all = taxa ? Map.of() : subjects.get(0).predict(rows);
        List<double[]> values = bands.stream()
                .map(band -> taxa ? band.models.model(band.model).predict(rows) : requireNonNull(all.get(band.model)))
                .map(predicted ->
                        Stream.of(predicted).mapToDouble(HabitatModels::valueOf).toArray())
                .toList();
        List<double[]> clamped =
                subjects.stream().map(models -> models.clamped(rows)).toList();
        List<List<double[]>> layers = List.of(values, clamped, taxa ? List.of(likeliest(values)) : List.of());
        synchronized (this) {
            for (int file = 0; file < layers.size(); file++) {
                for (int band = 0; band < layers.get(file).size(); band++) {
                    writers.get(file)
                            .write(band + 1, piece, Rows.spread(layers.get(file).get(band), whole, piece.cells()));
                }
            }
            values.stream()
                    .limit(taxa ? values.size() : 1)
                    .flatMapToDouble(Arrays::stream)
                    .forEach(spread);
            cells += whole.length;
            clampedCells +=
                    Arrays.stream(clamped.get(0)).filter(count -> count > 0).count();
        }
    }

    /** Counting from 1, the best suited of the taxa that reach their cutoff; 0 where none does. */
    private double[] likeliest(List<double[]> suitability) {
        double[] likeliest = new double[suitability.get(0).length];
        double[] best = new double[likeliest.length];
        for (int taxon = 0; taxon < subjects.size(); taxon++) {
            double[] values = suitability.get(taxon);
            for (int cell = 0; cell < values.length; cell++) {
                if (values[cell] >= subjects.get(taxon).cutoff() && values[cell] > best[cell]) {
                    best[cell] = values[cell];
                    likeliest[cell] = taxon + 1;
                }
            }
        }
        return likeliest;
    }

    private List<RasterMap> maps(int variables) {
        HabitatModels first = subjects.get(0);
        String after = scenario.isEmpty() ? "" : ", " + scenario;
        double max = first.type().isYesOrNo() && spread.getMax() > 0.1 ? Math.max(1, spread.getMax()) : spread.getMax();
        List<RasterMap> maps = new ArrayList<>();
        for (int i = 0; i < subjects.size(); i++) {
            String key = (first.type().hasClasses()
                            ? "Likeliest class"
                            : first.type().quantity())
                    + (taxa ? "" : " (" + first.panel().headline() + ")")
                    + after;
            maps.add(map(
                    "suitability",
                    i + 1,
                    subjects.get(i).subject(),
                    key,
                    Math.min(0, spread.getMin()),
                    max,
                    first.levels(),
                    taxa));
        }
        maps.add(map(
                "clamping",
                1,
                "Where the model extrapolates" + after,
                "Variables outside the range seen in training (clear where there is none)",
                0,
                variables,
                List.of(),
                false));
        if (taxa) {
            maps.add(map(
                    "likeliest",
                    1,
                    "The likeliest taxon" + after,
                    "Best suited, of those that suit as well as at a tenth of their own records",
                    0,
                    0,
                    subjects.stream().map(HabitatModels::subject).toList(),
                    true));
        }
        return maps;
    }

    private RasterMap map(
            String name,
            int band,
            String title,
            String key,
            double min,
            double max,
            List<String> classes,
            boolean ofTaxa) {
        String raster = HabitatResults.raster(scenario, name).path();
        return new RasterMap(
                raster.replaceFirst("tif$", "png"),
                raster,
                band,
                title,
                key,
                name.equals("clamping") ? RasterMap.Shading.ABOVE_ZERO : RasterMap.Shading.EVERY_VALUE,
                min,
                max,
                classes,
                ofTaxa);
    }
}
