package lore.gis.raster;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import lore.core.BadInputException;
import org.gdal.gdal.Dataset;

/** What is checked of a stranger's raster before GDAL sees it, since some formats follow their links on opening. */
final class UploadedRasters {
    private static final List<String> CLASSIC_NETCDF = List.of("CDF\1", "CDF\2", "CDF\5");
    private static final String HDF5 = "\u0089HDF";
    private static final String ERDAS = "EHFA";
    private static final int MOST_ERDAS_NODES = 1_000_000;

    private UploadedRasters() {}

    /** Those of the drivers that may open it. A raster that could reach other files is refused. */
    static List<String> safeDrivers(String location, String name, List<String> drivers) {
        if (location.startsWith("/vsi")) {
            return List.of("GTiff"); // an object is read in place, unchecked, and has no side files
        }
        Path file = Path.of(location).toAbsolutePath();
        try {
            requireHarmlessSides(file, name);
            String start = startOf(file);
            if (start.equals(HDF5)) {
                throw refusal(name, "is netCDF-4 or HDF5, which can link to other files");
            }
            if (start.equalsIgnoreCase(ERDAS) && hasSpillFile(file)) {
                throw refusal(name, "keeps its cells in a spill file (.ige)");
            }
            // The netCDF driver also takes HDF that starts further into a file.
            return drivers.stream()
                    .filter(driver -> !driver.equals("netCDF") || CLASSIC_NETCDF.contains(start))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + name, e);
        }
    }

    /** GDAL opens a raster's mask, overview and .aux files with any driver. An empty one is opened by none. */
    private static void requireHarmlessSides(Path file, String name) throws IOException {
        String own = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String stem = own.replaceFirst("\\.[^.]*$", "");
        String[] neighbours = new File(String.valueOf(file.getParent())).list();
        for (String neighbour : Objects.requireNonNullElse(neighbours, new String[0])) {
            String lower = neighbour.toLowerCase(Locale.ROOT);
            boolean tiff = lower.equals(own + ".msk") || lower.equals(own + ".ovr");
            boolean aux = !lower.equals(own) && (lower.equals(own + ".aux") || lower.equals(stem + ".aux"));
            Path side = file.resolveSibling(neighbour);
            if ((tiff || aux) && !startOf(side).isEmpty()) {
                Dataset opened = tiff ? RasterDrivers.openUpload(side.toString(), neighbour, List.of("GTiff")) : null;
                if (opened == null) {
                    throw new BadInputException("The file " + neighbour + ", beside the raster " + name
                            + ", is in no format that a server takes. Leave it out.");
                }
                opened.delete();
            }
        }
    }

    /** An Erdas file is a tree of nodes. GDAL reads a band from elsewhere if it has a node of this name. */
    private static boolean hasSpillFile(Path file) throws IOException {
        try (FileChannel in = FileChannel.open(file)) {
            Set<Integer> seen = new HashSet<>(Set.of(0));
            int header = bytesAt(in, 16).getInt(0);
            Deque<Integer> nodes = new ArrayDeque<>(List.of(bytesAt(in, header).getInt(8)));
            while (!nodes.isEmpty() && seen.size() < MOST_ERDAS_NODES) {
                int at = nodes.pop();
                if (seen.add(at)) {
                    // The next, previous, parent and child nodes, the data and its size, then the name and type.
                    ByteBuffer node = bytesAt(in, at);
                    String words = StandardCharsets.ISO_8859_1
                            .decode(node.slice(24, 96))
                            .toString();
                    if (words.toLowerCase(Locale.ROOT).contains("externalraster")) {
                        return true;
                    }
                    nodes.push(node.getInt(0));
                    nodes.push(node.getInt(12));
                }
            }
            return !nodes.isEmpty();
        }
    }

    /** Zeros past the end of the file. */
    private static ByteBuffer bytesAt(FileChannel in, int offset) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(120).order(ByteOrder.LITTLE_ENDIAN);
        in.read(bytes, Integer.toUnsignedLong(offset));
        return bytes.clear();
    }

    private static String startOf(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
        }
    }

    private static BadInputException refusal(String name, String why) {
        return new BadInputException("The raster " + name + " " + why
                + ", so a server does not take it. Save it as a GeoTIFF with gdal_translate.");
    }
}
