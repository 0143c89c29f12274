package lore.platform;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.api.Refusal;
import org.jboss.logging.Logger;

/** Decides, in one place, what is tried again. */
public final class Faults {
    private static final Logger LOG = Logger.getLogger(Faults.class);
    private static final long LONGEST_PAUSE_MS = 30_000;

    private Faults() {}

    /** A file, a network or a server let us down. Anything else would fail in the same way again. */
    public static boolean isPassing(Throwable fault) {
        if (fault instanceof BadInputException) {
            return fault instanceof Refusal refusal && refusal.status() == 429; // the queue is full
        }
        if (causes(fault)
                .anyMatch(cause -> cause instanceof SQLException sql
                        && String.valueOf(sql.getSQLState()).startsWith("42"))) {
            return false; // the statement is wrong, or this user may not run it
        }
        return causes(fault)
                .anyMatch(cause -> cause instanceof IOException
                        || cause instanceof SQLException
                        || cause instanceof io.minio.errors.MinioException
                        || cause instanceof org.apache.kafka.common.KafkaException
                        || cause instanceof IllegalStateException);
    }

    /** Without the database a fault cannot even be written down, so this one is waited out however long it takes. */
    public static boolean isDatabaseAway(Throwable fault) {
        return causes(fault)
                .anyMatch(cause -> cause instanceof SQLException sql
                        && (sql.getSQLState() == null || sql.getSQLState().matches("08...|57P0.|53300")));
    }

    /** The fault and its root cause, on one line. */
    public static String describe(Throwable fault) {
        Throwable root = causes(fault).reduce(fault, (outer, inner) -> inner);
        String message = Objects.toString(fault.getMessage(), fault.toString());
        return fault.getCause() == null || fault instanceof BadInputException || message.contains(root.toString())
                ? message
                : message + ": " + root;
    }

    /** Half a second after the first try, and twice as long after each further one. */
    public static void backOff(int tries) {
        pause(Math.min(LONGEST_PAUSE_MS, 250L << Math.min(tries, 10)));
    }

    public static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Tries until the server answers, since the parts of a deployment start in any order. */
    public static void waitFor(String server, Runnable contact) {
        for (int tries = 1; ; tries++) {
            try {
                contact.run();
                return;
            } catch (RuntimeException e) {
                if (!isPassing(e)) {
                    throw e;
                }
                LOG.warnf("Waiting for %s: %s", server, describe(e));
                backOff(Math.min(tries, 4));
            }
        }
    }

    private static Stream<Throwable> causes(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause).limit(20);
    }
}
