package lore.gis.tables;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import lore.core.BadInputException;
import lore.core.input.Stacks;
import lore.core.settings.Settings;
import lore.core.table.Rows;
import lore.core.table.Table;

/** A user's table with each row's position in WGS 84 degrees, NaN where it has none. */
public record PointTable(Table table, double[] latitudes, double[] longitudes) {

    /** Read as occurrence files are, so the caller declares {@link RecordSettings#GROUP}. */
    public static PointTable read(Path file, Settings settings, Consumer<String> warn, Occurrences.Need... needs) {
        Occurrences records = Occurrences.read(List.of(file), settings, warn, needs);
        CellFaults.ofPlaces(records).forEach(warn);
        return new PointTable(records.own(), records.latitudes(), records.longitudes());
    }

    public int size() {
        return latitudes.length;
    }

    public PointTable select(int[] rows) {
        return new PointTable(table.select(rows), Rows.select(latitudes, rows), Rows.select(longitudes, rows));
    }

    /** With more points, whose cells are empty. */
    public PointTable followedBy(PointTable others) {
        return new PointTable(
                Stacks.of(List.of(table, Table.EMPTY), List.of(size(), others.size())),
                DoubleStream.concat(Arrays.stream(latitudes), Arrays.stream(others.latitudes))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(longitudes), Arrays.stream(others.longitudes))
                        .toArray());
    }

    /** Refuses rows of which none has a position. */
    public void requirePositions(String purpose) {
        if (size() > 0 && Arrays.stream(latitudes).allMatch(Double::isNaN)) {
            throw new BadInputException(purpose + " needs positions, and no row has one. Name their columns with"
                    + " --map COLUMN=decimalLatitude COLUMN=decimalLongitude, and any projection with --crs.");
        }
    }
}
