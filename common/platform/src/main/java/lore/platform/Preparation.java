package lore.platform;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import lore.platform.database.Schema;
import lore.platform.events.Topics;
import lore.platform.objects.ObjectStore;
import org.flywaydb.core.Flyway;

/** Makes the schema, the bucket and the topics, before any event is read or any request answered. */
@Singleton
final class Preparation {
    void prepare(@Observes @Priority(1) StartupEvent event, Flyway flyway, ObjectStore objects, Topics topics) {
        AccessGuard.requireSafeAddress();
        Faults.waitFor("the database", () -> Schema.migrate(flyway));
        Faults.waitFor("the object store", objects::prepare);
        Faults.waitFor("Kafka", topics::create);
    }
}
