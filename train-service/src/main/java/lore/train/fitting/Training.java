package lore.train.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.Scores;
import lore.core.records.Candidates;
import lore.core.records.RangeColumns;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.stage.StageRun;
import lore.core.table.Table;
import lore.model.assigning.Ensemble;
import lore.model.assigning.Opinions;
import lore.model.assigning.Pooling;
import lore.model.assigning.Prevalence;
import lore.model.assigning.Prior;
import lore.model.assigning.RangeRule;
import lore.model.ensemble.Consensus;
import lore.model.learning.Variable;
import lore.model.validation.Fold;
import lore.model.validation.ValidationDesign;
import lore.train.evidence.EvidenceTraining;

/** Rehearses the lineup on held-out sites, weighs its members by how they did, and fits them to every site. */
record Training(Ensemble ensemble, Evaluation evaluation) {
    /** Confirmed sites that are enough to draw reliability from. */
    private static final int ENOUGH_CONFIRMED = 50;

    private static final String UNCHECKED = "The stated confidence is not shown to hold for specimens. Checking the first " + ENOUGH_CONFIRMED
            + " records of review.csv, and giving them as --confirmed, would test it.";

    /** With no site to test on, the range rule stands as it is. */
    static Training untested(List<String> taxa, boolean mapped) {
        Pooling rule = new Pooling(TrainSettings.Rule.STACKED, new double[] {1}, new double[] {1}, new double[taxa.size()]);
        return new Training(
                new Ensemble(taxa, List.of(), rule, Prior.EVEN, 1),
                new Evaluation(taxa, "no folds", List.of(), List.of(), List.of(), mapped ? Map.of(RangeRule.NAME, 1.0) : Map.of(), List.of(), List.of(), List.of(), List.of(), List.of()));
    }

    /** With the evidence model's held-out scores on confirmed sites, beside the range rule's. */
    Training withConfirmed(List<EvidenceTraining.ConfirmedSite> sites, Table records) {
        List<String> taxa = ensemble.taxa();
        IntFunction<Candidates> candidatesOf = Candidates.of(records, taxa);
        int[] truth = sites.stream().mapToInt(EvidenceTraining.ConfirmedSite::taxon).toArray();
        double[][] probabilities = sites.stream().map(EvidenceTraining.ConfirmedSite::probabilities).toArray(double[][]::new);
        double[][] byRule = sites.stream()
                .map(site -> Opinions.of(candidatesOf.apply(site.row()), List.of(), new double[0]))
                .map(opinions -> opinions.byTaxon(opinions.byMember()[0], taxa.size()))
                .toArray(double[][]::new);
        List<Scores> scores = new ArrayList<>();
        if (!sites.isEmpty() && !RangeColumns.mappedTaxa(records).isEmpty()) {
            scores.add(Scores.of(RangeRule.NAME, byRule, truth, taxa.size()));
        }
        if (!sites.isEmpty()) {
            scores.add(Scores.of(Evaluation.ALL_EVIDENCE, probabilities, truth, taxa.size()));
        }
        boolean calibrated = sites.size() >= ENOUGH_CONFIRMED;
        return new Training(ensemble, new Evaluation(
                taxa, evaluation.design(), evaluation.interior(), evaluation.border(), scores, evaluation.weights(),
                calibrated ? Scoreboard.reliability(probabilities, truth) : evaluation.reliability(),
                evaluation.featureImportance(), evaluation.streamImportance(), evaluation.responseCurves(),
                Stream.concat(evaluation.caveats().stream().filter(caveat -> !caveat.equals(UNCHECKED)), calibrated ? Stream.empty() : Stream.of(UNCHECKED)).toList()));
    }

