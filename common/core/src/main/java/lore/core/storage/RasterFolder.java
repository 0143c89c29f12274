package lore.core.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import lore.core.BadInputException;
import lore.core.Parallel;
import org.jspecify.annotations.Nullable;

/** The rasters in a folder and its subfolders, known by their extensions. Hidden files are passed over. */
public final class RasterFolder implements RasterLibrary {
    private static final Set<String> EXTENSIONS =
            Set.of("tif", "tiff", "vrt", "img", "bil", "bsq", "bip", "flt", "asc", "grd", "nc", "jp2", "rst", "sdat");

    private final Path folder;
    private final Function<Path, String> digester;
    private @Nullable List<RasterFile> rasters;

    /** The digester gives {@link Digests#ofRaster}, perhaps from memory. */
    public RasterFolder(Path folder, Function<Path, String> digester) {
        this.folder = folder;
        this.digester = digester;
    }

    @Override
    public synchronized List<RasterFile> rasters() {
        if (rasters == null) {
            List<Path> files = filesIn(folder);
            rasters = Parallel.map(files.size(), Runtime.getRuntime().availableProcessors(), i -> {
                Path file = files.get(i);
                return new RasterFile(
                        nameOf(folder, file), file.toAbsolutePath().toString(), digester.apply(file));
            });
        }
        return rasters;
    }

    /** The raster files, sorted by name; none when the folder does not exist. */
    public static List<Path> filesIn(Path folder) {
        if (!Files.exists(folder)) {
            return List.of();
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file. Give the folder that holds the rasters.");
        }
        try {
            return Folders.files(folder).stream()
                    .filter(file -> EXTENSIONS.contains(SideFiles.extension(file.toString())))
                    .filter(file -> !("/" + nameOf(folder, file)).contains("/."))
                    .sorted(Comparator.comparing(file -> nameOf(folder, file)))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("The raster folder " + folder + " could not be listed: " + e.getMessage(), e);
        }
    }

    private static String nameOf(Path folder, Path file) {
        return folder.relativize(file).toString().replace('\\', '/');
    }
}
