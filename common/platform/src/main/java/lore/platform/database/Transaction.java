package lore.platform.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import lore.core.storage.Json;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Statements in one transaction. Values are always bound, never spliced into the SQL. */
public final class Transaction {
    /** Reads the row that the result is at. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final List<Runnable> afterCommit = new ArrayList<>();

    Transaction(Connection connection) {
        this.connection = connection;
    }

    /** Gives the number of rows changed. */
    public int update(String sql, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    public <T> List<T> list(RowReader<T> reader, String sql, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            try (ResultSet rows = statement.executeQuery()) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
                return found;
            }
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    public <T> Optional<T> first(RowReader<T> reader, String sql, @Nullable Object... values) {
        return list(reader, sql, values).stream().findFirst();
    }

    public boolean exists(String sql, @Nullable Object... values) {
        return first(row -> true, sql, values).isPresent();
    }

    /** The one number that a query gives; 0 for null. */
    public long number(String sql, @Nullable Object... values) {
        return first(row -> row.getLong(1), sql, values).orElse(0L);
    }

    /** Streams rows by COPY into a table, given with its columns. An empty cell is null. */
    public void copy(String into, int[] rows, IntFunction<List<String>> cellsOfRow) {
        try (OutputStream out =
                new PGCopyOutputStream(connection.unwrap(PGConnection.class), "copy " + into + " from stdin")) {
            for (int row : rows) {
                StringJoiner line = new StringJoiner("\t", "", "\n");
                cellsOfRow.apply(row).forEach(cell -> line.add(escaped(cell)));
                out.write(line.toString().getBytes(UTF_8));
            }
        } catch (SQLException e) {
            throw failed(e);
        } catch (IOException e) {
            throw new UncheckedIOException("Rows could not be copied to the database", e);
        }
    }

    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    /** PostgreSQL's text cannot hold NUL. */
    public static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }

    public static <T> @Nullable T json(ResultSet row, String column, Class<T> type) throws SQLException {
        String text = row.getString(column);
        return text == null ? null : Json.read(text, type);
    }

    /** As ISO 8601, in UTC. */
    public static @Nullable String time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant().toString();
    }

    void committed() {
        afterCommit.forEach(Runnable::run);
    }

    static RuntimeException failed(SQLException cause) {
        return new IllegalStateException("The database failed", cause);
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof String text ? storable(text) : values[i]);
        }
    }

    private static String escaped(String cell) {
        return cell.isEmpty()
                ? "\\N"
                : storable(cell)
                        .replace("\\", "\\\\")
                        .replace("\t", "\\t")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r");
    }
}
