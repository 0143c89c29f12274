package lore.platform.revisions;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import lore.platform.Chores;
import lore.platform.Service;
import lore.platform.database.Database;
import lore.platform.objects.ObjectStore;
import lore.platform.objects.Uploads;

/** Mends what a lost event or an ill-timed kill can leave behind. */
@Singleton
final class Housekeeping {
    private final Database database;
    private final ObjectStore objects;
    private final RevisionFlow flow;

    Housekeeping(Database database, ObjectStore objects, RevisionFlow flow) {
        this.database = database;
        this.objects = objects;
        this.flow = flow;
    }

    void start(@Observes StartupEvent event, Chores chores, Uploads uploads) {
        if (Service.current() == Service.VIZ) {
            chores.every(Duration.ofMinutes(1), "announce-again", this::announceForgotten);
            chores.every(Duration.ofHours(6), "sweep", () -> {
                uploads.sweep();
                removeDeletedRuns();
            });
        }
    }

    /** For a broker that has lost its log. */
    private void announceForgotten() {
        List<RevisionKey> forgotten =
                database.get(sql -> sql.list(row -> new RevisionKey(row.getObject(1, UUID.class), row.getInt(2)), """
                        select run_id, number from revision where state = 'running'
                        and greatest(announced_at, lease_until) < now() - interval '10 minutes'"""));
        forgotten.forEach(key -> database.run(sql -> flow.announce(sql, key)));
    }

    /** The listing comes first, so that a run made meanwhile is not taken for a deleted one. */
    private void removeDeletedRuns() {
        List<ObjectStore.Entry> entries = objects.list("runs/");
        Set<String> standing =
                Set.copyOf(database.get(sql -> sql.list(row -> row.getString(1), "select id::text from run")));
        entries.stream()
                .map(ObjectStore.Entry::key)
                .filter(key -> key.matches("runs/[0-9a-f-]{36}/.*") && !standing.contains(key.split("/", -1)[1]))
                .forEach(objects::delete);
    }
}
