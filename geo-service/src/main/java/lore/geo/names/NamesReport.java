package lore.geo.names;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.core.table.Rows;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.gis.tables.Occurrences;

/** Sums up the cleaning and matching of names in plain text. */
final class NamesReport {
    private static final String ROW = "%-52s%,10d%,10d\n";

    private NamesReport() {}

    static String of(
            Occurrences records, int[] distinct, IntFunction<ScientificName> parsed, Optional<MatchedNames> matches) {
        TextColumn written = records.names();
        Map<String, IntPredicate> kinds = new LinkedHashMap<>();
        kinds.put("With a name", row -> true);
        kinds.put("  not a scientific name", row -> parsed.apply(row).isEmpty());
        kinds.put(
                "  changed by cleaning",
                row -> !parsed.apply(row).isEmpty()
                        && !parsed.apply(row).canonical().equals(written.text(row)));
        kinds.put(
                "  with a qualifier such as cf. or sp.",
                row -> parsed.apply(row).isUncertain());
        StringBuilder report = new StringBuilder(Text.format("%-52s%10s%10s\n", "", "names", "records"));
        kinds.forEach((kind, test) -> report.append(Text.format(
                ROW,
                kind,
                IntStream.of(distinct).filter(test).count(),
                IntStream.range(0, written.size())
                        .filter(row -> !written.isEmpty(row) && test.test(row))
                        .count())));
        report.append(
                Text.format("%-62s%,10d\n\n", "Without a name", Rows.where(written.size(), written::isEmpty).length));
        return report
                + matches.map(matched -> matching(written, distinct, matched))
                        .orElse("The names were only cleaned. To match them, give --checklist or --gbif-match.\n");
    }

    private static String matching(TextColumn written, int[] distinct, MatchedNames matches) {
        TextColumn notes = TextColumn.of(
                written.size(),
                row -> written.isEmpty(row) ? "" : matches.at(row).note());
        Map<String, Integer> records = notes.counts();
        StringBuilder report = new StringBuilder("Matched against " + matches.source() + ":\n");
        notes.select(distinct)
                .counts()
                .forEach((note, names) -> report.append(Text.format(ROW, note, names, records.getOrDefault(note, 0))));
        if (records.keySet().stream().anyMatch(note -> note.contains(NameMatch.MULTIPLE_ACCEPTED))) {
            report.append("""

                    Where several names fit, unresolved_names.csv lists them. To choose, add the author to the name,
                    or give its kingdom or family as --higher-taxon.
                    """);
        }
        return report.toString();
    }
}
