package lore.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import lore.cli.Main;
import lore.cli.Terminal;
import lore.core.BadInputException;
import lore.core.api.RevisionStatus;
import lore.core.api.RevisionStatus.Activity;
import lore.core.api.RevisionStatus.StageStatus;
import lore.core.api.RevisionStatus.State;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.core.stage.StageReport;
import org.jspecify.annotations.Nullable;

/** A run that the dashboard started in this process. It stands in for the terminal, to hear how the work goes. */
final class LocalJob extends Terminal {
    private static final PrintStream UNHEARD = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);

    final String job;
    final Settings settings;

    private final String cause;
    private final String created = Instant.now().toString();
    private final Map<String, StageStatus> stages = new LinkedHashMap<>();
    private State state = State.QUEUED;
    private @Nullable String finished;
    private @Nullable Activity activity;
    private RevisionStatus.@Nullable Failure failure;

    LocalJob(String job, Settings settings, String cause) {
        super(UNHEARD, UNHEARD, true);
        this.job = job;
        this.settings = settings;
        this.cause = cause;
    }

    void run(BiConsumer<Settings, Terminal> work) {
        try {
            advance(State.QUEUED, State.RUNNING);
            checkCancelled();
            work.accept(settings, this);
            advance(State.RUNNING, State.SUCCEEDED);
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            fail(e);
        }
    }

    /** The work stops when it next reports. */
    synchronized void cancel() {
        advance(State.QUEUED, State.CANCELLED);
        advance(State.RUNNING, State.CANCELLED);
    }

    synchronized State state() {
        return state;
    }

    synchronized RevisionStatus status(String run, int revision) {
        return new RevisionStatus(
                run,
                revision,
                state,
                cause,
                created,
                finished,
                "local",
                state == State.RUNNING ? activity : null,
                failure,
                null,
                List.copyOf(stages.values()),
                Map.of(),
                Map.of());
    }

    @Override
    public synchronized void begins(Stage stage) {
        checkCancelled();
        activity = null;
        stages.put(stage.name(), StageStatus.begun(stage.name()));
    }

    @Override
    public synchronized void finished(StageReport report) {
        stages.put(report.stage(), StageStatus.of(report));
    }

    @Override
    public void note(String message) {
        report(new Activity(message.strip(), 0, 0, ""));
    }

    @Override
    public Task start(String what, long total, String unit) {
        AtomicLong done = new AtomicLong();
        return steps -> report(new Activity(what, done.addAndGet(steps), total, unit));
    }

    private synchronized void report(Activity now) {
        checkCancelled();
        activity = now;
    }

    private synchronized void checkCancelled() {
        if (state == State.CANCELLED) {
            throw new CancellationException("cancelled");
        }
    }

    private synchronized void fail(Throwable fault) {
        if (state == State.RUNNING) {
            failure = new RevisionStatus.Failure(Main.describe(fault), fault instanceof BadInputException);
            advance(State.RUNNING, State.FAILED);
        }
    }

    private synchronized void advance(State from, State to) {
        if (state == from) {
            state = to;
            finished = to.isFinal() ? Instant.now().toString() : null;
        }
    }
}
