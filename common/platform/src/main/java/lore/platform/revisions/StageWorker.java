package lore.platform.revisions;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import lore.core.BadInputException;
import lore.core.api.Requests;
import lore.core.api.RevisionStatus.Failure;
import lore.core.api.RevisionStatus.State;
import lore.core.api.RunRequest;
import lore.core.stage.Stage;
import lore.core.stage.StageReport;
import lore.core.stage.StageRunner;
import lore.core.storage.Json;
import lore.platform.Chores;
import lore.platform.Faults;
import lore.platform.Service;
import lore.platform.Workspace;
import lore.platform.database.Database;
import lore.platform.events.Delivery;
import lore.platform.events.Event;
import lore.platform.monitoring.WorkMetrics;
import lore.platform.objects.ObjectStore;
import lore.platform.revisions.ServiceStages.Work;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Takes a revision when its event arrives, runs this service's stages on it, and hands it to the next service. */
@Singleton
final class StageWorker {
    private static final Logger LOG = Logger.getLogger(StageWorker.class);
    private static final int MOST_CRASHES = 5;

    private final Database database;
    private final ObjectStore objects;
    private final RevisionFlow flow;
    private final Delivery delivery;
    private final ServiceStages service;
    private final WorkMetrics metrics;
    private final Set<Lease> leases = ConcurrentHashMap.newKeySet();

    StageWorker(
            Database database,
            ObjectStore objects,
            RevisionFlow flow,
            Delivery delivery,
            ServiceStages service,
            WorkMetrics metrics) {
        this.database = database;
        this.objects = objects;
        this.flow = flow;
        this.delivery = delivery;
        this.service = service;
        this.metrics = metrics;
    }

    /** Order does not matter, since the database says whose turn it is. */
    @Incoming("stages")
    @Blocking(value = "stages", ordered = false)
    void consume(ConsumerRecord<String, String> record) {
        delivery.deliver(record, Event.StageReady.class, event -> {
            RevisionKey key = new RevisionKey(event.runId(), event.revision());
            Lease.take(database, key, Service.current()).ifPresent(lease -> hold(event.run(), lease));
        });
    }

    private void hold(String run, Lease lease) {
        leases.add(lease);
        try (Workspace scratch = new Workspace()) {
            if (lease.crashes() >= MOST_CRASHES) {
                throw new UnsupportedOperationException("The service died " + lease.crashes()
                        + " times while it had this revision. It may need more memory.");
            }
            work(run, lease, scratch);
        } catch (Lease.Lost e) {
            LOG.infof(
                    "%s, revision %d: cancelled, or taken over",
                    run, lease.key().number());
        } catch (RuntimeException | Error e) {
            lease.release();
            throw e;
        } finally {
            leases.remove(lease);
        }
    }

    private void work(String run, Lease lease, Workspace scratch) {
        RevisionKey key = lease.key();
        try {
            RunRequest request = completed(run, lease);
            StoredRun store = new StoredRun(database, objects, lease, scratch);
            Work work = new Work(run, key, request, Requests.settings(request), lease);
            Optional<Service> next =
                    Service.current().next().map(usual -> request.passesEveryService() ? usual : Service.VIZ);
            if (next.isPresent()) {
                runStages(work, store, scratch);
                lease.write(sql -> flow.handOver(sql, key, next.get()));
            } else {
                try (Publication publication = new Publication(database, flow, store, lease)) {
                    runStages(work, store, scratch);
                    publication.publish(request);
                }
            }
        } catch (BadInputException e) {
            Failure failure = new Failure(Inputs.inOwnWords(Faults.describe(e)), true);
            lease.write(sql -> flow.finish(sql, key, State.FAILED, failure));
        }
    }

    /** Those that an earlier holder of the lease has not done. */
    private void runStages(Work work, StoredRun store, Workspace scratch) {
        Inputs inputs = new Inputs(work.request(), objects, scratch);
        List<String> done = database.get(sql -> StoredRun.reportsOf(sql, work.key())).stream()
                .map(StageReport::stage)
                .toList();
        for (Stage stage : service.stages(work)) {
            if (!done.contains(stage.name())) {
                LOG.infof("%s, revision %d: %s begins", work.run(), work.key().number(), stage.name());
                store.begin(stage.name());
                StageReport report = metrics.stage(
                        stage.name(),
                        () -> new StageRunner(store, inputs, work.progress())
                                .run(stage, inputs.settings(stage.settings())));
                if (report.skipped()) {
                    store.commit(report, List.of());
                }
            }
        }
    }

    private RunRequest completed(String run, Lease lease) {
        RevisionKey key = lease.key();
        Function<String, Optional<RunRequest>> stored = column -> database.get(sql -> sql.first(
                row -> Json.read(row.getString(1), RunRequest.class),
                "select " + column + " from revision where run_id = ? and number = ? and " + column + " is not null",
                key.run(),
                key.number()));
        return stored.apply("completed_request").orElseGet(() -> {
            RunRequest asked = stored.apply("request").orElseThrow(Lease.Lost::new);
            RunRequest whole = service.complete(new Work(run, key, asked, Requests.settings(asked), lease));
            lease.write(sql -> sql.update(
                    "update revision set completed_request = ?::jsonb where run_id = ? and number = ?",
                    Json.write(whole),
                    key.run(),
                    key.number()));
            return whole;
        });
    }

    void start(@Observes StartupEvent event, Chores chores) {
        chores.every(Duration.ofSeconds(1), "leases", () -> leases.forEach(Lease::renew));
    }

    /** So that the next replica need not wait for the leases to lapse. */
    void stop(@Observes ShutdownEvent event) {
        leases.forEach(Lease::release);
    }
}
