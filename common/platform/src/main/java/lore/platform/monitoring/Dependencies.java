package lore.platform.monitoring;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lore.platform.Chores;
import lore.platform.objects.ObjectStore;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/**
 * A replica is ready while Kafka, PostGIS and the object store all answer. They are asked in the background, so that a
 * probe is answered at once even when one of them hangs.
 */
@Readiness
@Singleton
final class Dependencies implements HealthCheck {
    private static final Duration PAUSE = Duration.ofSeconds(3);
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(20);

    private final Map<String, Instant> answered = new ConcurrentHashMap<>();
    private final Map<String, Runnable> contacts;

    Dependencies(QueueLag lag, StoredState state, ObjectStore objects) {
        contacts = Map.of("kafka", lag::read, "postgis", state::read, "object-store", objects::requireBucket);
    }

    void start(@Observes StartupEvent event, Chores chores, MeterRegistry registry) {
        contacts.forEach((name, contact) -> {
            Gauge.builder("lore.dependency.up", () -> isUp(name) ? 1 : 0)
                    .tag("dependency", name)
                    .register(registry);
            chores.every(PAUSE, "check-" + name, () -> check(name, contact));
        });
    }

    /** Only the first fault of an outage is logged. */
    private void check(String name, Runnable contact) {
        try {
            contact.run();
            answered.put(name, Instant.now());
        } catch (RuntimeException e) {
            if (!Instant.MIN.equals(answered.put(name, Instant.MIN))) {
                throw e;
            }
        }
    }

    private boolean isUp(String name) {
        return answered.getOrDefault(name, Instant.MIN).isAfter(Instant.now().minus(LONGEST_SILENCE));
    }

    /** Anyone may ask, so the answer has no address or message in it. */
    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder response = HealthCheckResponse.named("dependencies");
        contacts.keySet().forEach(name -> response.withData(name, isUp(name) ? "UP" : "DOWN"));
        return response.status(contacts.keySet().stream().allMatch(this::isUp)).build();
    }
}
