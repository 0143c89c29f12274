package lore.platform.downloads;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import lore.core.BadInputException;
import lore.core.Environment;
import lore.core.api.Upload;
import lore.platform.Chores;
import lore.platform.Faults;
import lore.platform.Service;
import lore.platform.Workspace;
import lore.platform.database.Database;
import lore.platform.objects.ObjectStore;
import lore.platform.objects.Uploads;
import lore.platform.revisions.RecordsChosen;
import org.jboss.logging.Logger;

/** Makes a revision of each file that lands in the bucket as inbox/RUN/NAME, and then removes it from there. */
@Singleton
final class Inbox {
    private static final Logger LOG = Logger.getLogger(Inbox.class);
    private static final String PREFIX = "inbox/";

    private final Database database;
    private final ObjectStore objects;
    private final Uploads uploads;
    private final NewRecords newRecords;
    private List<ObjectStore.Entry> seen = List.of();

    Inbox(Database database, ObjectStore objects, Uploads uploads, NewRecords newRecords) {
        this.database = database;
        this.objects = objects;
        this.uploads = uploads;
        this.newRecords = newRecords;
    }

    void start(@Observes StartupEvent event, Chores chores) {
        if (Service.current() == Service.GEO) {
            Duration pause = Duration.ofSeconds(Environment.number("LORE_INBOX_POLL_SECONDS", 5));
            chores.every(pause, "inbox", () -> database.alone("inbox", this::look));
        }
    }

    /** A file is taken once it has stayed the same between two looks, in case it is still being written. */
    private void look() {
        List<ObjectStore.Entry> before = seen;
        seen = objects.list(PREFIX);
        seen.stream()
                .filter(entry -> before.contains(entry) && !entry.key().contains("/."))
                .sorted(Comparator.comparing(ObjectStore.Entry::written))
                .forEach(this::take);
    }

    private void take(ObjectStore.Entry entry) {
        String place = entry.key().substring(PREFIX.length());
        try (Workspace workspace = new Workspace()) {
            String[] runAndName = place.split("/", 2);
            if (runAndName.length < 2) {
                throw new BadInputException("A file must be in a folder named after its run.");
            }
            Uploads.LIMIT.require(entry.size());
            Upload upload = uploads.add(objects.download(entry.key(), workspace.file("records")));
            newRecords.add(
                    runAndName[0],
                    new NewRecords.Source(null, runAndName[1], upload.sha256()),
                    RecordsChosen.AUTOMATICALLY);
        } catch (BadInputException e) {
            if (Faults.isPassing(e)) {
                throw e;
            }
            LOG.warnf("%s is moved to refused/: %s", entry.key(), e.getMessage());
            objects.copy(entry.key(), "refused/" + place);
        }
        objects.delete(entry.key());
    }
}
