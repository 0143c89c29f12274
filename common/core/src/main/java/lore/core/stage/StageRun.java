package lore.core.stage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;
import lore.core.Parallel;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.storage.Digests;
import lore.core.storage.RasterFile;
import lore.core.storage.RasterLibrary;
import lore.core.storage.RunStore;
import lore.core.storage.WholeFiles;
import lore.core.table.ParquetOutput;
import lore.core.table.Table;
import org.jspecify.annotations.Nullable;

/** What a running stage may read, and where it leaves its outputs and remarks. Thread safe. */
public final class StageRun {
    private static final String STAMP = "lore.basis";

    private final Stage stage;
    private final Fingerprint fingerprint;
    private final Settings settings;
    private final RunStore store;
    private final RasterLibrary library;
    private final Progress progress;
    private final @Nullable StageReport earlier;

    private final List<RunStore.Draft> drafts = new ArrayList<>();
    private final Map<String, String> digests = new ConcurrentHashMap<>();
    private final List<Parallel.Pending<?>> started = new CopyOnWriteArrayList<>();
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<Citation> citations = new LinkedHashSet<>();
    private long processed;
    private boolean keepsEarlier;

    StageRun(
            Stage stage,
            Fingerprint fingerprint,
            Settings settings,
            RunStore store,
            RasterLibrary library,
            Progress progress,
            @Nullable StageReport earlier) {
        this.stage = stage;
        this.fingerprint = fingerprint;
        this.settings = settings.restrictedTo(stage.settings());
        this.store = store;
        this.library = library;
        this.progress = progress;
        this.earlier = earlier;
    }

    public Settings settings() {
        return settings;
    }

    public Progress progress() {
        return progress;
    }

    public int workers() {
        return RunSettings.workers(settings);
    }

    public boolean has(Artifact input) {
        return store.digest(declared(input)).isPresent();
    }

    public Path file(Artifact input) {
        return store.file(declared(input));
    }

    public Table table(Artifact input) {
        return store.table(declared(input));
    }

    /** With at least the wanted columns. */
    public Table table(Artifact input, Predicate<String> wanted) {
        return store.columns(declared(input), wanted);
    }

    public List<RasterFile> rasters() {
        require(stage.readsRasters(), "the rasters");
        return library.rasters();
    }

    /** Of each file that an input setting names. */
    public List<String> digests(Setting<?> input) {
        return List.of(fingerprint.digests().getOrDefault(input.name(), "").split(" ", -1));
    }

    public Optional<StageReport> reportOf(String otherStage) {
        require(stage.readsReportsOf().contains(otherStage), "the report of " + otherStage);
        return store.report(otherStage);
    }

    /** A table that this stage wrote last time, if it is whole and only the records have changed since. */
    public Optional<Table> earlier(Artifact output) {
        return earlier(output, name -> true);
    }

    /** The same, with at least the wanted columns. */
    public Optional<Table> earlier(Artifact output, Predicate<String> wanted) {
        return earlier != null && earlier.outputs().containsKey(output.path())
                ? Optional.of(store.columns(output, wanted))
                : Optional.empty();
    }

    /** The table, marked with all that this stage and those before it made it from, other than the records. */
    public Table stamped(Table table) {
        return table.withNote(STAMP, Digests.of(table.notes().getOrDefault(STAMP, "") + fingerprint.basis()));
    }

    /** Whether two {@link #stamped} tables were made alike, and so differ only by their records. */
    public static boolean madeAlike(Table one, Table other) {
        return Objects.equals(one.notes().get(STAMP), other.notes().get(STAMP));
    }

    /** Ends the stage with its earlier outputs still standing. Only after {@link #earlier} gave one of them. */
    public synchronized void keepEarlier() {
        require(earlier != null, "earlier outputs");
        keepsEarlier = true;
    }

    public void write(Artifact output, WholeFiles.Content content) throws IOException {
        write(output, null, content);
    }

    /** As Parquet. */
    public void write(Artifact output, Table table) throws IOException {
        write(output, table, file -> ParquetOutput.write(table, file, workers()));
    }

    public void writeText(Artifact output, String text) throws IOException {
        write(output, file -> Files.writeString(file, text));
    }

    /** Starts work beside the stage's own. The stage does not end before it has, even by a failure. */
    public <T> Parallel.Pending<T> start(Supplier<T> work) {
        Parallel.Pending<T> pending = Parallel.start(work);
        started.add(pending);
        return pending;
    }

    void awaitStarted() {
        started.forEach(Parallel.Pending::await);
    }

    /** A whole sentence, for the summary, the manifest and the report. */
    public synchronized void warn(String warning) {
        warnings.add(warning);
    }

    public synchronized void count(String name, long count) {
        counts.put(name, count);
    }

    public synchronized void cite(Citation citation) {
        citations.add(citation);
    }

    /** How many records were worked on, as against taken over from an earlier run. */
    public synchronized void processed(long records) {
        processed = records;
    }

    /** The digest is taken at once, so outputs that are written side by side are also hashed side by side. */
    private void write(Artifact output, @Nullable Table table, WholeFiles.Content content) throws IOException {
        Path file = draft(output, table);
        content.writeTo(file);
        digests.put(output.path(), Digests.of(file));
    }

    private synchronized Path draft(Artifact output, @Nullable Table table) throws IOException {
        Path file = store.draft(output);
        drafts.add(new RunStore.Draft(output, file, table));
        return file;
    }

    private Artifact declared(Artifact input) {
        require(stage.inputs().contains(input), input.path());
        return input;
    }

    private void require(boolean allowed, String what) {
        if (!allowed) {
            throw new IllegalStateException("The " + stage.name() + " stage may not read " + what);
        }
    }

    synchronized List<RunStore.Draft> drafts() {
        return List.copyOf(drafts);
    }

    synchronized StageReport report(double seconds) {
        StageReport kept = keepsEarlier ? earlier : null;
        Map<String, String> outputs = new TreeMap<>(kept == null ? Map.of() : kept.outputs());
        outputs.putAll(digests);
        return new StageReport(
                stage.name(),
                fingerprint.whole(),
                fingerprint.basis(),
                fingerprint.digests(),
                outputs,
                kept == null ? new LinkedHashMap<>(counts) : kept.counts(),
                kept == null ? List.copyOf(warnings) : kept.warnings(),
                kept == null ? List.copyOf(citations) : kept.citations(),
                processed,
                seconds,
                keepsEarlier);
    }
}
