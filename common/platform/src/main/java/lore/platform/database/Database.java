package lore.platform.database;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;

/** PostGIS, a transaction at a time. */
@Singleton
public final class Database {
    private final DataSource source;

    Database(DataSource source) {
        this.source = source;
    }

    /** Commits when the work returns, and rolls back when it throws. */
    public <T> T get(Function<Transaction, T> work) {
        try (Connection connection = source.getConnection()) {
            connection.setAutoCommit(false);
            Transaction transaction = new Transaction(connection);
            try {
                T result = work.apply(transaction);
                connection.commit();
                transaction.committed();
                return result;
            } catch (RuntimeException | Error e) {
                rollBack(connection, e);
                throw e;
            }
        } catch (SQLException e) {
            throw Transaction.failed(e);
        }
    }

    public void run(Consumer<Transaction> work) {
        boolean unused = get(transaction -> {
            work.accept(transaction);
            return true;
        });
    }

    /** Does the work unless another replica is at the work of this name. */
    public void alone(String name, Runnable work) {
        run(sql -> {
            if (sql.exists("select where pg_try_advisory_xact_lock(1, hashtext(?))", name)) {
                work.run();
            }
        });
    }

    private static void rollBack(Connection connection, Throwable cause) {
        try {
            connection.rollback();
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
    }
}
