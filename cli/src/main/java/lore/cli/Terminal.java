package lore.cli;

import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import lore.core.Text;
import lore.core.stage.Progress;
import lore.core.stage.Stage;
import lore.core.stage.StageReport;

/** The user's terminal: results go to standard output, progress and warnings to standard error. */
public class Terminal implements Progress {
    private static final long NANOS_BETWEEN_LINES = 2_000_000_000L;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean quiet;

    public Terminal(PrintStream out, PrintStream err, boolean quiet) {
        this.out = out;
        this.err = err;
        this.quiet = quiet;
    }

    public void print(String line) {
        out.println(printable(line));
    }

    public void warn(String warning) {
        err.println(printable("Warning: " + warning));
    }

    @Override
    public void note(String message) {
        if (!quiet) {
            err.println(printable(message));
        }
    }

    /** A run's next stage is about to be checked, and run if need be. */
    public void begins(Stage stage) {}

    public void finished(StageReport report) {
        if (!report.outputs().isEmpty()) {
            note(Text.format(
                    "%-18s%s",
                    report.stage(), report.skipped() ? "unchanged" : Text.format("%.1f s", report.seconds())));
        }
    }

    /** Says nothing for the first two seconds, so that quick work stays quiet. */
    @Override
    public Task start(String what, long total, String unit) {
        long start = System.nanoTime();
        AtomicLong done = new AtomicLong();
        AtomicLong lastLine = new AtomicLong(start);
        return steps -> {
            long count = done.addAndGet(steps);
            long now = System.nanoTime();
            long last = lastLine.get();
            // Lines come further apart as work goes on, so that an hour's download does not fill the screen.
            if (now - last > Math.max(NANOS_BETWEEN_LINES, (now - start) / 20) && lastLine.compareAndSet(last, now)) {
                note(line(what, count, total, unit, (now - start) / 1e9));
            }
        };
    }

    static String line(String what, long done, long total, String unit, double seconds) {
        boolean bytes = unit.equals("bytes");
        double scale = bytes ? 1e6 : 1;
        double rate = done / scale / seconds;
        String of = total > 0 ? Text.format(" of %,.0f", total / scale) : "";
        String line = Text.format(
                rate < 10 ? "  %s: %,.0f%s %s, %,.2f a second" : "  %s: %,.0f%s %s, %,.0f a second",
                what,
                done / scale,
                of,
                bytes ? "MB" : unit,
                rate);
        return total > done && done > 0 ? line + ", " + duration(seconds * (total - done) / done) + " left" : line;
    }

    private static String duration(double seconds) {
        if (seconds < 90) {
            return Text.format("%.0f s", Math.ceil(seconds));
        }
        return seconds < 5400 ? Text.format("%.0f min", seconds / 60) : Text.format("%.1f h", seconds / 3600);
    }

    /** Text from a user's file must not be able to steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }
}
