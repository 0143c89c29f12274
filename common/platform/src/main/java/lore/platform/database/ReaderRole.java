package lore.platform.database;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Optional;
import lore.core.Environment;
import lore.platform.Faults;
import org.jboss.logging.Logger;
import org.postgresql.util.PasswordUtil;

/**
 * The database role for QGIS and other clients, which may read the two views and nothing else. It is no migration,
 * since a role belongs to the whole server, and its password to the deployment.
 */
@Singleton
final class ReaderRole {
    private static final Logger LOG = Logger.getLogger(ReaderRole.class);
    private static final String NAME = "lore_reader";
    private static final String NOT_PERMITTED = "42501";

    /** After the schema is migrated. */
    void prepare(@Observes @Priority(2) StartupEvent event, Database database) {
        try {
            Faults.waitFor("the database", () -> database.run(ReaderRole::setUp));
        } catch (IllegalStateException e) {
            if (!(e.getCause() instanceof SQLException cause && NOT_PERMITTED.equals(cause.getSQLState()))) {
                throw e;
            }
            LOG.warnf(
                    "LORE_DB_USER may not set up the role %s (%s). Create it yourself, and unset LORE_DB_READ_PASSWORD.",
                    NAME, cause.getMessage());
        }
    }

    /** Without a password, a role that the operator has made still gets its rights. */
    private static void setUp(Transaction sql) {
        sql.exists("select pg_advisory_xact_lock(1, hashtext('reader-role'))"); // replicas start at once
        boolean exists = sql.exists("select from pg_roles where rolname = ?", NAME);
        Optional<String> password = Environment.find("LORE_DB_READ_PASSWORD");
        if (password.isPresent()) {
            // This statement takes no bound values. The hash holds no quotation mark, and keeps the password out of
            // logs.
            String hash = PasswordUtil.encodeScramSha256(password.get().toCharArray());
            sql.update((exists ? "alter" : "create") + " role " + NAME + " login password '" + hash + "'");
        }
        if (exists || password.isPresent()) {
            sql.update("grant usage on schema lore to " + NAME);
            sql.update("grant select on lore.current_records, lore.current_ranges to " + NAME);
        }
    }
}
