package lore.core.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;

class MapPlacesTest {
    private static Table records(double[] latitudes, double[] longitudes, IntFunction<String> taxa) {
        int size = latitudes.length;
        return Table.EMPTY
                .with(RecordColumns.ID, TextColumn.of(size, Integer::toString))
                .with(RecordColumns.LATITUDE, latitudes)
                .with(RecordColumns.LONGITUDE, longitudes)
                .with(ResultColumns.FINAL_TAXON, TextColumn.of(size, taxa))
                .with(ResultColumns.METHOD, TextColumn.constant("ml", size))
                .with(ResultColumns.ML_CONFIDENCE, Column.Floats.of(size, row -> 0.7 + row % 3 * 0.1));
    }

    @Test
    void placesAreThoseOfWebMercator() {
        // EPSG:3857 has 45 degrees north at 5,621,521.49 m, of 20,037,508.34 to the edge.
        MapPlaces places =
                MapPlaces.of(records(new double[] {45, -90, Double.NaN}, new double[] {-90, 180, 0}, row -> "a"));

        assertThat(places.x()).containsExactly(1 << 24, (1 << 26) - 1, MapPlaces.NOWHERE);
        assertThat((double) places.y()[0]).isCloseTo((1 << 25) * (1 - 5_621_521.49 / 20_037_508.34), within(1.0));
        assertThat(places.y()[1]).isLessThan(1 << 26);
        assertThat(places.firstZooms()[2]).isGreaterThan(MapPlaces.DEEPEST_ZOOM);
    }

    @Test
    void atEveryZoomExactlyOneRecordStandsForEachKindInEachCell() {
        Random random = new Random(3);
        double[] latitudes =
                random.doubles(3000).map(u -> 40 + Math.pow(u, 9) * 30).toArray();
        double[] longitudes =
                random.doubles(3000).map(u -> -3 + Math.pow(u, 9) * 90).toArray();
        Table table = records(latitudes, longitudes, row -> row % 2 == 0 ? "a" : "b");
        MapPlaces places = MapPlaces.of(table);

        for (int zoom : Rows.all(MapPlaces.DEEPEST_ZOOM + 1)) {
            int cell = (MapPlaces.WORLD >> zoom) / 128;
            IntFunction<String> kindAndCell =
                    row -> row % 6 + " " + places.x()[row] / cell + " " + places.y()[row] / cell;
            assertThat(IntStream.range(0, 3000)
                            .filter(row -> places.firstZooms()[row] <= zoom)
                            .mapToObj(kindAndCell)
                            .sorted()
                            .toList())
                    .isEqualTo(IntStream.range(0, 3000)
                            .mapToObj(kindAndCell)
                            .distinct()
                            .sorted()
                            .toList());
        }
        int[] order = Rows.shuffled(Rows.all(3000), new SplittableRandom(1));
        assertThat(MapPlaces.of(table.select(order)).firstZooms()).isEqualTo(Rows.select(places.firstZooms(), order));
    }

    @Test
    void aConfidenceOnALimitIsWithinIt() {
        assertThat(RecordKind.of("a", "ml", 0.9f).hasConfidenceWithin(90, 90)).isTrue();
        assertThat(RecordKind.of("a", "ml", 0.9001f).hasConfidenceWithin(0, 90)).isFalse();
        assertThat(RecordKind.of("a", "ml", 0.8999f).hasConfidenceWithin(90, 100))
                .isFalse();
        assertThat(RecordKind.of("a", "geo", Double.NaN).hasConfidenceWithin(100, 100))
                .isTrue();
    }
}
