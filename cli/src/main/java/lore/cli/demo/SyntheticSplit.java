package lore.cli.demo;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import lore.core.Text;
import lore.core.settings.MapSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.storage.RasterFolder;
import lore.core.storage.WholeFiles;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.geodesy.Crs;
import lore.gis.raster.Grid;
import lore.gis.raster.RasterWriter;
import lore.gis.raster.RasterWriter.CellType;
import lore.gis.vector.GeoPackage;

/**
 * An invented study, with its true answers: a vole of Iberia that is split into four. The coast is real and all else is
 * generated. The same sizes and seed give the same files.
 *
 * @param soilLayers with the 6 of climate and 12 of land cover, 123 make the 141 rasters of the published method
 * @param resolution of the rasters, as WorldClim names it: 30s, 2.5m, 5m or 10m
 */
public record SyntheticSplit(int records, int soilLayers, String resolution, int seed) {
    /** In the folder: each record's gbifID and true_taxon. */
    public static final String TRUTH = "truth.csv";

    private static final Map<String, Integer> CELLS_PER_DEGREE = Map.of("30s", 120, "2.5m", 24, "5m", 12, "10m", 6);
    private static final int LAND_COVER_CLASSES = 12;

    /** Writes the study in LORE's layout, over any earlier one, and returns the settings that run it. */
    public Settings write(Path folder) {
        Landscape land = new Landscape(new SplittableRandom(seed));
        Voles voles = new Voles(land);
        Path occurrences = folder.resolve("occurrences.csv");
        Path ranges = folder.resolve("ranges.gpkg");
        Path rasters = folder.resolve("rasters");
        WholeFiles.write(
                occurrences,
                draft -> Surveys.write(
                        draft, folder.resolve(TRUTH), records, land, voles, new SplittableRandom(seed).split()));
        WholeFiles.write(
                ranges,
                draft -> GeoPackage.writeShapes(
                        draft, "ranges", Table.EMPTY.with("sciname", TextColumn.of(Voles.TAXA)), voles.rangeMaps()));
        RasterFolder.filesIn(rasters).stream()
                .filter(file -> rasters.relativize(file).toString().matches("worldclim/wc2.*|soil/.*synthetic.*"))
                .forEach(earlier -> earlier.toFile().delete());
        writeRasters(rasters, land);
        return Settings.DEFAULTS
                .with(RunSettings.SOURCE_TAXA, Voles.OLD_NAME)
                .with(RunSettings.DEST_TAXA, Voles.TAXA)
                .with(RunSettings.OCCURRENCES_FILE, occurrences)
                .with(RunSettings.RANGES_FILE, ranges)
                .with(RunSettings.RASTER_DIR, rasters)
                .with(MapSettings.SYNTHETIC, true);
    }

    private void writeRasters(Path folder, Landscape land) {
        double[] local = land.noise(2);
        Map<String, IntToDoubleFunction> climate = Map.of(
                "elev", cell -> land.elevation[cell],
                "bio_1", cell -> land.temperature[cell],
                "bio_4", cell -> 380 + 330 * land.continentality[cell] + 25 * local[cell],
                "bio_7", cell -> 19 + 14 * land.continentality[cell] - local[cell],
                "bio_12", cell -> land.rainfall[cell],
                "bio_15", cell -> 70 - 5.5 * (Landscape.latitude(cell) - 36) + 5 * local[cell]);
        climate.forEach((name, value) -> write(
                folder.resolve("worldclim/wc2.1_" + resolution + "_" + name + ".tif"),
                CellType.FLOAT32,
                Landscape.surface(value),
                land));
        for (int number = 1; number <= LAND_COVER_CLASSES + soilLayers; number++) {
            double[] patches = land.noise(1.2);
            double wetness = 9 * Math.sin(number);
            double warmth = 1.5 * Math.cos(2.0 * number);
            double[] percent = Landscape.surface(cell -> Math.max(
                    0,
                    Math.min(
                            100,
                            6
                                    + 7 * patches[cell]
                                    + wetness * Math.log(land.rainfall[cell] / 650)
                                    + warmth * (land.temperature[cell] - 13))));
            String name = number <= LAND_COVER_CLASSES
                    ? "landcover/consensus_full_class_" + number + ".tif"
                    : Text.format(
                            "soil/sol_grtgroup_synthetic.soiltax.group%03d_p_250m.tif", number - LAND_COVER_CLASSES);
            write(folder.resolve(name), CellType.BYTE, percent, land);
        }
    }

    /** With no value at sea. */
    private void write(Path file, CellType type, double[] surface, Landscape land) {
        int perDegree = requireNonNull(CELLS_PER_DEGREE.get(resolution), resolution);
        int columns = Landscape.COLUMNS * perDegree / Landscape.CELLS_PER_DEGREE;
        int rows = Landscape.ROWS * perDegree / Landscape.CELLS_PER_DEGREE;
        double stretch = (double) Landscape.CELLS_PER_DEGREE / perDegree;
        double[] values = new double[columns * rows];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                double x = (column + 0.5) * stretch;
                double y = (row + 0.5) * stretch;
                values[row * columns + column] = land.isLand(((int) y) * Landscape.COLUMNS + (int) x)
                        ? Landscape.between(surface, Landscape.COLUMNS, x, y)
                        : Double.NaN;
            }
        }
        Grid grid = Grid.of(Crs.wgs84(), columns, rows, new double[] {
            Landscape.WEST, 1.0 / perDegree, 0, Landscape.NORTH, 0, -1.0 / perDegree
        });
        WholeFiles.write(file, draft -> RasterWriter.write(draft, grid, type, values));
    }
}
