package lore.predict.habitat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.evaluation.HabitatResults;
import lore.core.evaluation.RasterMap;
import lore.core.input.Scratch;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.Table;
import lore.core.table.TableBuilder;
import lore.core.table.Vectors;
import lore.gis.raster.Extents;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.gis.raster.RasterWriter;
import lore.gis.raster.Window;

/** Measures the habitat in maps of presence, and what a projection loses, keeps and gains of it. */
final class RangeChange {

    /** The codes of change.tif, from 1. A cell that is habitat at neither time is 0. */
    static final List<String> CLASSES = List.of("Lost", "Kept", "Gained, if it can disperse");

    private static final int LOST = 1;
    private static final int KEPT = 2;
    private static final int GAINED = 3;

    /** Habitat now, where the projection has no value. */
    private static final int UNKNOWN = 4;

    private final SavedModels models;
    private final HabitatFolder folder;
    private final StageRun run;
    private final List<MapBand> bands;
    private final TableBuilder areas = new TableBuilder("subject", "projection", "model", "cutoff", "habitat_km2");
    private final TableBuilder changes = new TableBuilder(
            "subject",
            "projection",
            "model",
            "present_km2",
            "lost_km2",
            "kept_km2",
            "gained_km2",
            "full_dispersal_km2",
            "no_dispersal_km2",
            "full_dispersal_change_percent",
            "no_dispersal_change_percent",
            "not_projected_km2");

    RangeChange(SavedModels models, HabitatFolder folder, StageRun run) {
        this.models = models;
        this.folder = folder;
        this.run = run;
        bands = MapBand.withCutoffs(models);
    }

    void measure(String scenario, Path presence) {
        double[] km2 = new double[bands.size()];
        try (Raster raster = open(presence)) {
            for (Window tile : Window.whole(raster.grid()).tiles()) {
                double[] cellAreas = Extents.cellAreas(raster.grid(), tile);
                for (int band = 0; band < km2.length; band++) {
                    double[] values = raster.read(band + 1, tile, List.of());
                    for (int cell = 0; cell < values.length; cell++) {
                        km2[band] += values[cell] == 1 ? cellAreas[cell] : 0;
                    }
                }
            }
        }
        IntStream.range(0, km2.length).forEach(band -> addArea(bands.get(band), scenario, km2[band]));
    }

    private void addArea(MapBand band, String scenario, double km2) {
        areas.add(band.models().subject(), scenario, band.model(), band.cutoff(), km2);
    }

    /** Writes change.tif on the present's grid, so that every projection starts from the same habitat. Returns the maps to draw. */
    List<RasterMap> compare(String scenario, Path present, Path projected) throws IOException {
        List<String> names = bands.stream().map(MapBand::name).toList();
        double[][] km2 = new double[bands.size()][UNKNOWN + 1];
        try (Scratch scratch = new Scratch();
                Raster before = open(present);
                Raster after = open(projected)) {
            if (!IntStream.rangeClosed(1, before.bandCount())
                    .mapToObj(before::bandName)
                    .toList()
                    .equals(names)) {
                throw new BadInputException(
                        present
                                + " is not the map of these models. Give today's rasters as --rasters, and the others as --project.");
            }
            Grid grid = before.grid();
            Path draft = scratch.place("change.tif");
            try (RasterWriter writer = RasterWriter.create(draft, grid, RasterWriter.CellType.BYTE, names)) {
                for (Window tile : Window.whole(grid).tiles()) {
                    double[] cellAreas = Extents.cellAreas(grid, tile);
                    for (int band = 1; band <= km2.length; band++) {
                        writer.write(
                                band,
                                tile,
                                change(
                                        before.read(band, tile, List.of()),
                                        after.readOn(tile.of(grid), band, true, List.of()),
                                        cellAreas,
                                        km2[band - 1]));
                    }
                }
            }
            if (Arrays.stream(km2[0], 0, UNKNOWN).sum() == 0) {
                run.warn("The rasters" + RasterProjection.of(scenario)
                        + " share no cell with the present's, so no range change is measured.");
                return List.of();
            }
            run.write(
                    folder.place(HabitatResults.raster(scenario, HabitatResults.CHANGE)),
                    file -> RasterWriter.cloudOptimize(draft, file, true));
        }
        IntStream.range(0, km2.length).forEach(band -> addChange(bands.get(band), scenario, km2[band]));
        return new HabitatMaps(models, scenario).change();
    }

    /** Each cell's code. Its area is added to that code's. */
    private static double[] change(double[] before, double[] after, double[] cellAreas, double[] km2) {
        double[] codes = Vectors.filled(before.length, Double.NaN);
        for (int cell = 0; cell < codes.length; cell++) {
            if (!Double.isNaN(before[cell] + after[cell])) {
                int code = before[cell] == 1 ? (after[cell] == 1 ? KEPT : LOST) : after[cell] == 1 ? GAINED : 0;
                codes[cell] = code;
                km2[code] += cellAreas[cell];
            } else if (before[cell] == 1) {
                km2[UNKNOWN] += cellAreas[cell];
            }
        }
        return codes;
    }

    private void addChange(MapBand band, String scenario, double[] km2) {
        double present = km2[LOST] + km2[KEPT];
        double full = km2[KEPT] + km2[GAINED];
        DoubleUnaryOperator percent = later -> present > 0 ? 100 * (later - present) / present : Double.NaN;
        changes.add(
                band.models().subject(),
                scenario,
                band.model(),
                present,
                km2[LOST],
                km2[KEPT],
                km2[GAINED],
                full,
                km2[KEPT],
                percent.applyAsDouble(full),
                percent.applyAsDouble(km2[KEPT]),
                km2[UNKNOWN]);
        if (km2[UNKNOWN] > present / 100
                && band.model().equals(band.models().panel().headline())) {
            run.warn(Text.format(
                    "The rasters%s have no value in %,.0f km² of the habitat of %s. That is left out of its range change.",
                    RasterProjection.of(scenario), km2[UNKNOWN], band.models().subject()));
        }
    }

    /** Those that have a row. With no map, the cutoffs are still listed. */
    Map<Artifact, Table> tables() {
        if (areas.build().size() == 0) {
            bands.forEach(band -> addArea(band, "", Double.NaN));
        }
        Map<Artifact, Table> tables = new LinkedHashMap<>();
        tables.put(HabitatResults.AREAS, areas.build());
        tables.put(HabitatResults.RANGE_CHANGE, changes.build());
        tables.values().removeIf(table -> table.size() == 0);
        return tables;
    }

    private static Raster open(Path file) {
        return Raster.open(file.toAbsolutePath().toString());
    }
}
