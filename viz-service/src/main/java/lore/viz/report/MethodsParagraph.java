package lore.viz.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.Scores;
import lore.core.records.Method;
import lore.core.records.Tally;
import lore.core.settings.DownloadSettings;
import lore.core.settings.GeoSettings;
import lore.core.settings.PredictSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;

/** What a run did, in words for a paper. */
final class MethodsParagraph {
    static final List<Setting<?>> SETTINGS = List.of(
            RunSettings.SOURCE_TAXA,
            RunSettings.SEED,
            DownloadSettings.GBIF_DOI,
            GeoSettings.SPLIT,
            GeoSettings.UNCERTAINTY_FLOOR,
            GeoSettings.UNCERTAINTY_CEILING,
            GeoSettings.UNCERTAINTY_FILL,
            PredictSettings.CONFIDENCE_THRESHOLD,
            PredictSettings.MAX_RANGE_DISTANCE_KM,
            TrainSettings.ENSEMBLE_RULE);

    private static final String RANGE_RULE = Setting.spelling(TrainSettings.Member.RANGE_RULE);
    private static final Map<String, String> MODELS = Map.of(
            RANGE_RULE,
            "signed distance to each range",
            "neighbours",
            "nearby labelled records",
            "confirmed-neighbours",
            "nearby confirmed records",
            "lorenet",
            "the LoreNet neural network",
            "boosted-trees",
            "boosted trees",
            "random-forest",
            "a random forest",
            "regression",
            "multinomial regression");

    private MethodsParagraph() {}

    static String of(Settings settings, Tally tally, Map<String, Long> counts, Optional<Evaluation> evaluation) {
        String fill = settings.get(GeoSettings.UNCERTAINTY_FILL);
        List<String> sentences = new ArrayList<>();
        sentences.add(Text.format(
                "We assigned %s of %s%s to %s with LORE for the JVM %s (random seed %d).",
                Text.count(Stream.of(Method.values()).mapToLong(tally::of).sum(), "occurrence record"),
                listed(settings.get(RunSettings.SOURCE_TAXA)),
                settings.find(DownloadSettings.GBIF_DOI)
                        .map(id -> " (GBIF.org, " + DataCredits.address(id) + ")")
                        .orElse(""),
                listed(tally.taxa().stream().filter(taxon -> !taxon.isEmpty()).toList()),
                Objects.toString(MethodsParagraph.class.getPackage().getImplementationVersion(), "(unreleased)"),
                settings.get(RunSettings.SEED)));
        sentences.add(Text.format(
                "Each record was taken as a geodesic disc with the radius of its coordinate uncertainty, and at least %s m; one that stated none was given %s.",
                Text.plain(settings.get(GeoSettings.UNCERTAINTY_FLOOR)),
                Character.isDigit(fill.charAt(0)) ? fill + " m" : "the " + fill + " of the others, if any had one"));
        if (!settings.get(GeoSettings.SPLIT).isEmpty()) {
            sentences.add("An old name could become only the taxa listed for it ("
                    + settings.get(GeoSettings.SPLIT).stream()
                            .map(split ->
                                    split.strip().replaceAll("\\s*=\\s*", ": ").replaceAll("\\s*,\\s*", ", "))
                            .collect(joining("; "))
                    + ").");
        }
        if (tally.of(Method.CONFIRMED) > 0) {
            sentences.add("Identifications from vouchers or DNA (" + Text.count(tally.of(Method.CONFIRMED), "record")
                    + ") were kept as given.");
        }
        sentences.add("A record whose disc met the range of only one taxon was given that name ("
                + Text.count(tally.of(Method.GEO), "record") + ").");
        evaluation.ifPresent(known -> sentences.addAll(modelling(settings, tally, counts, known)));
        settings.find(PredictSettings.CONFIDENCE_THRESHOLD)
                .ifPresent(threshold -> sentences.add(Text.format(
                        "Assignments with a probability below %s (%s) were marked as of low confidence.",
                        Text.plain(threshold), Text.count(tally.of(Method.ML_LOW_CONFIDENCE), "record"))));
        if (tally.of(Method.EXCLUDED) > 0) {
            sentences.add(Text.format(
                    "We left %s unnamed; grounds for this include unusable coordinates, an uncertainty above %s km, and a distance of more than %s km from every range.",
                    Text.count(tally.of(Method.EXCLUDED), "record"),
                    Text.plain(settings.get(GeoSettings.UNCERTAINTY_CEILING) / 1000),
                    Text.plain(settings.get(PredictSettings.MAX_RANGE_DISTANCE_KM))));
        }
        return String.join(" ", sentences);
    }

    private static List<String> modelling(
            Settings settings, Tally tally, Map<String, Long> counts, Evaluation evaluation) {
        List<String> members = evaluation.weights().entrySet().stream()
                .filter(member -> member.getValue() > 0)
                .map(member -> MODELS.getOrDefault(member.getKey(), member.getKey()))
                .toList();
        long modelled = tally.of(Method.ML) + tally.of(Method.ML_LOW_CONFIDENCE);
        if (evaluation.weights().entrySet().stream()
                .allMatch(member -> member.getValue() == 0 || member.getKey().equals(RANGE_RULE))) {
            return List.of(Text.format(
                    "Records in several ranges or in none (%,d) were given the name of the range that they lay deepest in or nearest to.",
                    modelled));
        }
        List<String> sentences = new ArrayList<>();
        sentences.add(Text.format(
                "Records in several ranges or in none (%,d) were assigned by %s%s, fitted to %s, with %s.",
                modelled,
                members.size() > 1
                        ? "an ensemble (" + Setting.spelling(settings.get(TrainSettings.ENSEMBLE_RULE)) + ") of "
                        : "",
                listed(members),
                Text.count(counts.getOrDefault("training_sites", 0L), "labelled site"),
                Text.count(counts.getOrDefault("rasters", 0L), "environmental raster")));
        comparison(evaluation.border())
                .ifPresent(scores -> sentences.add("In cross-validation (" + evaluation.design()
                        + ") on sites made ambiguous by redrawing the ranges at random, agreement with the range labels was "
                        + scores + "; this measures agreement with the maps, not taxonomic truth."));
        comparison(evaluation.confirmed())
                .ifPresent(scores -> sentences.add(
                        "Cross-validated accuracy on the confirmed identifications of ambiguous sites was " + scores
                                + "."));
        return sentences;
    }

    /** The last model, beside the range rule. */
    private static Optional<String> comparison(List<Scores> all) {
        String rule = all.stream()
                .limit(Math.max(0, all.size() - 1))
                .filter(scores -> scores.model().equals(RANGE_RULE))
                .map(scores -> ", against " + Text.percent(scores.accuracy()) + " for the nearest-range rule")
                .collect(joining());
        return all.stream()
                .reduce((earlier, later) -> later)
                .map(last -> Text.format("%s (n = %,d)%s", Text.percent(last.accuracy()), last.records(), rule));
    }

    private static String listed(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
