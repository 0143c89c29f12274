package lore.core.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lore.core.settings.GeoSettings;
import lore.core.settings.Settings;
import lore.core.storage.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderReviewsTest {
    @TempDir
    Path folder;

    @Test
    void aFolderOfTheFirstReleaseKeepsTheReviewsThatItsLastRunUsed() throws IOException {
        Path run = folder.resolve("moved");
        Path reviews = Files.createDirectories(run.resolve("reviews"));
        for (String name : List.of("review-a.csv", "review-b.csv", "review-dropped.csv")) {
            Files.writeString(reviews.resolve(name), "gbifID,taxon\n");
        }
        List<String> before = List.of("/old/reviews/review-b.csv", "/old/reviews/review-a.csv");
        Files.writeString(run.resolve("manifest.json"), Json.write(Map.of("settings", Map.of("confirmed", before))));
        FolderReviews saved = new FolderReviews(run);
        Settings fromRunYaml =
                Settings.DEFAULTS.with(GeoSettings.CONFIRMED, before.get(0), before.get(1), "/vouchers.csv");

        assertThat(saved.addedTo(fromRunYaml).paths(GeoSettings.CONFIRMED))
                .containsExactly(
                        Path.of("/vouchers.csv"), reviews.resolve("review-b.csv"), reviews.resolve("review-a.csv"));

        saved.replace(reviews.resolve("review-b.csv"), null);
        saved.add(Files.writeString(folder.resolve("review-0.csv"), "gbifID,taxon\n"));
        Files.delete(run.resolve("manifest.json"));
        assertThat(saved.addedTo(fromRunYaml).paths(GeoSettings.CONFIRMED))
                .containsExactly(
                        Path.of("/vouchers.csv"), reviews.resolve("review-a.csv"), reviews.resolve("review-0.csv"));
    }
}
