package lore.platform.revisions;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lore.core.BadInputException;
import lore.core.api.FileNames;
import lore.core.api.RunRequest;
import lore.core.api.Submitted;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import org.jspecify.annotations.Nullable;

/** Revises a run with newer records, and all else as it was. */
@Singleton
public final class NewRecords {
    /** Either a GBIF download, by key or DOI, or an upload and the name that tells its format. */
    public record Source(
            @Nullable String download,
            @Nullable String name,
            @Nullable String sha256) {}

    private final Database database;
    private final Runs runs;

    NewRecords(Database database, Runs runs) {
        this.database = database;
        this.runs = runs;
    }

    public Submitted add(String run, Source source) {
        return database.get(sql -> {
            if (source.download() != null && source.name() == null && source.sha256() == null) {
                return addDownload(sql, run, source.download());
            }
            if (source.download() == null && source.name() != null && source.sha256() != null) {
                return addFile(sql, run, source.name(), source.sha256(), "new file " + source.name());
            }
            throw new BadInputException("Give either \"download\", or \"name\" and \"sha256\".");
        });
    }

    public Submitted addFile(Transaction sql, String run, String name, String sha256, String cause) {
        String path = "records/" + FileNames.checked(name);
        return replace(sql, run, cause, RunSettings.OCCURRENCES_FILE, path, Map.of(path, sha256));
    }

    public Submitted addDownload(Transaction sql, String run, String download) {
        return replace(sql, run, "GBIF download " + download, RunSettings.OCCURRENCES_FILE, download, Map.of());
    }

    private Submitted replace(
            Transaction sql, String run, String cause, Setting<?> source, String value, Map<String, String> added) {
        return runs.revise(sql, run, cause, last -> {
            Map<String, List<String>> settings = new TreeMap<>(last.settings());
            settings.remove(RunSettings.OCCURRENCES_FILE.name());
            settings.put(source.name(), List.of(value));
            Map<String, String> files = new TreeMap<>(last.files());
            files.putAll(added);
            return new RunRequest(last.job(), settings, files);
        });
    }
}
