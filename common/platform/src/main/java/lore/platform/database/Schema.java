package lore.platform.database;

import lore.core.BadInputException;
import org.flywaydb.core.Flyway;

/** Brings the database up to this release's migrations. */
public final class Schema {
    private Schema() {}

    public static void migrate(Flyway flyway) {
        for (var migration : flyway.info().all()) {
            if (migration.getState() == org.flywaydb.core.api.MigrationState.FUTURE_SUCCESS) {
                throw new BadInputException("The database has schema version " + migration.getVersion()
                        + ", which a later LORE wrote. Upgrade this service.");
            }
        }
        flyway.migrate();
    }
}
