package lore.core.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lore.core.BadInputException;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.storage.RasterLibrary;
import lore.core.storage.RunFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StageRunnerTest {
    private static final Setting<Path> SOURCE = Setting.input("source", "");
    private static final Setting<String> SUFFIX = Setting.text("suffix", "").orElse("!");
    private static final Setting<String> OTHER = Setting.text("other", "").orElse("x");
    private static final Artifact OUT = new Artifact("out.txt");
    private static final Artifact EXTRA = new Artifact("more/extra.txt");

    @TempDir
    Path folder;

    private Settings settings;

    private record Copy() implements Stage {
        @Override
        public String name() {
            return "copy";
        }

        @Override
        public int version() {
            return 1;
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(SOURCE, SUFFIX);
        }

        @Override
        public List<Artifact> inputs() {
            return List.of();
        }

        @Override
        public void run(StageRun run) throws IOException {
            String suffix = run.settings().get(SUFFIX);
            run.writeText(OUT, Files.readString(run.settings().get(SOURCE)) + suffix);
            run.warn("A warning.");
            switch (suffix) {
                case "fail" -> throw new BadInputException("Refused.");
                case "extra" -> run.writeText(EXTRA, "");
                case "peek" -> run.warn(run.settings().get(OTHER));
                default -> run.processed(1);
            }
        }
    }

    @BeforeEach
    void writeSource() throws IOException {
        settings = Settings.DEFAULTS.with(SOURCE, Files.writeString(folder.resolve("source.txt"), "a"));
    }

    private StageReport run(Settings with) {
        try (RunFolder store = RunFolder.open(folder.resolve("run"))) {
            return new StageRunner(store, RasterLibrary.NONE, Progress.SILENT).run(new Copy(), with);
        }
    }

    @Test
    void skipsWhenNothingThatItReadsChanged() {
        assertThat(run(settings).skipped()).isFalse();

        StageReport again = run(settings.with(OTHER, "y"));

        assertThat(again.skipped()).isTrue();
        assertThat(again.warnings()).containsExactly("A warning.");
    }

    @Test
    void rerunsForASettingAnInputADamagedOutputOrForce() throws IOException {
        run(settings);
        assertThat(run(settings.with(SUFFIX, "?")).skipped()).isFalse();
        run(settings);

        Files.writeString(folder.resolve("source.txt"), "b");
        assertThat(run(settings).skipped()).isFalse();

        Files.writeString(folder.resolve("run/out.txt"), "damaged");
        assertThat(run(settings).skipped()).isFalse();
        assertThat(folder.resolve("run/out.txt")).hasContent("b!");

        Files.writeString(folder.resolve("run/cache/stages/copy.json"), "{}");
        assertThat(run(settings).skipped()).isFalse();

        assertThat(run(settings.with(RunSettings.FORCE, true)).skipped()).isFalse();
    }

    @Test
    void aFailedStageLeavesTheEarlierOutputAndNoDraft() {
        run(settings);

        assertThatThrownBy(() -> run(settings.with(SUFFIX, "fail"))).hasMessage("Refused.");

        assertThat(folder.resolve("run/out.txt")).hasContent("a!");
        assertThat(folder.resolve("run").toFile().list()).containsExactlyInAnyOrder("out.txt", "cache");
    }

    @Test
    void anOutputThatIsNoLongerWrittenIsRemoved() {
        run(settings.with(SUFFIX, "extra"));
        assertThat(folder.resolve("run/more/extra.txt")).exists();

        run(settings);

        assertThat(folder.resolve("run/more/extra.txt")).doesNotExist();
    }

    @Test
    void aStageCannotReadASettingThatItDoesNotDeclare() {
        assertThatThrownBy(() -> run(settings.with(SUFFIX, "peek"))).hasMessageContaining("--other");
    }

    @Test
    void twoRunsCannotShareAFolder() {
        try (RunFolder first = RunFolder.open(folder.resolve("run"))) {
            assertThatThrownBy(() -> run(settings)).hasMessageContaining("Another run is using " + first.root());
        }
    }
}
