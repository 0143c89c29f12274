package lore.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import lore.core.BadInputException;
import lore.core.api.Upload;
import lore.core.api.UploadLimit;
import lore.core.storage.Digests;
import lore.core.storage.Folders;
import lore.core.storage.WholeFiles;

/** Files that the browser sent, known by their content. They last as long as the server; a run keeps its own links. */
final class LocalUploads implements AutoCloseable {
    private final UploadLimit limit = UploadLimit.fromEnvironment();
    private final Path folder;

    LocalUploads(Path runsFolder) {
        this.folder = runsFolder.resolve(".uploads-" + UUID.randomUUID());
    }

    Upload add(InputStream content) throws IOException {
        Path draft = Files.createDirectories(folder).resolve(UUID.randomUUID().toString());
        try {
            limit.copy(content, draft);
            long size = Files.size(draft);
            String sha256 = Digests.of(draft);
            Files.move(draft, folder.resolve(sha256), StandardCopyOption.ATOMIC_MOVE);
            return new Upload(sha256, size);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** The digest has been checked to be one. */
    void place(String sha256, Path place) throws IOException {
        Path upload = folder.resolve(sha256);
        if (!Files.exists(upload)) {
            throw new BadInputException(place.getFileName() + " has not been uploaded. Choose it again.");
        }
        Files.createDirectories(place.resolveSibling(""));
        if (!Files.exists(place)) {
            WholeFiles.write(place, draft -> linkOrCopy(upload, draft));
        }
    }

    private static void linkOrCopy(Path from, Path to) throws IOException {
        try {
            Files.createLink(to, from);
        } catch (IOException | UnsupportedOperationException e) {
            Files.copy(from, to); // another disk, or one without links
        }
    }

    @Override
    public void close() {
        Folders.delete(folder);
    }
}
