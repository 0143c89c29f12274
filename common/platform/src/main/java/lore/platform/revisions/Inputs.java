package lore.platform.revisions;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import lore.core.api.Requests;
import lore.core.api.RunRequest;
import lore.core.settings.PipelineSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.storage.Digests;
import lore.core.storage.RasterFile;
import lore.core.storage.RasterFolder;
import lore.core.storage.RasterLibrary;
import lore.core.storage.SideFiles;
import lore.platform.ServerSettings;
import lore.platform.Workspace;
import lore.platform.objects.ObjectStore;
import lore.platform.objects.Uploads;
import org.jspecify.annotations.Nullable;

/**
 * A request's files, laid out for stages that expect paths. A file is fetched only if a stage reads it, and a GeoTIFF
 * not at all: GDAL reads its blocks from the object store.
 */
final class Inputs implements RasterLibrary {
    private final RunRequest request;
    private final ObjectStore objects;
    private final Workspace scratch;
    private final Settings asked;
    private @Nullable List<RasterFile> rasters;

    Inputs(RunRequest request, ObjectStore objects, Workspace scratch) {
        this.request = request;
        this.objects = objects;
        this.scratch = scratch;
        this.asked = Settings.parse(request.settings(), Requests.known(request));
    }

    /** With every path, given or default, moved into the scratch folder, and the wanted ones' files in place. */
    Settings settings(Collection<Setting<?>> wanted) {
        Settings settings = asked;
        for (Setting<?> setting : PipelineSettings.ALL) {
            if (setting.isPath() && setting.role() == Setting.Role.LOCAL) {
                settings = settings.with(setting, Workspace.downloads().resolve(setting.name()));
            } else if (setting.isPath() && !asked.paths(setting).isEmpty()) {
                List<String> names =
                        asked.isGiven(setting) ? asked.text(setting).orElseThrow() : List.of("." + setting.name());
                settings = settings.with(
                        setting,
                        names.stream().map(name -> place(name).toString()).toList());
                if (wanted.contains(setting) && !setting.equals(RunSettings.RASTER_DIR)) {
                    names.forEach(name -> request.filesOf(name).keySet().forEach(this::fetch));
                }
            }
        }
        return ServerSettings.over(settings);
    }

    /** A message with the user's own names for the files. */
    static String inOwnWords(String message) {
        return Workspace.hidden(message, "(inputs|artifacts/[0-9a-f]{64})/");
    }

    @Override
    public synchronized List<RasterFile> rasters() {
        if (rasters == null) {
            rasters = asked.isGiven(RunSettings.RASTER_DIR)
                    ? rastersIn(asked.text(RunSettings.RASTER_DIR).orElseThrow().get(0))
                    : List.of();
        }
        return rasters;
    }

    /** Empty stand-ins let the rules for a local folder say which files are rasters, and which belong to them. */
    private List<RasterFile> rastersIn(String folder) {
        try {
            for (String name : request.filesOf(folder).keySet()) {
                if (!Files.exists(place(name))) {
                    Files.createFile(place(name));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return RasterFolder.filesIn(place(folder)).stream()
                .map(file -> raster(place(folder).relativize(file).toString(), file))
                .toList();
    }

    private RasterFile raster(String name, Path file) {
        List<Path> sides = SideFiles.of(file);
        if (sides.isEmpty() && SideFiles.extension(name).startsWith("tif")) {
            String sha256 = requireNonNull(request.files().get(nameOf(file)));
            return new RasterFile(name, objects.gdalAddress(Uploads.key(sha256)), sha256);
        }
        Stream.concat(Stream.of(file), sides.stream()).map(this::nameOf).forEach(this::fetch);
        return new RasterFile(name, file.toString(), Digests.ofInput(file));
    }

    private void fetch(String name) {
        if (place(name).toFile().length() == 0) {
            objects.download(Uploads.key(requireNonNull(request.files().get(name))), place(name));
        }
    }

    private Path place(String name) {
        return scratch.file("inputs/" + name);
    }

    private String nameOf(Path file) {
        return place("").relativize(file).toString();
    }
}
