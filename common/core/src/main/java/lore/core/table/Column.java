package lore.core.table;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntToDoubleFunction;
import lore.core.Text;

/** A column of primitives. The arrays are shared, not copied: nobody writes to one once it is in a table. */
public sealed interface Column
        permits TextColumn, Column.Floats, Column.Doubles, Column.Ints, Column.Flags, Column.Blobs {
    int size();

    /** The cell as it is written in a text table; empty when it is missing. */
    String text(int row);

    /** The given rows, in the given order. */
    Column select(int[] rows);

    /** NaN is a missing value. */
    record Floats(float[] values) implements Column {
        public static Floats of(int size, IntToDoubleFunction valueOfRow) {
            float[] values = new float[size];
            for (int row = 0; row < size; row++) {
                values[row] = (float) valueOfRow.applyAsDouble(row);
            }
            return new Floats(values);
        }

        @Override
        public int size() {
            return values.length;
        }

        @Override
        public String text(int row) {
            float value = values[row];
            return Float.isNaN(value) ? "" : Text.plain(Double.parseDouble(Float.toString(value)));
        }

        @Override
        public Floats select(int[] rows) {
            return new Floats(Rows.select(values, rows));
        }
    }

    /** NaN is a missing value. */
    record Doubles(double[] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public String text(int row) {
            return Double.isNaN(values[row]) ? "" : Text.plain(values[row]);
        }

        @Override
        public Doubles select(int[] rows) {
            return new Doubles(Rows.select(values, rows));
        }
    }

    record Ints(int[] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public String text(int row) {
            return Integer.toString(values[row]);
        }

        @Override
        public Ints select(int[] rows) {
            return new Ints(Rows.select(values, rows));
        }
    }

    /** Written True and False, which pandas and R both read. */
    record Flags(boolean[] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public String text(int row) {
            return values[row] ? "True" : "False";
        }

        @Override
        public Flags select(int[] rows) {
            boolean[] chosen = new boolean[rows.length];
            for (int i = 0; i < rows.length; i++) {
                chosen[i] = values[rows[i]];
            }
            return new Flags(chosen);
        }
    }

    /** Bytes, such as a geometry's WKB. None is a missing value. */
    record Blobs(byte[][] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public String text(int row) {
            return HexFormat.of().formatHex(values[row]);
        }

        @Override
        public Blobs select(int[] rows) {
            return new Blobs(Arrays.stream(rows).mapToObj(row -> values[row]).toArray(byte[][]::new));
        }
    }
}
