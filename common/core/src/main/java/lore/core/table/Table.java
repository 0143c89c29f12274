package lore.core.table;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import lore.core.BadInputException;
import lore.core.Text;

/** Named columns of equal length, with notes that travel in a Parquet file's metadata. Immutable. */
public final class Table {
    public static final Table EMPTY = new Table(Map.of(), Map.of());

    private final Map<String, Column> columns;
    private final Map<String, String> notes;

    private Table(Map<String, Column> columns, Map<String, String> notes) {
        this.columns = columns;
        this.notes = notes;
    }

    public int size() {
        return columns.isEmpty() ? 0 : columns.values().iterator().next().size();
    }

    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    public boolean has(String name) {
        return columns.containsKey(name);
    }

    public Column column(String name) {
        Column column = columns.get(name);
        if (column == null) {
            throw new BadInputException("The table has no column " + name + "." + Text.didYouMean(name, names()));
        }
        return column;
    }

    /** Any column, as text. */
    public TextColumn text(String name) {
        Column column = column(name);
        return column instanceof TextColumn text ? text : TextColumn.of(column.size(), column::text);
    }

    public float[] floats(String name) {
        return typed(name, Column.Floats.class).values();
    }

    public double[] doubles(String name) {
        return typed(name, Column.Doubles.class).values();
    }

    public int[] ints(String name) {
        return typed(name, Column.Ints.class).values();
    }

    public boolean[] flags(String name) {
        return typed(name, Column.Flags.class).values();
    }

    public byte[][] blobs(String name) {
        return typed(name, Column.Blobs.class).values();
    }

    private <C extends Column> C typed(String name, Class<C> type) {
        Column column = column(name);
        if (!type.isInstance(column)) {
            throw new BadInputException("The column " + name + " does not hold the kind of value that LORE wrote there."
                    + " Rerun the stage that made the table.");
        }
        return type.cast(column);
    }

    /** With a column added at the end, or replaced where it stands. */
    public Table with(String name, Column column) {
        if (!columns.isEmpty() && column.size() != size()) {
            throw new IllegalArgumentException(name + " has " + column.size() + " rows, not " + size());
        }
        Map<String, Column> copy = new LinkedHashMap<>(columns);
        copy.put(name, column);
        return new Table(copy, notes);
    }

    public Table with(String name, float[] values) {
        return with(name, new Column.Floats(values));
    }

    public Table with(String name, double[] values) {
        return with(name, new Column.Doubles(values));
    }

    public Table with(String name, int[] values) {
        return with(name, new Column.Ints(values));
    }

    public Table with(String name, boolean[] values) {
        return with(name, new Column.Flags(values));
    }

    /** With all the other table's columns. */
    public Table with(Table other) {
        Table joined = this;
        for (String name : other.names()) {
            joined = joined.with(name, other.column(name));
        }
        return joined;
    }

    /** With the other table's columns after these, each renamed if its name is taken. */
    public Table beside(Table other) {
        Table joined = this;
        for (String name : other.names()) {
            joined = joined.with(joined.freeName(name), other.column(name));
        }
        return joined;
    }

    /** The name, or the name with a number if the table has it already. */
    public String freeName(String name) {
        String free = name;
        for (int repeat = 2; has(free); repeat++) {
            free = name + "_" + repeat;
        }
        return free;
    }

    /** The rows with no empty text and no number that is missing or infinite. */
    public int[] completeRows() {
        boolean[] gap = new boolean[size()];
        for (Column column : columns.values()) {
            for (int row = 0; row < gap.length; row++) {
                gap[row] |= (column instanceof Column.Floats floats && !Float.isFinite(floats.values()[row]))
                        || (column instanceof Column.Doubles doubles && !Double.isFinite(doubles.values()[row]))
                        || (column instanceof TextColumn text && text.isEmpty(row));
            }
        }
        return Rows.where(gap.length, row -> !gap[row]);
    }

    /** The named columns, in the order given. */
    public Table only(List<String> names) {
        Map<String, Column> chosen = new LinkedHashMap<>();
        names.forEach(name -> chosen.put(name, column(name)));
        return new Table(chosen, notes);
    }

    /** The columns whose names pass the test. */
    public Table only(Predicate<String> wanted) {
        return only(names().stream().filter(wanted).toList());
    }

    /** The given rows, in the given order. */
    public Table select(int[] rows) {
        Map<String, Column> chosen = new LinkedHashMap<>();
        columns.forEach((name, column) -> chosen.put(name, column.select(rows)));
        return new Table(chosen, notes);
    }

    public Map<String, String> notes() {
        return Collections.unmodifiableMap(notes);
    }

    /** With the other table's notes in place of its own. */
    public Table withNotesOf(Table other) {
        return new Table(columns, other.notes);
    }

    public Table withoutNote(String key) {
        Map<String, String> copy = new TreeMap<>(notes);
        copy.remove(key);
        return new Table(columns, copy);
    }

    public Table withNote(String key, String value) {
        Map<String, String> copy = new TreeMap<>(notes);
        copy.put(key, value);
        return new Table(columns, copy);
    }
}
