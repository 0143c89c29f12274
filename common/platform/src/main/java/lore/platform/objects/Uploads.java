package lore.platform.objects;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import lore.core.api.Upload;
import lore.core.api.UploadLimit;
import lore.core.storage.Digests;
import lore.platform.Workspace;
import lore.platform.database.Database;

/** Input files and rasters, stored once by content and shared by all runs. */
@Singleton
public final class Uploads {
    public static final UploadLimit LIMIT = UploadLimit.fromEnvironment();

    private final Database database;
    private final ObjectStore objects;

    Uploads(Database database, ObjectStore objects) {
        this.database = database;
        this.objects = objects;
    }

    /** Each has a folder to itself, because GDAL lists a raster's folder to look for side files. */
    public static String key(String sha256) {
        return "uploads/" + sha256 + "/content";
    }

    /** Passes through a scratch file, since the object's name is not known until its last byte is. */
    public Upload add(InputStream content) {
        try (Workspace scratch = new Workspace()) {
            Path file = scratch.file("upload");
            LIMIT.copy(content, file);
            return add(file);
        } catch (IOException e) {
            throw new UncheckedIOException("The upload could not be taken in", e);
        }
    }

    public Upload add(Path file) {
        Upload upload = new Upload(Digests.of(file), file.toFile().length());
        if (find(upload.sha256()).isEmpty()) {
            objects.put(key(upload.sha256()), file);
            database.run(sql -> sql.update(
                    "insert into upload (sha256, size) values (?, ?) on conflict do nothing",
                    upload.sha256(),
                    upload.size()));
        }
        return upload;
    }

    /** As {@link #add(Path)}, for a file that will be offered again and may be too large to read through each time. */
    public Upload addDownloaded(Path file) {
        String origin = Digests.ofRaster(file);
        Upload upload = database.get(
                        sql -> sql.first(row -> row.getString(1), "select sha256 from upload where origin = ?", origin))
                .flatMap(this::find)
                .orElseGet(() -> add(file));
        database.run(sql -> sql.update("update upload set origin = ? where sha256 = ?", origin, upload.sha256()));
        return upload;
    }

    /** Asking counts as use, so what is found is not swept away before the run that needs it is made. */
    public Optional<Upload> find(String sha256) {
        return database.get(sql -> sql.first(
                        row -> new Upload(sha256, row.getLong(1)),
                        "update upload set used_at = now() where sha256 = ? returning size",
                        sha256))
                .filter(upload -> objects.has(key(sha256)));
    }

    /** Removes those that no revision names and nobody has asked for in a day. */
    public void sweep() {
        database.run(sql -> sql.list(row -> row.getString(1), """
                        delete from upload where used_at < now() - interval '1 day'
                        and sha256 not in (select value from revision, jsonb_each_text(coalesce(completed_request, request) -> 'files'))
                        returning sha256""").forEach(sha256 -> objects.delete(key(sha256))));
    }
}
