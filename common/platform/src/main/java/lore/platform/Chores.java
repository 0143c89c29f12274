package lore.platform;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Work that comes round again. A chore that fails is logged, and tried at its next turn. */
@Singleton
public final class Chores {
    private static final Logger LOG = Logger.getLogger(Chores.class);

    private final List<ScheduledExecutorService> threads = new CopyOnWriteArrayList<>();

    /** Each chore has its own thread, so that a slow one holds up no other. */
    @SuppressWarnings("FutureReturnValueIgnored") // the task catches its own faults
    public void every(Duration pause, String name, Runnable chore) {
        ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread daemon = new Thread(task, "lore-" + name);
            daemon.setDaemon(true);
            return daemon;
        });
        threads.add(thread);
        Runnable guarded = () -> {
            try {
                chore.run();
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!thread.isShutdown()) {
                    LOG.warnf("%s: %s", name, Faults.describe(e));
                }
            }
        };
        thread.scheduleWithFixedDelay(guarded, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        threads.forEach(ScheduledExecutorService::shutdownNow);
    }
}
