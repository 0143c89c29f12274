package lore.platform.downloads;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import lore.core.BadInputException;
import lore.core.api.RunRequest;
import lore.core.api.Submitted;
import lore.core.settings.DownloadSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.revisions.RecordsChosen;
import lore.platform.revisions.Runs;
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

    public Submitted add(String run, Source source, RecordsChosen chosen) {
        return database.get(sql -> {
            if (source.download() != null && source.name() == null && source.sha256() == null) {
                return addDownload(sql, run, source.download(), chosen);
            }
            if (source.download() == null && source.name() != null && source.sha256() != null) {
                String path = "records/" + source.name();
                return replace(
                        sql,
                        run,
                        "file " + source.name(),
                        chosen,
                        RunSettings.OCCURRENCES_FILE,
                        path,
                        Map.of(path, source.sha256()));
            }
            throw new BadInputException("Give either \"download\", or \"name\" and \"sha256\".");
        });
    }

    /** Passes over a download that the run has had, so that an event that comes again cannot bring old records back. */
    public void addOnce(String run, String key, String doi) {
        database.run(sql -> {
            if (markTaken(sql, Runs.id(sql, run), key, doi)) {
                addDownload(sql, run, doi.isEmpty() ? key : doi, RecordsChosen.AUTOMATICALLY);
            }
        });
    }

    /** Notes a download that came some other way, under both its names. */
    public void remember(UUID run, String key, String doi) {
        database.run(sql -> markTaken(sql, run, key, doi));
    }

    private static boolean markTaken(Transaction sql, UUID run, String key, String doi) {
        return sql.update("""
                insert into run_download select id, ?, lower(?), true from run where id = ?
                on conflict (run_id, key) do update set taken = true where not run_download.taken""", key, doi, run) == 1;
    }

    private Submitted addDownload(Transaction sql, String run, String typed, RecordsChosen chosen) {
        String download =
                Settings.DEFAULTS.with(DownloadSettings.GBIF_DOI, typed).get(DownloadSettings.GBIF_DOI);
        return replace(sql, run, "GBIF download " + download, chosen, DownloadSettings.GBIF_DOI, download, Map.of());
    }

    private Submitted replace(
            Transaction sql,
            String run,
            String cause,
            RecordsChosen chosen,
            Setting<?> source,
            String value,
            Map<String, String> added) {
        return runs.revise(sql, run, cause, chosen, last -> {
            Map<String, List<String>> settings = new TreeMap<>(last.settings());
            settings.remove(RunSettings.OCCURRENCES_FILE.name());
            settings.remove(DownloadSettings.GBIF_DOI.name());
            settings.put(source.name(), List.of(value));
            Map<String, String> files = new TreeMap<>(last.files());
            files.keySet().removeIf(name -> name.startsWith("records/"));
            files.putAll(added);
            return new RunRequest(last.job(), settings, files);
        });
    }
}
