package lore.platform.monitoring;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gauges that hold their last reading, so that a scrape never waits for a server. */
@Singleton
final class Readings {
    private record Series(String name, Tags labels) {}

    private final MeterRegistry registry;
    private final Map<Series, Double> values = new ConcurrentHashMap<>();

    Readings(MeterRegistry registry) {
        this.registry = registry;
    }

    /** The labels are names and values in turn. */
    void set(String name, double value, String... labels) {
        Series series = new Series(name, Tags.of(labels));
        if (values.put(series, value) == null) {
            Gauge.builder(name, () -> values.get(series)).tags(series.labels()).register(registry);
        }
    }
}