    static Training of(LabelledSites sites, List<Variable> variables, Lineup lineup, StageRun run) {
        Settings settings = run.settings();
        int taxa = sites.taxa().size();
        double[] margins = Redrawing.margins(sites);
        List<Candidates> ambiguous = Ambiguity.places(sites.features(), sites.taxa());
        Ambiguity ambiguity = Ambiguity.of(ambiguous, margins);
        ValidationDesign design = SiteFolds.of(sites, ambiguity, settings);
        List<Fold> folds = design.folds().stream()
                .limit(lineup.isHeavy() ? 1 : Long.MAX_VALUE)
                .toList();
        List<Trial> trials = Trial.all(sites, folds, design.blocks(), ambiguity, settings.get(RunSettings.SEED));
        Prior prior = lineup.isMixed()
                ? new Prior(
                        Prevalence.of(ambiguous, Stacking.PRECISION),
                        Prior.oldNames(sites.oldNames(), sites.labels(), taxa))
                : Prior.EVEN;
        Fits fits = Fits.of(
                sites,
                variables,
                lineup,
                trials,
                new Fitter(sites, variables, design.blocks(), margins, settings),
                prior,
                run);

        Predicate<HeldOut> border = site -> site.kind() == HeldOut.Kind.BORDER
                && site.opinions().candidates().size() > 1;
        Predicate<HeldOut> confirmed = site -> site.kind() == HeldOut.Kind.CONFIRMED;
 Predicate<HeldOut> selecting = border.or(confirmed.and(site -> site.opinions().candidates().ambiguous()));
        Scoreboard board = new Scoreboard(fits.heldOut(), lineup.names(), taxa);
        boolean stacked = settings.get(TrainSettings.ENSEMBLE_RULE) == TrainSettings.Rule.STACKED;
        if (!stacked) {
            Selection.requireAnyToPass(lineup, board.members(selecting), settings);
        }
        Function<List<HeldOut>, Pooling> pool = stacked
                ? new Stacking(lineup, taxa)::fit
                : heldOut -> Selection.of(
                        lineup,
                        new Scoreboard(heldOut, lineup.names(), taxa).members(selecting),
                        taxa,
                        settings);
        Ensemble ensemble = new Ensemble(
                sites.taxa(),
                fits.members(),
                pool.apply(fits.heldOut()),
                prior,
                SubspeciesOdds.of(sites.features(), sites.taxa()));

        List<Scoreboard.Pooled> pooled = board.crossPooled(pool, run.workers());
        boolean calibrated = fits.heldOut().stream().filter(confirmed).count() >= ENOUGH_CONFIRMED;
        Explanations explanations =
                Explanations.of(ensemble, sites, variables, settings.get(RunSettings.SEED), run.workers());
        return new Training(
                ensemble,
                new Evaluation(
                        sites.taxa(),
                        design.description() + (folds.size() < design.folds().size() ? ", of which one was tried" : ""),
                        board.interior(),
                        board.withEnsemble(border, pooled),
                        board.withEnsemble(confirmed, pooled),
                        weights(lineup, ensemble.pooling(), ambiguity),
                        Scoreboard.reliability(pooled.stream()
                                .filter(result -> (calibrated ? confirmed : border).test(result.site()))
                                .toList()),
                        explanations.features(),
                        explanations.streams(),
                        explanations.curves(),
                        caveats(calibrated, trials.isEmpty(), settings)));
    }

    /** Each member's share of the say, over the ambiguous records. */
    private static Map<String, Double> weights(Lineup lineup, Pooling pooling, Ambiguity ambiguity) {
        double[] mixed = Consensus.weightedMean(
                new double[][] {pooling.overlapWeights(), pooling.outsideWeights()},
                new double[] {1 - ambiguity.outsideShare(), ambiguity.outsideShare()});
        Map<String, Double> weights = new LinkedHashMap<>();
        lineup.names()
                .forEach(name -> weights.put(
                        name, mixed[weights.size()] / Arrays.stream(mixed).sum()));
        return weights;
    }

    private static List<String> caveats(boolean calibrated, boolean untested, Settings settings) {
        List<String> caveats = new ArrayList<>(
                List.of(
                        "Agreement with range labels is not taxonomic truth. The labels come from the maps, so a model that has only learned the maps scores well, and a record that the maps get wrong is counted as right.",
                        "Border scores come from records that redrawn maps make ambiguous. Where taxa truly live side by side, real records are harder."));
        if (!calibrated) {
            caveats.add(UNCHECKED);
        }
        if (settings.get(TrainSettings.ENSEMBLE_RULE) != TrainSettings.Rule.STACKED) {
            caveats.add("The confidence of this ensemble rule is not calibrated.");
        }
        if (untested) {
            caveats.add("The sites all fall in one fold, so nothing could be held out and there are no scores.");
        }
        return caveats;
    }
}
