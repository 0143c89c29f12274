package lore.platform.objects;

import jakarta.inject.Singleton;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import lore.core.Environment;
import lore.core.storage.RasterFile;
import lore.platform.Chores;
import lore.platform.Workspace;
import lore.platform.database.Database;

/**
 * This replica's copies of the small rasters that it has read in place. Sampling one touches most of its blocks, even
 * for a revision's few new sites, and each run of blocks is a request. Losing the copies costs only time.
 */
@Singleton
public final class RasterCopies {
    private static final long LARGEST = 64L << 20;
    private static final long ROOM = Environment.number("LORE_RASTER_COPIES_MB", 1024) << 20;

    /** A copy that was handed out this lately may be about to be opened. */
    private static final Duration IN_USE = Duration.ofHours(1);

    private record Copy(Workspace folder, long size, Instant used) {
        Path file() {
            return folder.file("content");
        }
    }

    private final Database database;
    private final ObjectStore objects;
    private final Chores chores;
    private final Set<String> wanted = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean started = new AtomicBoolean();

    /** By digest, the longest unused first. */
    private final Map<String, Copy> copies = new LinkedHashMap<>(16, 0.75f, true);

    RasterCopies(Database database, ObjectStore objects, Chores chores) {
        this.database = database;
        this.objects = objects;
        this.chores = chores;
    }

    /** The same raster, on this disk if there is a copy. */
    public synchronized RasterFile nearest(RasterFile raster) {
        Copy copy = isInPlace(raster)
                ? copies.computeIfPresent(
                        raster.digest(), (digest, old) -> new Copy(old.folder(), old.size(), Instant.now()))
                : null;
        return copy == null || !Files.exists(copy.file())
                ? raster
                : new RasterFile(raster.name(), copy.file().toString(), raster.digest());
    }

    /** Has it copied in the background, if it is small and there is room. */
    public void keep(RasterFile raster) {
        if (isInPlace(raster)) {
            wanted.add(raster.digest());
            if (!started.getAndSet(true)) {
                chores.every(Duration.ofSeconds(1), "raster-copies", () -> wanted.forEach(this::copy));
            }
        }
    }

    private boolean isInPlace(RasterFile raster) {
        return raster.location().equals(objects.gdalAddress(Uploads.key(raster.digest())));
    }

    private void copy(String digest) {
        wanted.remove(digest);
        if (has(digest)) {
            return;
        }
        long size = database.get(sql -> sql.number("select size from upload where sha256 = ?", digest));
        if (size == 0 || size > LARGEST || !makeRoom(size)) {
            return;
        }
        Copy copy = new Copy(new Workspace(), size, Instant.now());
        try {
            if (objects.save(Uploads.key(digest), copy.file()).equals(digest)) {
                add(digest, copy);
            }
        } finally {
            if (!has(digest)) {
                copy.folder().close();
            }
        }
    }

    private synchronized boolean has(String digest) {
        return copies.containsKey(digest);
    }

    private synchronized void add(String digest, Copy copy) {
        copies.put(digest, copy);
    }

    private synchronized boolean makeRoom(long size) {
        long needed = size + copies.values().stream().mapToLong(Copy::size).sum();
        for (Iterator<Copy> oldest = copies.values().iterator(); needed > ROOM && oldest.hasNext(); ) {
            Copy copy = oldest.next();
            if (copy.used().isBefore(Instant.now().minus(IN_USE))) {
                oldest.remove();
                copy.folder().close();
                needed -= copy.size();
            }
        }
        return needed <= ROOM;
    }
}
