package lore.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.records.Method;
import lore.core.records.RunCounts;
import lore.core.records.Tally;
import lore.core.stage.StageReport;
import lore.core.storage.Artifact;

/** What a user reads when a run ends: records by taxon and method, warnings, and where the results are. */
public final class RunSummary {
    private static final List<Artifact> MAIN_OUTPUTS =
            List.of(Artifact.DISAMBIGUATED, Artifact.REVIEW, Artifact.REPORT, Artifact.MAP, Artifact.DISAGREEMENT_MAP);

    private RunSummary() {}

    static void print(List<StageReport> reports, Path folder, Terminal terminal) {
        Map<String, Long> counts = new HashMap<>();
        reports.forEach(report -> counts.putAll(report.counts()));
        print(
                counts,
                reports.stream().flatMap(report -> report.warnings().stream()).toList(),
                reports.stream()
                        .flatMap(report -> report.outputs().keySet().stream())
                        .collect(toSet()),
                folder,
                terminal);
    }

    /** With the outputs by their paths in the folder. */
    public static void print(
            Map<String, Long> counts, List<String> warnings, Set<String> outputs, Path folder, Terminal terminal) {
        terminal.print("");
        table(Tally.read(counts)).forEach(terminal::print);
        terminal.print("");
        new RunCounts(counts).sentences().forEach(terminal::print);
        warnings.stream().distinct().forEach(terminal::warn);
        MAIN_OUTPUTS.stream()
                .filter(output -> outputs.contains(output.path()))
                .forEach(output -> terminal.print(folder.resolve(output.path()).toString()));
    }

    private static List<String> table(Tally tally) {
        List<Method> methods = Stream.of(Method.values())
                .filter(method -> tally.of(method) > 0)
                .toList();
        int width = tally.taxa().stream().mapToInt(String::length).reduce("(no name)".length(), Math::max);
        BiFunction<String, Function<Method, String>, String> line =
                (label, cell) -> Text.format("%-" + width + "s", label)
                        + methods.stream()
                                .map(method -> Text.format(
                                        "%" + Math.max(11, method.word().length() + 2) + "s", cell.apply(method)))
                                .collect(joining());
        List<String> lines = new ArrayList<>(List.of(line.apply("", Method::word)));
        for (String taxon : tally.taxa()) {
            lines.add(line.apply(
                    taxon.isEmpty() ? "(no name)" : taxon, method -> Text.format("%,d", tally.of(taxon, method))));
        }
        lines.add(line.apply("All", method -> Text.format("%,d", tally.of(method))));
        return lines;
    }
}
