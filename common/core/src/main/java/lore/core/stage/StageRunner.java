package lore.core.stage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.storage.RasterLibrary;
import lore.core.storage.RunStore;

/**
 * Runs a stage unless its fingerprint is unchanged and its outputs are whole, and keeps its outputs only if it
 * finishes. That one rule gives caching, resuming and safe redelivery.
 */
public final class StageRunner {
    private final RunStore store;
    private final RasterLibrary rasters;
    private final Progress progress;

    public StageRunner(RunStore store, RasterLibrary rasters, Progress progress) {
        this.store = store;
        this.rasters = rasters;
        this.progress = progress;
    }

    public StageReport run(Stage stage, Settings settings) {
        return run(stage, settings, () -> {});
    }

    /** Calls {@code unlessSkipped} just before the stage's own work. */
    public StageReport run(Stage stage, Settings settings, Runnable unlessSkipped) {
        long start = System.nanoTime();
        Fingerprint fingerprint = Fingerprint.of(stage, settings, store, rasters);
        Optional<StageReport> earlier = store.report(stage.name())
                .filter(report -> !settings.get(RunSettings.FORCE))
                .filter(report -> report.basis().equals(fingerprint.basis()))
                .filter(this::isWhole);
        if (earlier.isPresent() && earlier.get().fingerprint().equals(fingerprint.whole())) {
            return earlier.get().asSkipped(secondsSince(start));
        }
        unlessSkipped.run();
        StageRun run = new StageRun(stage, fingerprint, settings, store, rasters, progress, earlier.orElse(null));
        try {
            stage.run(run);
            StageReport report = run.report(secondsSince(start));
            store.commit(report, run.drafts());
            return report;
        } catch (IOException e) {
            throw new UncheckedIOException("The " + stage.name() + " stage could not read or write a file", e);
        } finally {
            run.awaitStarted();
            run.drafts().forEach(draft -> draft.file().toFile().delete());
        }
    }

    private boolean isWhole(StageReport report) {
        return report.outputs().entrySet().stream()
                .allMatch(output -> store.digest(new Artifact(output.getKey())).equals(Optional.of(output.getValue())));
    }

    private static double secondsSince(long start) {
        return Math.round((System.nanoTime() - start) / 1e6) / 1e3;
    }
}
