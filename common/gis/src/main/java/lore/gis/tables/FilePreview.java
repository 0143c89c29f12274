package lore.gis.tables;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.input.CellText;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;

/**
 * How LORE would read a file, for showing before a run. It serializes as JSON.
 *
 * @param placed how many records have a usable position
 * @param names the commonest cleaned names, with their numbers of records
 * @param problems what would stop a run
 */
public record FilePreview(
        String file,
        int records,
        int placed,
        List<Heading> columns,
        Map<String, Integer> names,
        List<String> problems,
        List<String> warnings) {
    /** A column, the Darwin Core term that it holds or empty text, and its first cells. */
    public record Heading(String name, String term, List<String> examples) {}

    private static final int EXAMPLES = 5;
    private static final int NAMES = 50;

    /** Takes {@link RecordSettings} into account. A file that is no table at all is refused. */
    public static FilePreview of(Path file, Settings settings) {
        Rules rules = new Rules(settings, List.of(file));
        Occurrences.Part part = Occurrences.part(file, rules);
        rules.requireAllApplied();
        Occurrences records = Occurrences.of(List.of(part));
        Map<String, String> terms = new HashMap<>(part.mapping().renamed());
        part.mapping().terms().asMap().forEach((term, column) -> terms.put(column, term.spelling()));
        Table own = records.own();
        List<Heading> columns = own.names().stream()
                .map(name -> new Heading(
                        name,
                        terms.getOrDefault(name, ""),
                        IntStream.range(0, Math.min(EXAMPLES, own.size()))
                                .mapToObj(own.text(name)::text)
                                .map(CellText::shortened)
                                .toList()))
                .toList();
        return new FilePreview(
                part.file().name(),
                records.size(),
                (int) Arrays.stream(records.latitudes())
                        .filter(Double::isFinite)
                        .count(),
                columns,
                commonest(records.names()),
                Stream.of(Occurrences.Need.values())
                        .flatMap(need -> Shortfalls.of(part, need).stream())
                        .toList(),
                Stream.concat(part.file().warnings().stream(), records.faults().stream())
                        .toList());
    }

    private static Map<String, Integer> commonest(TextColumn written) {
        Map<String, Integer> counts = new TreeMap<>();
        written.counts()
                .forEach(
                        (name, count) -> counts.merge(ScientificName.parse(name).binomial(), count, Integer::sum));
        counts.remove("");
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(NAMES)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Integer::sum, LinkedHashMap::new));
    }
}
