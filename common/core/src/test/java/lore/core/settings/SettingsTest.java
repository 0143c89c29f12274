package lore.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lore.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"-1", "1.5", "NaN", "4,2", "", "1e99"})
    void aValueOutsideItsLimitsIsRefusedWithTheRule(String value) {
        assertThatThrownBy(() -> Settings.DEFAULTS.with(RunSettings.SEED, value))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("--seed must be a whole number from 0 to");
    }

    @ParameterizedTest
    @ValueSource(strings = {"..", "../x", "a/b", "a\\b", ".hidden", "a\nb"})
    void aRunTagCannotBeAPath(String tag) {
        assertThatThrownBy(() -> Settings.DEFAULTS.with(RunSettings.RUN_TAG, tag))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void yamlKeepsTextAsTextAndFindsFilesBesideItself() throws IOException {
        Path file = Files.writeString(
                folder.resolve("run.yaml"), "run_tag: 007\nname-col: NO\nranges-file: r.gpkg\ndest-taxa: Aus\n");

        Settings read = SettingsFile.read(file, PipelineSettings.ALL);
        Files.writeString(file, SettingsFile.toYaml(read));
        Settings again = SettingsFile.read(file, PipelineSettings.ALL);

        assertThat(again.get(RunSettings.RUN_TAG)).isEqualTo("007");
        assertThat(again.get(RunSettings.NAME_COL)).isEqualTo("NO");
        assertThat(again.get(RunSettings.RANGES_FILE)).isEqualTo(folder.resolve("r.gpkg"));
        assertThat(again.get(RunSettings.DEST_TAXA)).containsExactly("Aus");
    }

    @Test
    void aMistypedKeyGetsASuggestion() throws IOException {
        Path file = Files.writeString(folder.resolve("run.yaml"), "dest-taxon: Aus\n");

        assertThatThrownBy(() -> SettingsFile.read(file, PipelineSettings.ALL))
                .hasMessageContainingAll("run.yaml", "Did you mean dest-taxa?");
    }
}
