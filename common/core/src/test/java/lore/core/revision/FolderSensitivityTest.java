package lore.core.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lore.core.api.Sensitivity;
import lore.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderSensitivityTest {
    @TempDir
    Path run;

    @Test
    void aFolderOfTheFirstReleaseStaysSensitiveAfterARunWithoutBlurring() throws IOException {
        Path manifest = Files.writeString(
                run.resolve("manifest.json"), "{\"settings\":{\"generalize-km\":\"25\",\"sensitive-taxa\":[\"Aus\"]}}");
        FolderSensitivity.remember(run, Settings.DEFAULTS);
        Files.writeString(manifest, "{\"settings\":{\"sensitive-taxa\":[]}}");
        assertThat(FolderSensitivity.of(run)).isEqualTo(new Sensitivity(25, List.of("Aus")));

        FolderSensitivity.reset(run);
        assertThat(FolderSensitivity.of(run)).isEqualTo(Sensitivity.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "{}", "{\"km\":", "{\"taxa\":[]}"})
    void aDamagedFileHidesAllItCan(String content) throws IOException {
        Files.writeString(run.resolve("sensitivity.json"), content);
        assertThat(FolderSensitivity.of(run)).isEqualTo(new Sensitivity(1000, List.of()));
    }
}
