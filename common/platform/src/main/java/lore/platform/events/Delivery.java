package lore.platform.events;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import lore.core.BadInputException;
import lore.core.Environment;
import lore.platform.Faults;
import lore.platform.monitoring.Traces;
import lore.platform.monitoring.WorkMetrics;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/**
 * Sees an event through: it is handled, after as many tries as passing faults call for, or it becomes a dead letter.
 * Only then is it acknowledged.
 */
@Singleton
public final class Delivery {
    private static final Logger LOG = Logger.getLogger(Delivery.class);
    private static final long MOST_TRIES = Environment.number("LORE_MAX_TRIES", 10);

    private final DeadLetters deadLetters;
    private final Traces traces;
    private final WorkMetrics metrics;
    private final Set<Thread> working = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    Delivery(DeadLetters deadLetters, Traces traces, WorkMetrics metrics) {
        this.traces = traces;
        this.metrics = metrics;
        this.deadLetters = deadLetters;
    }

    /** The handler must be safe to call again for the same event. */
    public <E extends Event> void deliver(ConsumerRecord<String, String> record, Class<E> type, Consumer<E> handler) {
        String payload = Objects.toString(record.value(), "");
        traces.receiving(
                record.topic(),
                name -> CloudEvents.attribute(payload, name),
                () -> settle(record, payload, type, handler));
    }

    private <E extends Event> void settle(
            ConsumerRecord<String, String> record, String payload, Class<E> type, Consumer<E> handler) {
        working.add(Thread.currentThread());
        try {
            tryUntilSettled(() -> handler.accept(read(payload, type))).ifPresent(fault -> {
                Traces.failed(fault);
                LOG.errorf(
                        fault instanceof BadInputException ? null : fault,
                        "An event on %s is now a dead letter: %s",
                        record.topic(),
                        Faults.describe(fault));
                String key = Objects.toString(record.key(), "");
                Faults.waitFor(
                        "the database", () -> deadLetters.add(record.topic(), key, payload, Faults.describe(fault)));
            });
        } finally {
            working.remove(Thread.currentThread());
        }
    }

    private static <E extends Event> E read(String payload, Class<E> type) {
        Event event = CloudEvents.read(payload);
        if (!type.isInstance(event)) {
            throw new BadInputException("An event of this type does not belong on this topic.");
        }
        Traces.note("run", event.run());
        if (event instanceof Event.StageReady stage) {
            Traces.note("revision", stage.revision());
        }
        return type.cast(event);
    }

    /** Gives the fault that trying again will not mend, if there is one. */
    private Optional<Throwable> tryUntilSettled(Runnable work) {
        int counted = 0;
        for (int tries = 1; ; tries++) {
            try {
                requireRunning();
                work.run();
                return Optional.empty();
            } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError | AssertionError e) {
                requireRunning();
                boolean databaseAway = Faults.isDatabaseAway(e);
                if (!databaseAway && (!Faults.isPassing(e) || ++counted >= MOST_TRIES)) {
                    return Optional.of(e);
                }
                metrics.retried();
                LOG.warnf("Try %d failed, and will be repeated: %s", tries, Faults.describe(e));
                Faults.backOff(databaseAway ? Math.min(tries, 4) : counted);
            }
        }
    }

    /** An event that is cut short is left unacknowledged, for the next replica. */
    private void requireRunning() {
        if (stopping) {
            throw new CancellationException("The service is stopping.");
        }
    }

    void stop(@Observes @Priority(1) ShutdownEvent event) {
        stopping = true;
        working.forEach(Thread::interrupt);
    }
}
