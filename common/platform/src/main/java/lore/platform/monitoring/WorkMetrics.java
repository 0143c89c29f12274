package lore.platform.monitoring;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.config.MeterFilter;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import lore.core.stage.StageReport;
import lore.platform.Service;

/** What this replica has done since it started. No label names a run, so the series do not grow with use. */
@Singleton
public final class WorkMetrics {
    private static final Duration[] BUCKETS = LongStream.of(1, 5, 15, 60, 300, 900, 3600, 14_400)
            .mapToObj(Duration::ofSeconds)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final Traces traces;

    WorkMetrics(MeterRegistry registry, Traces traces) {
        this.registry = registry;
        this.traces = traces;
    }

    /** Not "service", which the Prometheus operator takes for its own. */
    @Produces
    @Singleton
    static MeterFilter nameTheService() {
        return MeterFilter.commonTags(Tags.of("app", Service.current().word()));
    }

    /** Runs a stage in its own span, and records it if it finishes. */
    public StageReport stage(String name, Supplier<StageReport> work) {
        StageReport report = traces.stage(name, work);
        registry.counter("lore.stage.skipped", "stage", name).increment(report.skipped() ? 1 : 0);
        if (!report.skipped()) {
            registry.counter("lore.stage.records", "stage", name).increment((double) report.recordsProcessed());
            Timer.builder("lore.stage.duration")
                    .tag("stage", name)
                    .serviceLevelObjectives(BUCKETS)
                    .distributionStatisticExpiry(Duration.ofHours(1))
                    .distributionStatisticBufferLength(1)
                    .register(registry)
                    .record(Duration.ofMillis(Math.round(report.seconds() * 1000)));
        }
        return report;
    }

    public void retried() {
        registry.counter("lore.retries").increment();
    }

    /** Prometheus sees no rise in a counter that is first there with its first count. */
    void start(@Observes StartupEvent event) {
        registry.counter("lore.retries").increment(0);
    }
}
