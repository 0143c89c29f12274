package lore.feature.zonal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import lore.core.stage.Progress;
import lore.core.table.Table;
import lore.feature.zonal.ZonalStatistics.Statistic;
import lore.gis.geodesy.Crs;
import lore.gis.layers.RasterStack;
import lore.gis.raster.Grid;
import lore.gis.raster.RasterWriter;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;

class ZonalStatisticsTest {

    @TempDir
    Path folder;

    private Table of(ZonalStatistics wanted, String... zones) throws Exception {
        Grid grid = new Grid(Crs.wgs84(), 4, 2, 0, 1, 0, 2, 0, -1);
        RasterWriter.write(folder.resolve("v.tif"), grid, RasterWriter.CellType.INT16, new double[] {
            1, 2, 2, 50, 7, Double.NaN, 13, 60
        });
        List<Geometry> shapes = new ArrayList<>();
        for (String zone : zones) {
            shapes.add(new WKTReader().read(zone));
        }
        return wanted.of(shapes, RasterStack.at(List.of(folder.toString()), List.of()), 2, Progress.SILENT);
    }

    @Test
    void summarisesTheValidCellsWhoseCentresAreInside() throws Exception {
        Table table = of(
                new ZonalStatistics(List.of(Statistic.values()), List.of(0.0, 62.5, 100.0), false),
                "POLYGON ((0 0, 3.2 0, 3.2 2, 0 2, 0 0))",
                "POLYGON ((9 9, 10 9, 10 10, 9 9))");
        assertThat(table.names()).startsWith("v_mean", "v_stdv").endsWith("v_mode", "v_0pct", "v_62.5pct", "v_100pct");
        // Of 1, 2, 2, 7 and 13, the deviations' powers add up to 102, 402 and 4,530.
        double[] expected = {
            5, Math.sqrt(20.4), 1, 13, 5, 25, 80.4 / Math.pow(20.4, 1.5), 906 / (20.4 * 20.4) - 3, 2, 1, 4.5, 13
        };
        assertThat(table.names().stream()
                        .mapToDouble(name -> table.doubles(name)[0])
                        .toArray())
                .containsExactly(expected, within(1e-12));
        assertThat(table.names().stream().filter(name -> !Double.isNaN(table.doubles(name)[1])))
                .containsExactly("v_count");
        assertThat(table.doubles("v_count")[1]).isZero();
    }

    @Test
    void reachesPolygonsSmallerThanACell() throws Exception {
        assertThat(of(
                                new ZonalStatistics(List.of(Statistic.SUM), List.of(), true),
                                "POLYGON ((2.9 1.1, 3.1 1.1, 3.1 1.2, 2.9 1.1))")
                        .doubles("v_sum"))
                .containsExactly(52);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 100, 100_000})
    void staysExactWhenItCannotHoldEveryValue(int held) {
        double[] values = new Random(2).ints(3000, -200, 200).asDoubleStream().toArray();
        Consumer<DoubleConsumer> cells = sink -> Arrays.stream(values).forEach(sink);
        Percentile numpy = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        assertThat(new ZonalStatistics(List.of(Statistic.MODE), List.of(0.1, 50.0, 99.95), false)
                        .summarise(cells, held))
                .containsExactly(
                        new double[] {
                            StatUtils.mode(values)[0],
                            numpy.evaluate(values, 0.1),
                            numpy.evaluate(values, 50),
                            numpy.evaluate(values, 99.95)
                        },
                        within(1e-9));
    }
}
