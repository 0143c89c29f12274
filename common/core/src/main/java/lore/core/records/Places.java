package lore.core.records;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import lore.core.Parallel;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;

/** Works out numbers that depend only on where a record is: once for each place, and never for one seen before. */
public final class Places {
    private Places() {}

    /**
     * Float columns for all records, NaN for one with no position.
     *
     * @param earlier records that have the columns already
     * @param measurer makes the columns for some latitudes and longitudes
     */
    public static Table measure(
            Table records, Optional<Table> earlier, BiFunction<double[], double[], Table> measurer) {
        double[][] all = positions(records);
        Sites sites = Sites.of(all);
        double[][] places = {Rows.select(all[0], sites.firstRows()), Rows.select(all[1], sites.firstRows())};
        int[] earlierRows = Sites.lookUp(places, earlier.map(Places::positions).orElse(new double[2][0]));
        int[] fresh = Rows.where(
                sites.count(), site -> earlierRows[site] < 0 && !Double.isNaN(places[0][site] + places[1][site]));
        Table measured = measurer.apply(Rows.select(places[0], fresh), Rows.select(places[1], fresh));

        Table columns = measured.only(List.of());
        List<String> names = measured.names();
        List<float[]> values = Parallel.map(names.size(), Parallel.FEW, column -> {
            float[] bySite =
                    known(earlier.map(table -> table.floats(names.get(column))).orElse(new float[0]), earlierRows);
            float[] now = measured.floats(names.get(column));
            for (int i = 0; i < fresh.length; i++) {
                bySite[fresh[i]] = now[i];
            }
            return Rows.select(bySite, sites.ofRow());
        });
        for (int column = 0; column < names.size(); column++) {
            columns = columns.with(names.get(column), values.get(column));
        }
        return columns;
    }

    /** NaN for a row of -1. */
    private static float[] known(float[] values, int[] rows) {
        float[] known = new float[rows.length];
        for (int i = 0; i < rows.length; i++) {
            known[i] = rows[i] < 0 ? Float.NaN : values[rows[i]];
        }
        return known;
    }

    /** Latitudes, then longitudes. */
    public static double[][] positions(Table records) {
        return new double[][] {records.doubles(RecordColumns.LATITUDE), records.doubles(RecordColumns.LONGITUDE)};
    }
}
