package lore.cli.submit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.api.Job;
import lore.core.api.RunRequest;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.storage.Folders;
import lore.core.storage.KnownDigests;
import lore.core.storage.RasterFolder;
import lore.core.storage.SideFiles;

/** A job's settings and input files, packed for a server. Files keep their names; the folders above them stay here. */
final class Parcel {
    private final Job job;
    private final Map<String, List<String>> values = new TreeMap<>();
    private final Map<String, Path> files = new TreeMap<>();
    private final Map<String, Path> inputs = new LinkedHashMap<>();

    Parcel(Job job, Settings settings) {
        this.job = job;
        for (Setting<?> setting : job.settings()) {
            if (setting.role() == Setting.Role.INPUT) {
                addInput(setting, settings);
            } else if (settings.isGiven(setting) && Job.travels(setting)) {
                values.put(setting.name(), settings.text(setting).orElseThrow());
            }
        }
    }

    private void addInput(Setting<?> setting, Settings settings) {
        List<String> names = new ArrayList<>();
        for (Path path : settings.paths(setting)) {
            boolean rasters = setting.equals(RunSettings.RASTER_DIR);
            List<Path> parts = rasters ? RasterFolder.filesIn(path) : partsOf(path);
            if (parts.isEmpty() && !rasters) {
                throw new BadInputException(path + (Files.exists(path) ? " is empty." : " does not exist."));
            }
            if (!parts.isEmpty()) {
                Path whole = path.toAbsolutePath().normalize();
                String folder = setting.name() + (names.isEmpty() ? "" : "-" + (names.size() + 1)) + "/";
                Path parent = whole.resolveSibling("");
                parts.stream()
                        .flatMap(part -> Stream.concat(Stream.of(part), SideFiles.of(part).stream()))
                        .forEach(part -> files.put(
                                folder + parent.relativize(part.toAbsolutePath().normalize()), part));
                names.add(folder + whole.getFileName());
                inputs.put(folder + whole.getFileName(), path);
            }
        }
        if (!names.isEmpty()) {
            values.put(setting.name(), names);
        }
    }

    private static List<Path> partsOf(Path input) {
        try {
            return Files.exists(input) ? Folders.files(input) : List.of();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(input + " could not be read: " + e.getMessage(), e);
        }
    }

    RunRequest upload(ApiClient api, KnownDigests known, Progress progress) {
        Map<String, String> digests = new ConcurrentHashMap<>();
        List<Map.Entry<String, Path>> all = List.copyOf(files.entrySet());
        long bytes = files.values().stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
        try (Progress.Task task = progress.start("Uploading", bytes, "bytes")) {
            Parallel.forEach(all.size(), ApiClient.CALLS_AT_ONCE, i -> {
                Path file = all.get(i).getValue();
                digests.put(all.get(i).getKey(), api.upload(file, known.of(file)));
                task.advance(file.toFile().length());
            });
        }
        return new RunRequest(job.name(), values, digests);
    }

    /** The server's message, with each file under the path that the user gave. */
    String inOwnWords(String message) {
        String own = message;
        for (Map.Entry<String, Path> input : inputs.entrySet()) {
            own = own.replace(input.getKey(), input.getValue().toString());
        }
        return own;
    }
}
