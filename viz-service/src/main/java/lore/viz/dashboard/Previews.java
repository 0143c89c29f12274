package lore.viz.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import lore.core.BadInputException;
import lore.core.api.Refusal;
import lore.core.api.Requests;
import lore.core.api.RunRequest;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.gis.tables.FilePreview;
import lore.gis.vector.VectorFile;

/** How uploaded files would be read, so that a mistake can be mended before a run starts. */
final class Previews {
    /** The taxa are the values of the column, which is the one asked for or else the likeliest. */
    record RangePreview(List<String> columns, String column, List<String> taxa) {}

    private static final int MOST_FILES = 100;
    private static final List<Setting<?>> KNOWN =
            RecordSettings.GROUP
                    .and(RunSettings.OCCURRENCES_FILE, RunSettings.RANGES_FILE, RunSettings.NAME_COL)
                    .stream()
                    .filter(setting -> !setting.isPath()
                            || setting.equals(RunSettings.OCCURRENCES_FILE)
                            || setting.equals(RunSettings.RANGES_FILE))
                    .toList();

    private final DashboardHost host;

    Previews(DashboardHost host) {
        this.host = host;
    }

    FilePreview records(RunRequest request) throws IOException {
        return read(request, RunSettings.OCCURRENCES_FILE, FilePreview::of);
    }

    RangePreview ranges(RunRequest request) throws IOException {
        return read(request, RunSettings.RANGES_FILE, (file, settings) -> {
            try (VectorFile vectors = VectorFile.open(file)) {
                List<String> columns = vectors.columns();
                String usual = settings.get(RunSettings.NAME_COL);
                String column = columns.stream()
                        .filter(usual::equalsIgnoreCase)
                        .findFirst()
                        .or(() -> columns.stream()
                                .max(Comparator.comparingLong(name -> binomials(valuesOf(vectors, name)))))
                        .orElseThrow(() -> new BadInputException(file + " has no column that could name its taxa."));
                return new RangePreview(columns, column, valuesOf(vectors, column));
            }
        });
    }

    private static List<String> valuesOf(VectorFile vectors, String column) {
        SortedSet<String> values = new TreeSet<>();
        vectors.geometriesBy(column, value -> {
            values.add(value.strip());
            return false;
        });
        values.remove("");
        return List.copyOf(values);
    }

    private static long binomials(List<String> values) {
        return values.stream()
                .filter(value -> value.matches("\\p{Lu}\\p{Ll}+[ _]\\p{Ll}{2,}.*"))
                .count();
    }

    private <T> T read(RunRequest request, Setting<?> input, BiFunction<Path, Settings, T> reader) throws IOException {
        RunRequest checked = Requests.checked(request);
        Settings settings = Settings.parse(checked.settings(), KNOWN);
        String name = settings.text(input)
                .filter(names -> names.size() == 1)
                .orElseThrow(() -> new BadInputException("A preview needs one " + input.name() + "."))
                .get(0);
        if (checked.files().size() > MOST_FILES) {
            throw new Refusal(413, "A preview takes at most " + MOST_FILES + " files.");
        }
        try (Scratch scratch = Scratch.create()) {
            try {
                for (Map.Entry<String, String> file : checked.files().entrySet()) {
                    Path place = scratch.folder().resolve(file.getKey());
                    Files.createDirectories(place.resolveSibling(""));
                    host.copyUpload(file.getValue(), place);
                }
                return reader.apply(scratch.folder().resolve(name), settings);
            } catch (BadInputException e) {
                throw new BadInputException(scratch.inOwnWords(e.getMessage()), e);
            }
        }
    }
}
