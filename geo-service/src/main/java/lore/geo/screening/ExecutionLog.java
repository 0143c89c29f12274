package lore.geo.screening;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.screening.Check;
import lore.gis.tables.Occurrences;

/** What screening did, in plain text. */
record ExecutionLog(Occurrences records, Findings findings, Verdicts verdicts) {
    /** The counts, and the checks that some record failed. */
    String summary() {
        return totals()
                + table(findings.checks().stream()
                                .filter(check -> findings.failures(check) > 0)
                                .toList())
                        .stripTrailing();
    }

    String whole(List<String> remarks, Map<String, Object> settings) {
        StringBuilder log =
                new StringBuilder(totals()).append(table(findings.checks())).append("\nFiles read\n");
        records.files().counts().forEach((file, count) -> log.append(Text.format("%,10d  %s\n", count, file)));
        log.append(Text.format("\nFiles written\n%,10d  %s\n", verdicts.clean().length, ScreenFiles.CLEAN));
        Stream.of(Check.Pile.values())
                .forEach(pile -> log.append(Text.format("%,10d  %s\n", verdicts.on(pile).length, pile.file())));
        log.append(Text.format("%,10d  %s\n\nColumns\n", records.badRows().size(), ScreenFiles.UNREADABLE));
        records.mappings()
                .forEach((file, terms) -> terms.asMap()
                        .forEach((term, column) ->
                                log.append(Text.format("  %s: %s is %s\n", file, column, term.spelling()))));
        log.append("\nSettings\n");
        settings.forEach((name, value) -> log.append(List.of().equals(value) ? "" : "  " + name + ": " + value + "\n"));
        remarks.forEach(remark -> log.append('\n').append(remark).append('\n'));
        return log.toString();
    }

    private String totals() {
        int clean = verdicts.clean().length;
        int unreadable = records.badRows().size();
        return Text.format(
                "%s: %,d clean, %,d discarded.%s\n",
                Text.count(records.size(), "record"),
                clean,
                records.size() - clean,
                unreadable == 0 ? "" : " Besides, " + Text.count(unreadable, "row") + " could not be read.");
    }

    private String table(Collection<Check> checks) {
        return checks.isEmpty()
                ? ""
                : Text.format("\n%-24s%10s%10s\n", "check", "tested", "failed")
                        + checks.stream()
                                .map(check -> Text.format(
                                        "%-24s%,10d%,10d  %-10s %s\n",
                                        check.id(),
                                        findings.tested(check),
                                        findings.failures(check),
                                        verdicts.discards(check) ? "discarded" : "kept",
                                        check.meaning()))
                                .collect(joining());
    }
}
