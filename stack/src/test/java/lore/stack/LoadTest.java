package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.Text;
import lore.platform.Faults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Run by scripts/load-test. It checks results, and only prints times. */
@EnabledIfEnvironmentVariable(named = "LORE_LOAD", matches = ".+")
class LoadTest {
    private static final int RUNS = 20;
    private static final int READERS = 50;
    private static final int MILLIS_BETWEEN_READS = 250;
    private static final List<String> READS = List.of(
            "runs?limit=20",
            "runs/read",
            "runs/read/revisions/published/records?bbox=9,48,11,50",
            "runs/read/revisions/published/artifacts/disambiguated.csv");

    @Test
    void losesNothingUnderLoad(@TempDir Path folder) throws Exception {
        Stack.up();
        Voles voles = new Voles(folder);
        String expected = voles.expected();
        voles.submit("read");
        String request = Stack.sql("select request from revision join run on id = run_id where tag = 'read'")
                .get(0);

        AtomicBoolean busy = new AtomicBoolean(true);
        ExecutorService readers = Executors.newFixedThreadPool(READERS);
        List<Future<List<Double>>> reads = IntStream.range(0, READERS)
                .mapToObj(reader -> readers.submit(() -> read(reader, busy)))
                .toList();
        long start = System.nanoTime();
        try {
            Parallel.forEach(
                    RUNS,
                    RUNS,
                    i -> Api.call("POST", "runs", request.replace("\"read\"", "\"load-" + i + "\""))
                            .json());
            IntStream.range(0, RUNS).forEach(i -> voles.assertWhole("load-" + i, 1, expected));
        } finally {
            busy.set(false);
            readers.shutdown();
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        List<Double> millis = new ArrayList<>();
        for (Future<List<Double>> reader : reads) {
            millis.addAll(reader.get());
        }
        Collections.sort(millis);

        assertThat(Api.get("dead-letters").body()).doesNotContain("load-");
        System.out.println(Text.format(
                "%d runs of %d records in %.0f s. %,d reads by %d clients, none failed: median %.0f ms, 99th percentile %.0f ms.",
                RUNS,
                Voles.RECORDS,
                seconds,
                millis.size(),
                READERS,
                millis.get(millis.size() / 2),
                millis.get(millis.size() * 99 / 100)));
    }

    private static List<Double> read(int reader, AtomicBoolean busy) {
        List<Double> millis = new ArrayList<>();
        while (busy.get()) {
            long start = System.nanoTime();
            Api answer = Api.get(READS.get((reader + millis.size()) % READS.size()));
            millis.add((System.nanoTime() - start) / 1e6);
            assertThat(answer.status()).as(answer.body()).isEqualTo(200);
            Faults.pause(MILLIS_BETWEEN_READS);
        }
        return millis;
    }
}
