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
import lore.core.evaluation.EvidenceSummary;
import lore.core.evaluation.Scores;
import lore.core.records.Method;
import lore.core.records.RunCounts;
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
            
            "lorenet",
            "the LoreNet neural network",
            "boosted-trees",
            "boosted trees",
            "random-forest",
            "a random forest",
            "regression",
            "multinomial regression");

    private MethodsParagraph() {}

    static String program() {
        return "LORE for the JVM " + Objects.toString(MethodsParagraph.class.getPackage().getImplementationVersion(), "(unreleased)");
    }

    static String of(Settings settings, Tally tally, RunCounts counts, Optional<Evaluation> evaluation, Optional<EvidenceSummary> evidence) {
        String fill = settings.get(GeoSettings.UNCERTAINTY_FILL);
        List<String> sentences = new ArrayList<>();
        sentences.add(Text.format(
                "We assigned %s of %s%s to %s with %s (random seed %d).",
                Text.count(Stream.of(Method.values()).mapToLong(tally::of).sum(), "occurrence record"),
                listed(settings.get(RunSettings.SOURCE_TAXA)),
                settings.find(DownloadSettings.GBIF_DOI)
                        .map(id -> " (GBIF.org, " + DataCredits.address(id) + ")")
                        .orElse(""),
                listed(tally.taxa().stream().filter(taxon -> !taxon.isEmpty()).toList()),
                program(), settings.get(RunSettings.SEED)));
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
        if (counts.of(RunCounts.MAPPED_TAXA) > 0) {
            sentences.add("The range maps named " + Text.count(tally.of(Method.GEO), "record") + " whose disc met the range of only one taxon.");
            evaluation.ifPresent(known -> sentences.addAll(modelling(settings, counts, known)));
        }
        evidence.ifPresent(known -> sentences.addAll(evidence(counts, known)));
        if (tally.of(Method.REGION) > 0) {
            sentences.add("We named " + Text.count(tally.of(Method.REGION), "record") + " with missing or vague coordinates from the placed records and the ranges in the same country, state and county, or in the whole disc.");
        }
        sentences.add(Text.format("The name changed for %s and stayed the same for %,d.", Text.count(counts.of(RunCounts.CHANGED), "record"), counts.of(RunCounts.KEPT)));
        counts.audit().ifPresent(right -> sentences.add(Text.format(
                "From %s drawn at random with known inclusion probabilities and then identified, we estimate that %s of the names are right (95%% Wilson interval %s.",
                Text.count(counts.of(RunCounts.AUDITED), "record"), right.percent(), right.interval().substring(1))));
        settings.find(PredictSettings.CONFIDENCE_THRESHOLD)
                .ifPresent(threshold -> sentences.add(Text.format(
                        "Assignments with a probability below %s (%s) were marked as of low confidence.",
                        Text.plain(threshold), Text.count(tally.of(Method.ML_LOW_CONFIDENCE), "record"))));
        if (tally.of(Method.EXCLUDED) > 0) {
            sentences.add(Text.format(
                    "We left %s unnamed; grounds for this include unusable coordinates, an uncertainty above %s km, and a distance of more than %s km from every range and identified place.",
                    Text.count(tally.of(Method.EXCLUDED), "record"),
                    Text.plain(settings.get(GeoSettings.UNCERTAINTY_CEILING) / 1000),
                    Text.plain(settings.get(PredictSettings.MAX_RANGE_DISTANCE_KM))));
        }
        return String.join(" ", sentences);
    }

    private static List<String> evidence(RunCounts counts, EvidenceSummary summary) {
        boolean mapped = counts.of(RunCounts.MAPPED_TAXA) > 0;
        List<String> sources = new ArrayList<>(List.of("the confirmed identifications and subspecies names, if any"));
        if (counts.of(RunCounts.VOUCHERS) > 0) {
            sources.add(0, Text.count(counts.of(RunCounts.VOUCHERS), "voucher"));
        }
        if (counts.of(RunCounts.IDENTIFIED) > 0) {
            sources.add(0, Text.count(counts.of(RunCounts.IDENTIFIED), "record") + " that already bore a new name");
        }
        List<String> sentences = new ArrayList<>();
        sentences.add((mapped ? "The maps were taken as a prior, and corrected by" : "With no range maps, records were named by")
                + " a multiresolution spatial field with a linear term in the environment (Nychka et al. 2015), whose penalty was chosen by cross-validation. It was fitted to "
                + listed(sources) + ".");
        if (!summary.adoption().isEmpty()) {
            sentences.add("An old name counted for the taxon that kept it as far as its dataset had adopted the new names, a rate that was estimated for each dataset by empirical Bayes.");
        }
        if (mapped) {
            sentences.add("This evidence overruled the maps for " + Text.count(counts.of(RunCounts.CONTRADICTING), "record") + ".");
        }
        return sentences;
    }

    private static List<String> modelling(Settings settings, RunCounts counts, Evaluation evaluation) {
        List<String> members = evaluation.weights().entrySet().stream()
                .filter(member -> member.getValue() > 0)
                .map(member -> MODELS.getOrDefault(member.getKey(), member.getKey()))
                .toList();
        
        if (evaluation.weights().entrySet().stream()
                .allMatch(member -> member.getValue() == 0 || member.getKey().equals(RANGE_RULE))) {
            return List.of("For records in several ranges or in none, the maps favoured the range that they lay deepest in or nearest to.");
        }
        List<String> sentences = new ArrayList<>();
        sentences.add(Text.format(
                "For records in several ranges or in none, the maps were read by %s%s, fitted to %s, with %s.",
                members.size() > 1
                        ? "an ensemble (" + Setting.spelling(settings.get(TrainSettings.ENSEMBLE_RULE)) + ") of "
                        : "",
                listed(members),
                Text.count(counts.of("training_sites"), "labelled site"),
                Text.count(counts.of("rasters"), "environmental raster")));
        comparison(evaluation.border())
                .ifPresent(scores -> sentences.add("In cross-validation (" + evaluation.design()
                        + ") on sites made ambiguous by redrawing the ranges at random, agreement with the range labels, with its 95% interval, was "
                        + scores + "; this measures agreement with the maps, not taxonomic truth."));
        return sentences;
    }

    /** The last model, beside the range rule. */
    private static Optional<String> comparison(List<Scores> all) {
        String rule = all.stream()
                .limit(Math.max(0, all.size() - 1))
                .filter(scores -> scores.model().equals(RANGE_RULE))
                .map(scores -> ", against " + scores.proportionRight().inWords() + " for the nearest-range rule")
                .collect(joining());
        return all.stream()
                .reduce((earlier, later) -> later)
                .map(last -> Text.format("%s, in %,d trials%s", last.proportionRight().inWords(), last.records(), rule));
    }

    private static String listed(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
