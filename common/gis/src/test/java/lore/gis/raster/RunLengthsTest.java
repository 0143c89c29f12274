package lore.gis.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lore.gis.geodesy.Crs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RunLengthsTest {

    private static final double[] CELLS = {0, 0, 200, 200, 200, 7, Double.NaN, Double.NaN, 1};
    private static final Grid GRID = new Grid(Crs.wgs84(), 3, 3, 0, 1, 0, 3, 0, -1);

    @Test
    void endsARunWithItsRow() {
        RunLengths runs = RunLengths.of(Window.whole(GRID), CELLS);
        assertThat(runs.ends()).containsExactly(2, 3, 5, 6, 8, 9);
        assertThat(runs.values()).containsExactly(0, 200, 200, 7, Double.NaN, 1);
    }

    @ParameterizedTest
    @EnumSource
    void readsEachTypeWithItsGapsAndMarkers(RasterWriter.CellType type, @TempDir Path folder) throws IOException {
        RasterWriter.write(folder.resolve("r.tif"), GRID, type, CELLS);
        List<RunLengths> read = new ArrayList<>();
        try (Raster raster = Raster.open(folder.resolve("r.tif").toString())) {
            raster.readRuns(1, List.of(7.0), (piece, runs) -> read.add(runs));
        }
        assertThat(read.get(0).ends()).containsExactly(2, 3, 5, 6, 8, 9);
        assertThat(read.get(0).values()).containsExactly(0, 200, 200, Double.NaN, Double.NaN, 1);
    }
}
