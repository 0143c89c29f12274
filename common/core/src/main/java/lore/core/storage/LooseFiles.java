package lore.core.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import lore.core.stage.StageReport;

/** The store of a stage that is run by itself, on files that the user named. It remembers nothing. */
public final class LooseFiles implements RunStore {
    private final Map<Artifact, Path> named;
    private final Function<Artifact, Path> others;

    /** An artifact that is not named goes where {@code others} says. */
    public LooseFiles(Map<Artifact, Path> named, Function<Artifact, Path> others) {
        this.named = named;
        this.others = others;
    }

    /** Artifacts that are not named go into the folder, under their own file names. */
    public static LooseFiles in(Path folder, Map<Artifact, Path> named) {
        return new LooseFiles(
                named, artifact -> folder.resolve(Path.of(artifact.path()).getFileName()));
    }

    @Override
    public Optional<String> digest(Artifact artifact) {
        Path file = file(artifact);
        return Files.isRegularFile(file) ? Optional.of(Digests.of(file)) : Optional.empty();
    }

    @Override
    public Path file(Artifact artifact) {
        Path file = named.get(artifact);
        return file != null ? file : others.apply(artifact);
    }

    @Override
    public Path draft(Artifact artifact) throws IOException {
        return WholeFiles.draftOf(file(artifact));
    }

    @Override
    public Optional<StageReport> report(String stage) {
        return Optional.empty();
    }

    @Override
    public void commit(StageReport report, List<Draft> drafts) throws IOException {
        for (Draft draft : drafts) {
            WholeFiles.publish(draft.file(), file(draft.artifact()));
        }
    }
}
