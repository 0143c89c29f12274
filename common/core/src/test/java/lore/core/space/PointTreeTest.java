package lore.core.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointTreeTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 12, 13, 25, 48, 49, 700})
    void findsWhatComparingEveryPairFinds(int size) {
        Random random = new Random(size);
        // Whole degrees astride the antimeridian, so that some places repeat.
        double[] latitudes = random.ints(size, 50, 70).asDoubleStream().toArray();
        double[] longitudes = random.ints(size, 170, 190)
                .mapToDouble(east -> east > 180 ? east - 360 : east)
                .toArray();
        PointTree tree = new PointTree(latitudes, longitudes);

        for (int trial = 0; trial < 100; trial++) {
            double latitude = random.nextDouble(trial % 2 == 0 ? -90 : 50, 70);
            double longitude = random.nextDouble(trial % 2 == 0 ? -180 : 170, 180);
            double[] chords = IntStream.range(0, size)
                    .mapToDouble(i -> 2
                            * 6371.0088
                            * Math.sqrt(haversine(latitude - latitudes[i])
                                    + Math.cos(Math.toRadians(latitude))
                                            * Math.cos(Math.toRadians(latitudes[i]))
                                            * haversine(longitude - longitudes[i])))
                    .sorted()
                    .limit(8)
                    .toArray();
            assertThat(tree.nearest(latitude, longitude, 8)).containsExactly(chords, within(1e-6));
        }
    }

    private static double haversine(double degrees) {
        return Math.pow(Math.sin(Math.toRadians(degrees) / 2), 2);
    }
}
