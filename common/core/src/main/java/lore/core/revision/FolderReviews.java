package lore.core.revision;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.settings.GeoSettings;
import lore.core.settings.Settings;
import lore.core.stage.Manifest;
import lore.core.storage.WholeFiles;
import org.jspecify.annotations.Nullable;

/** The reviews that were saved in a run folder: tables in reviews/, which every run of that folder takes as confirmed. */
public final class FolderReviews {
    private static final Pattern NAME = Pattern.compile("review-\\w+\\.csv");

    private final Path runFolder;
    private final Path folder;

    /** The tables' names, oldest first. One whose file is gone has been withdrawn. */
    private final Path index;

    public FolderReviews(Path runFolder) {
        this.runFolder = runFolder;
        folder = runFolder.resolve("reviews").toAbsolutePath().normalize();
        index = folder.resolve("order.txt");
    }

    /** Oldest first. */
    public List<Path> tables() {
        return names().stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .toList();
    }

    public void add(Path table) {
        String name = String.valueOf(table.getFileName());
        List<String> names = new ArrayList<>(names());
        names.remove(name);
        names.add(name);
        WholeFiles.write(folder.resolve(name), draft -> Files.copy(table, draft));
        WholeFiles.write(index, draft -> Files.write(draft, names));
    }

    /** Replaces one of {@link #tables}, or with no replacement withdraws it. */
    public void replace(Path table, @Nullable Path replacement) throws IOException {
        List<String> names = names();
        WholeFiles.write(index, draft -> Files.write(draft, names));
        if (replacement == null) {
            Files.deleteIfExists(table);
        } else {
            WholeFiles.write(table, draft -> Files.copy(replacement, draft));
        }
    }

    /** With the saved tables last in --confirmed, so that they overrule the user's own, and without withdrawn ones. */
    public Settings addedTo(Settings settings) {
        List<String> names = names();
        if (names.isEmpty()) {
            return settings;
        }
        Object[] all = Stream.concat(
                        settings.paths(GeoSettings.CONFIRMED).stream()
                                .filter(table -> names.stream().noneMatch(name -> isReview(table, name))),
                        tables().stream())
                .toArray();
        return all.length == 0 ? settings.without(GeoSettings.CONFIRMED) : settings.with(GeoSettings.CONFIRMED, all);
    }

    /** Not by the whole path, which is another in the run.yaml of a folder that has been moved. */
    private static boolean isReview(Path table, String name) {
        return table.endsWith(Path.of("reviews", name));
    }

    private List<String> names() {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try {
            Stream<String> names =
                    Files.exists(index) ? Files.readAllLines(index).stream().map(String::strip) : namesInManifest();
            return names.filter(NAME.asMatchPredicate()).toList();
        } catch (IOException e) {
            throw new BadInputException(
                    index + " could not be read. It lists the run's saved reviews, oldest first.", e);
        }
    }

    /** The first release kept no index. */
    private Stream<String> namesInManifest() {
        return Manifest.settingsIn(runFolder)
                .path(GeoSettings.CONFIRMED.name())
                .valueStream()
                .map(JsonNode::asText)
                .filter(path -> path.matches("(.*/)?reviews/[^/]+"))
                .map(path -> path.substring(path.lastIndexOf('/') + 1));
    }
}
