package lore.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.api.FileNames;
import lore.core.api.Refusal;
import lore.core.api.RevisionStatus;
import lore.core.api.RevisionStatus.StageStatus;
import lore.core.api.RevisionStatus.State;
import lore.core.revision.Changes;
import lore.core.revision.FolderRevision;
import lore.core.stage.Manifest;
import lore.core.storage.Artifact;
import lore.core.storage.Json;

/**
 * The finished runs in a folder of run folders. The newest revision of each has every file; an earlier one has its
 * records and its changes.
 */
final class FolderCatalog {
    private static final String SUMMARY = "revision.json";

    private final Path root;

    FolderCatalog(Path root) {
        this.root = root;
    }

    /** Refuses a name that is not a plain folder's. */
    Path folder(String run) {
        if (FileNames.checked(run).contains("/") || run.startsWith(".")) {
            throw Refusal.notFound("There is no such run.");
        }
        return root.resolve(run);
    }

    List<String> names() {
        return Stream.of(Objects.requireNonNullElse(root.toFile().list(), new String[0]))
                .filter(name -> name.matches("[^.\\\\\\p{Cc}][^\\\\\\p{Cc}]{0,99}")
                        && Files.isRegularFile(root.resolve(name).resolve(Manifest.FILE.path())))
                .toList();
    }

    /** The newest first; none if the run has never finished. */
    List<RevisionStatus> revisions(String run) {
        Path folder = folder(run);
        JsonNode manifest;
        try {
            manifest = Json.read(folder.resolve(Manifest.FILE.path()), JsonNode.class);
        } catch (IOException e) {
            return List.of();
        }
        int newest = manifest.path("revision").asInt(1);
        Map<String, String> files = new TreeMap<>();
        manifest.path("stages")
                .forEach(stage -> stage.path("outputs")
                        .properties()
                        .forEach(output ->
                                files.put(output.getKey(), output.getValue().asText())));
        Stream.of(Manifest.FILE.path(), "run.yaml", Changes.FILE.path())
                .filter(name -> Files.exists(folder.resolve(name)))
                .forEach(name -> files.put(name, ""));
        List<RevisionStatus> revisions = new ArrayList<>();
        Map<String, Long> changes = Map.of();
        for (FolderRevision revision : FolderRevision.all(folder)) {
            if (revision.number() == newest) {
                changes = revision.changes();
            } else if (revision.number() < newest) {
                Map<String, String> kept = Map.of(
                        Artifact.ASSIGNMENTS.path(),
                        revision.assignments(),
                        Artifact.RANGES.path(),
                        files.getOrDefault(Artifact.RANGES.path(), ""),
                        Artifact.DISAMBIGUATED.path(),
                        "",
                        Changes.FILE.path(),
                        "");
                revisions.add(
                        0,
                        status(
                                run,
                                revision.number(),
                                revision.file(folder, SUMMARY),
                                List.of(),
                                revision.changes(),
                                kept));
            }
        }
        revisions.add(0, status(run, newest, folder.resolve(Manifest.FILE.path()), stages(manifest), changes, files));
        return revisions;
    }

    /** A revision's own copy where it has one, since a run under way rewrites the others. */
    Path file(String run, RevisionStatus revision, Artifact artifact) {
        Path folder = folder(run);
        if (revision.artifacts().containsKey(artifact.path())) {
            Path whole = folder.resolve(FileNames.checked(artifact.path()));
            Path own = folder.resolve("revisions/" + revision.revision()).resolve(whole.getFileName());
            boolean blurrable = artifact.equals(Artifact.DISAMBIGUATED)
                    && revision.artifacts().containsKey(Manifest.FILE.path());
            Path file = Files.isRegularFile(own) && !blurrable ? own : whole;
            if (Files.isRegularFile(file)) {
                return file;
            }
        }
        throw Refusal.notFound(
                Text.format("Revision %d of %s has no %.200s.", revision.revision(), run, artifact.path()));
    }

    /** Warnings are the run's, not a stage's, so they go with the last. */
    private static List<StageStatus> stages(JsonNode manifest) {
        List<String> warnings =
                manifest.path("warnings").valueStream().map(JsonNode::asText).toList();
        List<StageStatus> stages = new ArrayList<>();
        for (Map.Entry<String, JsonNode> stage : manifest.path("stages").properties()) {
            JsonNode facts = stage.getValue();
            boolean last = stages.size() == manifest.path("stages").size() - 1;
            stages.add(new StageStatus(
                    stage.getKey(),
                    true,
                    facts.path("skipped").asBoolean(),
                    facts.path("seconds").asDouble(),
                    facts.path("records_processed").asLong(),
                    last ? warnings : List.of()));
        }
        return stages;
    }

    private static RevisionStatus status(
            String run,
            int number,
            Path written,
            List<StageStatus> stages,
            Map<String, Long> changes,
            Map<String, String> files) {
        Instant finished = Instant.ofEpochMilli(written.toFile().lastModified());
        Instant created = finished.minusMillis(Math.round(
                1000 * stages.stream().mapToDouble(StageStatus::seconds).sum()));
        return new RevisionStatus(
                run,
                number,
                State.SUCCEEDED,
                "local run",
                created.toString(),
                finished.toString(),
                "local",
                null,
                null,
                null,
                stages,
                changes,
                files);
    }
}
