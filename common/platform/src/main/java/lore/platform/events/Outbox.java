package lore.platform.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import lore.platform.Chores;
import lore.platform.Service;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.monitoring.Traces;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * Ties an event to the write that it tells of: it is stored in the same transaction, and goes to Kafka afterwards.
 * Any service relays any row, and a row goes only once the broker has it, so an event is sent at least once.
 */
@Singleton
public final class Outbox {
    private record Letter(long id, String topic, String key, String payload) {}

    private final Database database;
    private final Traces traces;
    private final MutinyEmitter<String> kafka;
    private final Semaphore written = new Semaphore(0);

    Outbox(Database database, Traces traces, @Channel("outbox") MutinyEmitter<String> kafka) {
        this.traces = traces;
        this.database = database;
        this.kafka = kafka;
    }

    public void add(Transaction sql, Event event) {
        add(sql, event, event.run());
    }

    /** For events of one run that are meant to land on different replicas. */
    public void add(Transaction sql, Event event, String key) {
        add(sql, event.topic(), key, CloudEvents.write(event, Service.current(), traces.sending(event.topic())));
    }

    void add(Transaction sql, String topic, String key, String payload) {
        sql.update("insert into outbox (topic, key, payload) values (?, ?, ?)", topic, key, payload);
        sql.afterCommit(written::release);
    }

    void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent event, Chores chores) {
        chores.every(Duration.ofMillis(1), "outbox", this::relay);
    }

    private void relay() {
        try {
            boolean unused = written.tryAcquire(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        written.drainPermits();
        while (database.get(this::sendOldest)) {}
    }

    private boolean sendOldest(Transaction sql) {
        Optional<Letter> oldest = sql.first(
                row -> new Letter(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)),
                "select id, topic, key, payload from outbox order by id limit 1 for update skip locked");
        oldest.ifPresent(letter -> {
            var address = OutgoingKafkaRecordMetadata.<String>builder()
                    .withTopic(letter.topic())
                    .withKey(letter.key())
                    .withHeaders(new RecordHeaders().add("content-type", CloudEvents.MEDIA_TYPE.getBytes(UTF_8)))
                    .build();
            kafka.sendMessage(Message.of(letter.payload()).addMetadata(address))
                    .await()
                    .atMost(Duration.ofSeconds(30));
            sql.update("delete from outbox where id = ?", letter.id());
        });
        return oldest.isPresent();
    }
}
