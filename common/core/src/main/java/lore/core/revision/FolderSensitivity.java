package lore.core.revision;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import lore.core.api.Sensitivity;
import lore.core.settings.Settings;
import lore.core.stage.Manifest;
import lore.core.storage.Json;
import lore.core.storage.WholeFiles;

/** A run folder's sensitivity. It is kept in sensitivity.json, so that a later run without blurring does not end it. */
public final class FolderSensitivity {
    private static final String FILE = "sensitivity.json";
    private static final Sensitivity WHEN_DAMAGED = new Sensitivity(1000, List.of());

    private FolderSensitivity() {}

    public static Sensitivity of(Path runFolder) {
        return remembered(runFolder).and(ofResults(runFolder));
    }

    /** What the folder's newest results were blurred with. */
    public static Sensitivity ofResults(Path runFolder) {
        return Sensitivity.of(Manifest.settingsIn(runFolder));
    }

    /** Call before a run with these settings writes anything. */
    public static synchronized void remember(Path runFolder, Settings settings) {
        Sensitivity strictest = of(runFolder).and(Sensitivity.of(settings));
        if (!strictest.equals(remembered(runFolder))) {
            WholeFiles.writeText(runFolder.resolve(FILE), Json.write(strictest));
        }
    }

    /** Leaves only what the newest results were blurred with. */
    public static synchronized void reset(Path runFolder) throws IOException {
        Files.deleteIfExists(runFolder.resolve(FILE));
    }

    private static Sensitivity remembered(Path runFolder) {
        Path file = runFolder.resolve(FILE);
        try {
            return Files.exists(file)
                    ? Optional.ofNullable(Json.read(file, Sensitivity.class))
                            .filter(Sensitivity::blurs)
                            .orElse(WHEN_DAMAGED)
                    : Sensitivity.NONE;
        } catch (IOException e) {
            return WHEN_DAMAGED;
        }
    }
}
