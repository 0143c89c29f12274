package lore.viz.app;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.api.Requests;
import lore.core.api.RunCatalog;
import lore.core.api.RunRequest;
import lore.core.api.Submitted;
import lore.core.api.Upload;
import lore.core.settings.GeoSettings;
import lore.core.settings.Settings;
import lore.platform.database.Database;
import lore.platform.objects.ObjectStore;
import lore.platform.objects.Uploads;
import lore.platform.revisions.Runs;
import lore.platform.revisions.StoredCatalog;
import lore.viz.dashboard.DashboardHost;
import lore.viz.dashboard.RevisionRecords;

/** The dashboard on PostGIS and the object store. */
@Singleton
final class StoredDashboardHost implements DashboardHost {
    private final StoredCatalog catalog;
    private final Runs runs;
    private final Uploads uploads;
    private final ObjectStore objects;
    private final Database database;

    StoredDashboardHost(StoredCatalog catalog, Runs runs, Uploads uploads, ObjectStore objects, Database database) {
        this.catalog = catalog;
        this.runs = runs;
        this.uploads = uploads;
        this.objects = objects;
        this.database = database;
    }

    @Override
    public RunCatalog catalog() {
        return catalog;
    }

    @Override
    public RevisionRecords records(String run, int revision) {
        return new SpatialRecords(database, catalog.published(run, revision));
    }

    @Override
    public Settings settings(String run) {
        return Requests.settings(runs.latestRequest(run));
    }

    @Override
    public void copyUpload(String sha256, Path place) {
        Upload upload = uploads.find(sha256)
                .orElseThrow(() -> new BadInputException(place.getFileName() + " has not been uploaded."));
        objects.download(Uploads.key(upload.sha256()), place);
    }

    @Override
    public List<Path> confirmedTables(String run, Path scratch) throws IOException {
        RunRequest request = runs.latestRequest(run);
        List<Path> tables = new ArrayList<>();
        for (String name : confirmedIn(request).stream()
                .filter(request.files()::containsKey)
                .toList()) {
            Path place = Files.createDirectory(scratch.resolve(Integer.toString(tables.size())))
                    .resolve(Path.of(name).getFileName());
            tables.add(
                    objects.download(Uploads.key(requireNonNull(request.files().get(name))), place));
        }
        return tables;
    }

    @Override
    public Submitted confirm(String run, Path table) {
        String sha256 = uploads.add(table).sha256();
        String name = "reviews/" + table.getFileName();
        return database.get(sql -> runs.revise(sql, run, "review", last -> {
            Map<String, List<String>> settings = new TreeMap<>(last.settings());
            settings.put(
                    GeoSettings.CONFIRMED.name(),
                    Stream.concat(confirmedIn(last).stream().filter(earlier -> !earlier.equals(name)), Stream.of(name))
                            .toList());
            Map<String, String> files = new TreeMap<>(last.files());
            files.put(name, sha256);
            return new RunRequest(last.job(), settings, files);
        }));
    }

    private static List<String> confirmedIn(RunRequest request) {
        return request.settings().getOrDefault(GeoSettings.CONFIRMED.name(), List.of());
    }
}
