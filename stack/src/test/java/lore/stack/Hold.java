package lore.stack;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.postgresql.PGConnection;

/**
 * Stops a run in mid-stage for as long as a test likes: the stage has begun and has stored its files, and the database
 * will not yet let it say that it is done.
 */
final class Hold implements AutoCloseable {
    private final Connection connection;

    Hold(String run, String stage) throws SQLException {
        Stack.sql("""
                create or replace function hold_stage() returns trigger language plpgsql as $$ begin
                    perform pg_advisory_xact_lock_shared(7, hashtext(tag || ' ' || new.stage)) from run where id = new.run_id;
                    return new;
                end $$""");
        if (Stack.sql("select 1 from pg_trigger where tgname = 'hold'").isEmpty()) {
            Stack.sql("create trigger hold before update on stage_state for each row execute function hold_stage()");
        }
        connection = Stack.connect();
        try (PreparedStatement lock = connection.prepareStatement("select pg_advisory_lock(7, hashtext(?))")) {
            lock.setString(1, run + " " + stage);
            lock.execute();
        }
    }

    void awaitReached() throws SQLException {
        int holder = connection.unwrap(PGConnection.class).getBackendPID();
        Stack.await(
                "the run to reach the held stage",
                () -> !Stack.sql("select 1 from pg_stat_activity where ? = any(pg_blocking_pids(pid))", holder)
                        .isEmpty());
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
