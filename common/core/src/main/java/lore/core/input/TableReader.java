package lore.core.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import lore.core.Text;
import lore.core.stage.Progress;

/** Unpacks a file as far as need be, and hands it to the reader of its format. */
public final class TableReader {
    /** Reads the formats that need GDAL. */
    public interface Layers {
        TableFile read(Path file, String name, ReadOptions options) throws IOException;
    }

    private static final String LAYER = ".*\\.(shp|gpkg|geojson|fgb|kml|gpx|sqlite)";
    private static final String TABLE = ".*\\.(csv|tsv|txt|tab|xlsx|xls|ods|parquet|gz|zip)";

    private final String name;
    private final ReadOptions options;
    private final Layers layers;
    private final InputLimits.Allowance allowance;

    private TableReader(Path file, ReadOptions options, Layers layers) throws IOException {
        this.name = String.valueOf(file.getFileName());
        this.options = options;
        this.layers = layers;
        this.allowance = InputLimits.Allowance.of(Files.size(file));
    }

    /** An IOException's message goes on from "the file cannot be read: ". */
    public static TableFile read(Path file, ReadOptions options, Layers layers) throws IOException {
        TableReader reader = new TableReader(file, options, layers);
        return Files.isDirectory(file) ? reader.folder(file) : reader.file(file, 0);
    }

    private TableFile folder(Path folder) throws IOException {
        Path root = folder.toRealPath();
        if (!Files.isRegularFile(root.resolve("meta.xml"))) {
            throw new IOException("it is a folder, and not an unpacked Darwin Core Archive. Name the file in it");
        }
        return DarwinCoreArchive.read(name, location -> {
            Path file = root.resolve(location).normalize();
            if (!Files.isRegularFile(file) || !file.toRealPath().startsWith(root)) {
                throw new IOException("it lacks " + location);
            }
            return Files.newInputStream(file);
        });
    }

    private TableFile file(Path file, int depth) throws IOException {
        Signature signature = Signature.of(file);
        if (depth > InputLimits.NESTING && (signature == Signature.ZIP || signature == Signature.GZIP)) {
            throw new IOException("it holds archives within archives. Unpack it yourself");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return switch (signature) {
                case ZIP -> zip(file, depth);
                case GZIP ->
                    unpacked(
                            allowance.watching(new GZIPInputStream(in, 1 << 16)),
                            name.replaceFirst("\\.gz$", ""),
                            depth);
                case PARQUET -> TableFile.numbered(name, ParquetText.read(file, allowance));
                case FOR_GDAL -> layers.read(file, name, options);
                case TEXT -> new DelimitedText(name, in, options.encoding()).read();
            };
        } catch (java.io.EOFException e) {
            throw new IOException("it is cut off. Get a new copy", e);
        }
    }

    /** Text is read as it streams by; other formats need a file. */
    private TableFile unpacked(InputStream content, String entry, int depth) throws IOException {
        try (InputStream in = new BufferedInputStream(content);
                Scratch scratch = new Scratch()) {
            in.mark(Signature.LENGTH);
            Signature signature = Signature.of(in.readNBytes(Signature.LENGTH));
            in.reset();
            if (signature == Signature.TEXT) {
                return new DelimitedText(name, in, options.encoding()).read();
            }
            Files.copy(in, scratch.place(entry));
            return file(scratch.place(entry), depth + 1);
        }
    }

    private TableFile zip(Path file, int depth) throws IOException {
        try (Archive archive = new Archive(file, allowance);
                Scratch scratch = new Scratch()) {
            if (archive.find(Workbook.CONTENTS).isPresent()) {
                archive.verify(Progress.SILENT);
                return Workbook.read(file, name, options.sheet(), Workbook.dayZero(archive));
            }
            if (archive.find("content\\.xml").isPresent()) {
                archive.verify(Progress.SILENT);
                return layers.read(Files.copy(file, scratch.place("sheets.ods")), name, options);
            }
            Optional<String> meta = archive.find("(.*/)?meta\\.xml");
            if (meta.isPresent()) {
                String folder = meta.get().substring(0, meta.get().lastIndexOf('/') + 1);
                return DarwinCoreArchive.read(name, location -> archive.open(folder + location));
            }
            Optional<String> layer = archive.find(LAYER);
            return layer.isPresent()
                    ? layers.read(archive.unpack(layer.get(), scratch), name, options)
                    : tables(archive, depth);
        }
    }

    private TableFile tables(Archive archive, int depth) throws IOException {
        List<TableFile> parts = new ArrayList<>();
        for (String entry : archive.names().stream().sorted().toList()) {
            if (entry.matches(".*\\.parquet/[^_].*") && archive.size(entry) > 0) {
                parts.add(unpacked(archive.open(entry), entry, depth));
            }
        }
        if (!parts.isEmpty()) {
            return TableFile.numbered(
                    name, Stacks.of(parts.stream().map(TableFile::table).toList()));
        }
        List<String> tables = archive.names().stream()
                .filter(entry -> entry.toLowerCase(Locale.ROOT).matches(TABLE))
                .filter(entry -> !entry.matches("(?i)(.*/)?(readme|licen[cs]e|citations?|rights)[^/]*"))
                .toList();
        String largest =
                Collections.max(tables.isEmpty() ? archive.names() : tables, Comparator.comparingLong(archive::size));
        TableFile table = unpacked(archive.open(largest), largest, depth);
        return tables.size() < 2
                ? table
                : table.remarking(Text.format(
                        "%s holds %d tables, and only the largest, %s, was read. Unpack it to read another.",
                        name, tables.size(), largest));
    }
}
