package lore.platform.events;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.api.Refusal;
import lore.core.api.RevisionStatus;
import lore.platform.Service;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.revisions.RevisionFlow;
import lore.platform.revisions.RevisionKey;
import org.jspecify.annotations.Nullable;

/** Events that could not be handled: kept, announced on their own topic, and ready to be sent again. */
@Singleton
public final class DeadLetters {
    /** The service is the one that gave up on it. */
    public record DeadLetter(
            long id,
            String service,
            String topic,
            String key,
            String payload,
            String reason,
            String created,
            @Nullable String replayed) {
        /** The payload and the reason are free text, and a database's error may quote a row. */
        public DeadLetter withText(UnaryOperator<String> shown) {
            return new DeadLetter(
                    id, service, topic, key, shown.apply(payload), shown.apply(reason), created, replayed);
        }
    }

    private final Database database;
    private final Outbox outbox;
    private final RevisionFlow flow;

    DeadLetters(Database database, Outbox outbox, RevisionFlow flow) {
        this.database = database;
        this.outbox = outbox;
        this.flow = flow;
    }

    /** A revision that waited on the event fails with it, so that nobody waits for ever. */
    void add(String topic, String key, String payload, String reason) {
        String service = Service.current().word();
        String brief = Text.format("%.2000s", reason);
        database.run(sql -> {
            long id = sql.number(
                    "insert into dead_letter (service, topic, key, payload, reason) values (?, ?, ?, ?, ?) returning id",
                    service,
                    topic,
                    Text.format("%.200s", key),
                    payload,
                    brief);
            Optional<Event.StageReady> stage = stageEvent(topic, payload);
            outbox.add(sql, new Event.DeadLettered(stage.map(Event::run).orElse(""), id, service, brief));
            String message = Text.format("%s-service gave up (dead letter %d): %s", service, id, brief);
            stage.ifPresent(event -> flow.fail(sql, event, new RevisionStatus.Failure(message, false)));
        });
    }

    /** The newest first. */
    public List<DeadLetter> list(int limit, int offset) {
        return database.get(sql -> sql.list(
                DeadLetters::read, "select * from dead_letter order by id desc limit ? offset ?", limit, offset));
    }

    /** Sends it to its topic again. A revision that failed with it is taken up where it stopped. */
    public DeadLetter replay(long id) {
        return database.get(sql -> {
            DeadLetter letter = sql.first(
                            DeadLetters::read,
                            "update dead_letter set replayed_at = now() where id = ? returning *",
                            id)
                    .orElseThrow(() -> Refusal.notFound("There is no dead letter " + id + "."));
            stageEvent(letter.topic(), letter.payload())
                    .ifPresent(event -> flow.resume(sql, new RevisionKey(event.runId(), event.revision())));
            outbox.add(sql, letter.topic(), letter.key(), letter.payload());
            return letter;
        });
    }

    private static Optional<Event.StageReady> stageEvent(String topic, String payload) {
        try {
            return CloudEvents.read(payload) instanceof Event.StageReady event
                            && event.topic().equals(topic)
                    ? Optional.of(event)
                    : Optional.empty();
        } catch (BadInputException | IllegalArgumentException e) {
            return Optional.empty(); // too malformed to tell whose it is
        }
    }

    private static DeadLetter read(ResultSet row) throws SQLException {
        return new DeadLetter(
                row.getLong("id"),
                row.getString("service"),
                row.getString("topic"),
                row.getString("key"),
                row.getString("payload"),
                row.getString("reason"),
                requireNonNull(Transaction.time(row, "created_at")),
                Transaction.time(row, "replayed_at"));
    }
}
