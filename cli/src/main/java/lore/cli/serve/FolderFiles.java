package lore.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import lore.core.Recent;
import lore.core.api.StoredFile;
import lore.core.storage.Digests;
import org.jspecify.annotations.Nullable;

/** Files on this machine, to be served. A run may replace one at any moment, so a digest holds for one version only. */
final class FolderFiles {
    private record Version(Path file, @Nullable Object inode, long size, FileTime modified) {
        static Version of(Path file) throws IOException {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            return new Version(file, facts.fileKey(), facts.size(), facts.lastModifiedTime());
        }
    }

    private final Recent<Version, String> digests = new Recent<>(1000);

    StoredFile stored(Path file) {
        try {
            Version version = Version.of(file);
            return new StoredFile(
                    version.size(), digests.get(version, () -> Digests.of(file)), offset -> open(version, offset));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream open(Version version, long offset) throws IOException {
        FileChannel channel = FileChannel.open(version.file());
        try {
            if (!Version.of(version.file()).equals(version)) {
                throw new IOException(version.file().getFileName() + " has just been replaced");
            }
            return Channels.newInputStream(channel.position(offset));
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }
}
