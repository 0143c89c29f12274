package lore.feature.analysis;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import lore.core.Text;
import lore.core.records.FeatureColumns;
import lore.core.settings.Setting;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** The analysis as a table and as text. */
final class AnalysisReport {

    /** One stream's features, with their joint test where it has one. */
    record Block(FeatureColumns.Stream stream, List<FeatureSignal> signals, Optional<Manova> joint) {}

    private static final int SOILS_LISTED = 10;

    private AnalysisReport() {}

    static Table table(List<Block> blocks) {
        List<FeatureSignal> signals = signalsOf(blocks);
        Map<String, Function<FeatureSignal, String>> columns = new LinkedHashMap<>();
        columns.put("feature", FeatureSignal::feature);
        columns.put("kw_h", signal -> number(signal.ranks().statistic()));
        columns.put("kw_p", signal -> chance(signal.ranks()));
        columns.put("mi", signal -> number(signal.information()));
        columns.put("anova_f", signal -> number(signal.anova().statistic()));
        columns.put("anova_p", signal -> chance(signal.anova()));
        columns.put("signal", signal -> Setting.spelling(signal.rating()));
        Table table = Table.EMPTY;
        for (var column : columns.entrySet()) {
            table = table.with(
                    column.getKey(),
                    TextColumn.of(signals.stream().map(column.getValue()).toList()));
        }
        return table;
    }

    /** A chance too small for a double is written as the least one, so that its logarithm can be taken. */
    private static String chance(Significance test) {
        return number(Math.max(Double.MIN_VALUE, test.p()));
    }

    private static String number(double value) {
        if (Double.isFinite(value)) {
            return value == 0 ? "0.000000e+00" : Text.format("%.6e", new BigDecimal(value));
        }
        return Double.isNaN(value) ? "" : "inf";
    }

    static String text(String title, LabelledRows labelled, List<Block> blocks) {
        List<String> lines = new ArrayList<>(List.of(title, "=".repeat(title.length()), ""));
        lines.add(Text.count(labelled.rows().length, "record") + " lie in one range alone:");
        for (int taxon = 0; taxon < labelled.taxa().size(); taxon++) {
            lines.add(Text.format(
                    "  %,9d  %s", labelled.count(taxon), labelled.taxa().get(taxon)));
        }
        lines.add("""

                H and p are the Kruskal-Wallis test (for the name, the G test of independence). MI is the mutual
                information with the taxon, in nats. Strong: p < 0.001 and MI > 0.05. Moderate: p < 0.05 and
                MI > 0.01. Weak: p < 0.05. Records from one place share their values, which flatters p and MI, even
                of noise. Site MI counts each place once: rank the features by that.""");
        blocks.forEach(block -> lines.addAll(linesOf(block)));
        List<String> flat = signalsOf(blocks).stream()
                .filter(signal -> signal.rating() == FeatureSignal.Rating.FLAT)
                .map(FeatureSignal::feature)
                .toList();
        lines.add(
                flat.isEmpty()
                        ? "\nNo feature is flat."
                        : "\nFlat features, which training can do without:\n  --exclude-features "
                                + flat.stream().map(AnalysisReport::shellWord).collect(joining(" ")));
        return String.join("\n", lines) + "\n";
    }

    private static List<String> linesOf(Block block) {
        List<FeatureSignal> best = block.signals().stream()
                .sorted(Comparator.comparingDouble(FeatureSignal::siteInformation)
                        .reversed())
                .limit(block.stream() == FeatureColumns.Stream.SOIL ? SOILS_LISTED : Integer.MAX_VALUE)
                .toList();
        String heading = Setting.spelling(block.stream()).replace('-', ' ').toUpperCase(Locale.ROOT);
        List<String> lines = new ArrayList<>(List.of(
                "",
                heading
                        + (best.size() < block.signals().size()
                                ? Text.format(
                                        ": the best %d of %d",
                                        best.size(), block.signals().size())
                                : "")));
        int width = best.stream()
                .mapToInt(signal -> signal.feature().length())
                .max()
                .orElse(0);
        String layout = "  %-" + Math.max(width, 20) + "s %12s %14s %8s %8s  %s";
        lines.add(Text.format(layout, "feature", "H", "p", "MI", "site MI", "signal"));
        best.forEach(signal -> lines.add(Text.format(
                layout,
                signal.feature(),
                Double.isNaN(signal.ranks().p())
                        ? ""
                        : Text.format("%.1f", signal.ranks().statistic()),
                chance(signal.ranks()),
                Text.format("%.4f", signal.information()),
                Double.isNaN(signal.siteInformation()) ? "" : Text.format("%.4f", signal.siteInformation()),
                Setting.spelling(signal.rating()))));
        block.joint().ifPresent(joint -> {
            lines.add(Text.format(
                    "  MANOVA on %s and %s: Pillai's trace %.4f, F %.2f, p %s",
                    Text.count(joint.records(), "record"),
                    Text.count(joint.dimensions(), "independent feature"),
                    joint.pillai(),
                    joint.test().statistic(),
                    chance(joint.test())));
            lines.add(Text.format(
                    "  Summed MI %.4f, which counts shared information more than once",
                    block.signals().stream()
                            .mapToDouble(FeatureSignal::information)
                            .sum()));
        });
        return lines;
    }

    private static List<FeatureSignal> signalsOf(List<Block> blocks) {
        return blocks.stream().flatMap(block -> block.signals().stream()).toList();
    }

    /** The line is there to be pasted, and a feature is named after a user's file. */
    private static String shellWord(String word) {
        return word.matches("[\\w.+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
