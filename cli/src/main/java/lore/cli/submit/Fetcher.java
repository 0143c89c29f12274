package lore.cli.submit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import lore.core.Parallel;
import lore.core.api.FileNames;
import lore.core.api.RevisionStatus;
import lore.core.storage.Artifact;
import lore.core.storage.RunFolder;
import lore.core.storage.WholeFiles;
import org.jspecify.annotations.Nullable;

/**
 * Brings a revision's files into a run folder. Those that are finished are fetched while the server is still drawing
 * and publishing, and none takes its place until the revision has succeeded.
 */
final class Fetcher implements AutoCloseable {
    private static final String LAST_SERVICE = "viz";

    private final ApiClient api;
    private final Path root;
    private final Map<Artifact, Fetched> fetched = new ConcurrentHashMap<>();
    private Optional<Parallel.Pending<Boolean>> early = Optional.empty();
    private @Nullable RunFolder folder;

    private record Fetched(String digest, Path draft) {}

    Fetcher(ApiClient api, Path root) {
        this.api = api;
        this.root = root;
    }

    void notice(RevisionStatus status) {
        if (early.isEmpty()
                && status.state() == RevisionStatus.State.RUNNING
                && status.service().equals(LAST_SERVICE)) {
            RunFolder run = folder();
            early = Optional.of(Parallel.start(() -> fetch(status, run)));
        }
    }

    void complete(RevisionStatus succeeded) {
        early.ifPresent(Parallel.Pending::await); // what it failed at is tried again
        RunFolder run = folder();
        fetch(succeeded, run);
        fetched.forEach((artifact, file) -> {
            if (file.digest().equals(succeeded.artifacts().get(artifact.path()))) {
                WholeFiles.write(run.file(artifact), draft -> Files.move(file.draft(), draft));
            }
        });
    }

    private boolean fetch(RevisionStatus status, RunFolder run) {
        List<Map.Entry<String, String>> listed = List.copyOf(status.artifacts().entrySet());
        try {
            Parallel.forEachIo(listed.size(), ApiClient.CALLS_AT_ONCE, i -> {
                Artifact artifact = new Artifact(FileNames.checked(listed.get(i).getKey()));
                String digest = listed.get(i).getValue();
                Fetched known = fetched.get(artifact);
                if (!Optional.of(digest).equals(known == null ? run.digest(artifact) : Optional.of(known.digest()))) {
                    Path draft = known == null ? run.draft(artifact) : known.draft();
                    api.download(status, artifact.path(), draft);
                    fetched.put(artifact, new Fetched(digest, draft));
                }
            });
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException("Could not write in " + root, e);
        }
    }

    private RunFolder folder() {
        if (folder == null) {
            folder = RunFolder.open(root);
        }
        return folder;
    }

    @Override
    public void close() {
        early.ifPresent(Parallel.Pending::await);
        fetched.values().forEach(file -> file.draft().toFile().delete());
        if (folder != null) {
            folder.close();
        }
    }
}
