package lore.viz.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapPanelTest {
    private static final int LAND = 0xFBFBF7;
    private static final int SEA = 0xDEE5EA;

    /** Expected values are from PROJ, with +R=1. */
    @Test
    void projectsAsProjDoesAndBack() {
        Projection azimuthal = new Projection.AzimuthalEquidistant(40, -100);
        assertThat(azimuthal.project(55, -70).distance(0.29601700, 0.31813210)).isLessThan(1e-7);
        assertThat(azimuthal.invert(0.29601700, 0.31813210).distance(-70, 55)).isLessThan(1e-5);
        Projection world = new Projection.EqualEarth();
        assertThat(world.project(-35, 150).distance(2.05807416, -0.68533492)).isLessThan(1e-7);
        assertThat(world.invert(2.05807416, -0.68533492).distance(150, -35)).isLessThan(1e-5);
    }

    @ParameterizedTest
    @CsvSource({
        "Florida, 24, -88, 32, -78, 28, -81.8, 26, -85",
        "across the antimeridian, 60, 170, 70, -165, 67, -178, 61, -178",
        "about the South Pole, -65, 0, -65, 180, -89, 100, -66, -10",
        "about the North Pole, 60, -45, 60, 135, 75, -42, 88, 0",
        "the whole world, -40, -70, 50, 140, -25, 135, 0, -140",
    })
    void drawsLandAndSeaWhereTheyAre(
            String place,
            double south,
            double west,
            double north,
            double east,
            double landLatitude,
            double landLongitude,
            double seaLatitude,
            double seaLongitude)
            throws IOException {
        MapView view = MapView.around(new double[] {south, north}, new double[] {west, east}, 0, 2);
        Canvas canvas = new Canvas(500, 500, 72);
        MapPanel map = new MapPanel(canvas, view, 0, 0, 500);
        map.land(Backdrop.builtIn());

        assertThat(view.isWorld()).isEqualTo(place.equals("the whole world"));
        assertThat(colourAt(canvas, map.at(landLatitude, landLongitude))).isEqualTo(LAND);
        assertThat(colourAt(canvas, map.at(seaLatitude, seaLongitude))).isEqualTo(SEA);
    }

    @Test
    void shadesEachPlaceWithItsOwnColour() throws IOException {
        Canvas canvas = new Canvas(200, 200, 300);
        MapPanel map = new MapPanel(
                canvas, MapView.around(new double[] {-20, -10}, new double[] {175, -175}, 0, 1), 20, 20, 150);
        map.shade((latitudes, longitudes) -> IntStream.range(0, latitudes.length)
                .map(i -> latitudes[i] > -15 && longitudes[i] < 0 ? Color.RED.getRGB() : 0)
                .toArray());

        assertThat(colourAt(canvas, map.at(-14.9, -179.9))).isEqualTo(0xFF0000);
        assertThat(colourAt(canvas, map.at(-14.9, 179.9))).isEqualTo(0xFFFFFF);
        assertThat(colourAt(canvas, map.at(-15.1, -179.9))).isEqualTo(0xFFFFFF);
    }

    @Test
    void ticksAreRound() {
        assertThat(new Axis(0, 1).ticks()).containsExactly(0, 0.2, 0.4, 0.6, 0.8, 1);
        assertThat(new Axis(-12, 3300).ticks()).containsExactly(0, 1000, 2000, 3000);
        assertThat(Axis.around(DoubleStream.of(7, 7, Double.NaN)).ticks()).containsExactly(6.5, 7, 7.5);
    }

    private static int colourAt(Canvas canvas, Point2D point) throws IOException {
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(canvas.png()));
        return picture.getRGB(
                        (int) (point.getX() * canvas.pixelsPerPoint()), (int) (point.getY() * canvas.pixelsPerPoint()))
                & 0xFFFFFF;
    }
}
