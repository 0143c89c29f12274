package lore.gis.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.gis.geodesy.Crs;
import lore.gis.layers.RasterStack;
import lore.gis.ranges.Spread;
import lore.gis.raster.Grid;
import lore.gis.raster.RasterWriter;
import lore.gis.tables.PointTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundTest {

    private static final int POINTS = 40_000;

    @TempDir
    Path folder;

    /** Cells of 30 degrees from the pole to the equator, whose areas are as 0.134, 0.366 and 0.5. */
    private RasterStack.Band column(double... values) throws IOException {
        RasterWriter.write(
                folder.resolve("r.tif"),
                new Grid(Crs.wgs84(), 1, 3, 330, 30, 0, 90, 0, -30),
                RasterWriter.CellType.FLOAT32,
                values);
        return RasterStack.at(List.of(folder.toString()), List.of()).bands().get(0);
    }

    private static double share(double[] values, DoublePredicate test) {
        return (double) Arrays.stream(values).filter(test).count() / values.length;
    }

    @Test
    void drawsValidCellsByTheirArea() throws IOException {
        Background drawn = Background.ofCells(column(5, Double.NaN, 0), false, Optional.empty(), POINTS, 1);
        assertThat(drawn.latitudes()).hasSize(POINTS).containsOnly(75, 15);
        assertThat(drawn.longitudes()).containsOnly(-15);
        assertThat(share(drawn.latitudes(), north -> north == 75)).isCloseTo(0.134 / 0.634, within(0.01));
    }

    @Test
    void followsABiasRaster() throws IOException {
        Background drawn = Background.ofCells(column(0, 3, 1), true, Optional.empty(), POINTS, 1);
        assertThat(drawn.latitudes()).containsOnly(45, 15);
        assertThat(share(drawn.latitudes(), north -> north == 45)).isCloseTo(1.098 / 1.598, within(0.01));
        RasterStack.Band negative = column(1, -9999, 1);
        assertThatThrownBy(() -> Background.ofCells(negative, true, Optional.empty(), 9, 1))
                .hasMessageContaining("--nodata");
    }

    @Test
    void spreadsEvenlyOverABoxOnTheAntimeridian() {
        Background drawn = BackgroundDesign.draw(
                Optional.empty(),
                () -> Spread.of(new double[0], new double[0]),
                POINTS,
                Settings.DEFAULTS.with(BackgroundDesign.BBOX, 170, 0, -150, 90));
        assertThat(share(drawn.longitudes(), east -> east >= 170)).isCloseTo(0.25, within(0.01));
        assertThat(share(drawn.longitudes(), east -> east > -150 && east < 170)).isZero();
        assertThat(share(drawn.latitudes(), north -> north < 30)).isCloseTo(0.5, within(0.01));
    }

    @Test
    void staysInTheHullOfTheRecords() {
        Spread square = Spread.of(
                new double[] {0, 0, 1, 1, 1.000001, Double.NaN}, new double[] {179.5, -179.5, 179.5, -179.5, 179.5, 0});
        // A degree square at the equator is 111.32 by 110.57 km.
        assertThat(square.extentOfOccurrenceKm2()).isCloseTo(12_308, within(3.0));
        assertThat(square.areaOfOccupancyKm2()).isEqualTo(16);
        assertThat(square.select(new int[] {0}).extentOfOccurrenceKm2()).isEqualTo(4);
        Background drawn = BackgroundDesign.draw(
                Optional.empty(), () -> square, 2000, Settings.DEFAULTS.with(BackgroundDesign.HULL_KM, 11.1));
        assertThat(Arrays.stream(drawn.longitudes()).map(Math::abs).min().orElseThrow())
                .isBetween(179.399, 179.42);
        assertThat(Arrays.stream(drawn.latitudes()).max().orElseThrow()).isBetween(1.08, 1.101);
    }

    @Test
    void spreadsEvenlyOverARingOnTheAntimeridian() {
        PointTable record = new PointTable(Table.EMPTY, new double[] {0, Double.NaN}, new double[] {179.9, Double.NaN});
        Background drawn = BackgroundDesign.draw(
                Optional.empty(),
                () -> record,
                Optional.empty(),
                4000,
                Settings.DEFAULTS.with(BackgroundDesign.RING_KM, 50, 150));
        double[] km = new double[drawn.size()];
        Arrays.setAll(
                km,
                i -> 111.195
                        * Math.hypot(drawn.latitudes()[i], Math.IEEEremainder(drawn.longitudes()[i] - 179.9, 360)));

        assertThat(km).hasSize(4000);
        assertThat(share(km, distance -> distance < 49.9 || distance > 150.1)).isZero();
        // (100² - 50²) / (150² - 50²) of the ring's area.
        assertThat(share(km, distance -> distance < 100)).isCloseTo(0.375, within(0.025));
    }
}
