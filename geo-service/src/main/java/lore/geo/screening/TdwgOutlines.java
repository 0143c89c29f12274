package lore.geo.screening;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import lore.core.settings.DownloadSettings;
import lore.core.settings.ScreenSettings;
import lore.core.stage.Citation;
import lore.core.stage.StageRun;
import lore.core.storage.WholeFiles;
import lore.geo.download.Lookups;

/** TDWG's level 4 outlines, which state no licence and so cannot ship with LORE. */
public final class TdwgOutlines {
    private static final Citation CITATION = new Citation(
            "Brummitt, R. K. (2001). World Geographical Scheme for Recording Plant Distributions, edition 2. TDWG.",
            "Not stated");

    private TdwgOutlines() {}

    /** The user's file, or the downloaded one; empty if neither was asked for. */
    public static Optional<Path> file(StageRun run) {
        Optional<Path> file = run.settings()
                .find(ScreenSettings.TDWG_FILE)
                .or(() -> run.settings().get(ScreenSettings.TDWG) ? Optional.of(downloaded(run)) : Optional.empty());
        file.ifPresent(found -> run.cite(CITATION));
        return file;
    }

    private static Path downloaded(StageRun run) {
        Path file = run.settings().get(ScreenSettings.REFERENCE_DIR).resolve("tdwg_level4.geojson");
        URI address = URI.create(run.settings().get(DownloadSettings.TDWG_URL) + "/level4.geojson");
        if (!Files.exists(file)) {
            WholeFiles.write(file, draft -> {
                JsonNode outlines = new Lookups(run.settings(), run.progress()).json(address);
                if (outlines.path("features").isEmpty()) {
                    throw new IOException(address + " holds no outlines. Give them with --tdwg-file");
                }
                Files.writeString(draft, outlines.toString());
            });
        }
        return file;
    }
}
