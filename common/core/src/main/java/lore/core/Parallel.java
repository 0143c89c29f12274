package lore.core;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a few threads. */
public final class Parallel {
    /** For work that no setting governs, and that more threads would not speed up much. */
    public static final int FEW = Math.min(4, Runtime.getRuntime().availableProcessors());

    /** A numbered task that reads or writes. */
    public interface IoTask {
        void run(int number) throws IOException;
    }

    private Parallel() {}

    /** Runs tasks 0 to {@code count - 1}. The first failure stops the rest and is thrown as it is. */
    public static void forEach(int count, int workers, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<Thread> helpers = Stream.generate(() -> new Thread(work, "lore-worker"))
                .limit(Math.max(0, Math.min(workers, count) - 1))
                .toList();
        helpers.forEach(Thread::start);
        work.run();
        helpers.forEach(helper -> join(helper, failure));
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** As {@link #forEach}. */
    public static void forEachIo(int count, int workers, IoTask task) throws IOException {
        try {
            forEach(count, workers, i -> {
                try {
                    task.run(i);
                } catch (IOException e) {
                    throw new Wrapped(e);
                }
            });
        } catch (Wrapped e) {
            throw requireNonNull(e.getCause());
        }
    }

    private static final class Wrapped extends UncheckedIOException {
        private static final long serialVersionUID = 1;

        Wrapped(IOException cause) {
            super(cause);
        }
    }

    /** The results of tasks 0 to {@code count - 1}, in that order. */
    public static <T> List<T> map(int count, int workers, IntFunction<T> task) {
        Map<Integer, T> results = Collections.synchronizedMap(new TreeMap<>());
        forEach(count, workers, i -> results.put(i, task.apply(i)));
        return List.copyOf(results.values());
    }

    /** A result that another thread is working out. */
    public interface Pending<T> {
        /** Waits for it. A failure is thrown as it is. */
        T get();

        /** Waits for it, whether it succeeds or fails. */
        default void await() {
            try {
                get();
            } catch (RuntimeException | Error e) {
                // Whoever wants the result meets it.
            }
        }
    }

    public static <T> Pending<T> start(Supplier<T> task) {
        CompletableFuture<T> result =
                CompletableFuture.supplyAsync(task, work -> new Thread(work, "lore-worker").start());
        return () -> {
            try {
                return result.join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        };
    }

    /** Always waits the helper out, since it may still hold native memory that the caller is about to free. */
    private static void join(Thread helper, AtomicReference<@Nullable Throwable> failure) {
        boolean interrupted = false;
        while (helper.isAlive()) {
            try {
                helper.join();
            } catch (InterruptedException e) {
                interrupted = true;
                failure.compareAndSet(null, new CancellationException("interrupted"));
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
