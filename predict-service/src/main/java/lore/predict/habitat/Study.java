package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.evaluation.HabitatResults;
import lore.core.evaluation.Scores;
import lore.core.input.Stacks;
import lore.core.settings.AfterSplitSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.model.ensemble.Consensus;
import lore.model.learning.AveragedModel;
import lore.model.learning.Examples;
import lore.model.learning.Model;
import lore.model.learning.Scaling;
import lore.model.validation.Fold;
import lore.model.validation.Metric;
import lore.model.validation.ValidationDesign;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Cross-validates the learners on one subject, fits the best parameters of each to all rows, and combines them. */
final class Study {

    record Outcome(HabitatModels models, HabitatResults.Study results) {}

    private static final int LEAST_ROWS = 10;

    private final List<BackgroundDraw> draws;

    /** Those of the first draw. */
    private final Observations rows;

    private final Settings options;
    private final StageRun run;
    private final Metric metric;
    private final List<Ensemble> ensembles;

    /** With a set of rows for each draw of the background. */
    Study(List<Observations> sets, Settings options, StageRun run) {
        for (Observations set : sets) {
            if (set.size() < LEAST_ROWS || !HabitatFolds.varies(set, Rows.all(set.size()))) {
                throw new BadInputException(Text.format(
                        "A model of %s needs %d complete rows, not all with the same outcome, and has %,d. Check the response, and that the rasters cover the records.",
                        set.subject(), LEAST_ROWS, set.size()));
            }
        }
        ResponseType type = sets.get(0).type();
        this.options = options;
        this.run = run;
        metric = type.choose(
                        options.find(HabitatOptions.METRIC).stream().toList(), type.metrics(), HabitatOptions.METRIC)
                .get(0);
        ensembles = type.choose(
                options.get(HabitatOptions.ENSEMBLES),
                Stream.of(Ensemble.values())
                        .filter(ensemble -> ensemble.suits(type))
                        .toList(),
                HabitatOptions.ENSEMBLES);
        draws = sets.stream().map(set -> BackgroundDraw.of(set, options)).toList();
        rows = draws.get(0).rows();
    }

    List<BackgroundDraw> draws() {
        return draws;
    }

    private String design() {
        List<ValidationDesign> repeats = draws.get(0).repeats();
        return repeats.get(0).description()
                + (repeats.size() > 1 ? ", " + repeats.size() + " times" : "")
                + (draws.size() > 1 ? ", on each of " + draws.size() + " backgrounds" : "");
    }

    Outcome conduct(Optional<Observations> evaluation) {
        int folds = draws.stream().mapToInt(draw -> draw.folds().size()).sum();
        boolean validated = folds > 0;
        if (validated && draws.get(0).repeats().size() < options.get(HabitatOptions.REPEATS)) {
            run.warn(
                    "Some of the --repeats gave the same folds, and were left out. Blocks and random folds differ from one repeat to the next.");
        }
        if (!validated && (options.get(HabitatOptions.TUNE) || !options.get(HabitatOptions.FIT_ONLY))) {
            run.warn(
                    "The models of " + rows.subject()
                            + " were neither tested nor tuned, for want of folds with both outcomes. Try a smaller --block-km.");
        }
        List<Candidate> chosen = new ArrayList<>();
        List<Trial> trials = new ArrayList<>();
        List<List<Candidate>> learners = Candidate.of(rows.type(), options);
        long fits = learners.stream()
                .mapToLong(variants -> (long) variants.size() * folds + draws.size())
                .sum();
        List<Model> fitted;
        try (Progress.Task task = run.progress().start("Modelling " + rows.subject(), fits, "fits")) {
            for (List<Candidate> variants : learners) {
                List<Trial> tried = variants.stream()
                        .map(variant -> crossValidate(variant, task))
                        .toList();
                int best =
                        Scores.likeliest(tried.stream().mapToDouble(this::merit).toArray());
                chosen.add(variants.get(best));
                trials.add(tried.get(best));
            }
            fitted = Parallel.map(
                    chosen.size(),
                    run.workers(),
                    i -> AveragedModel.of(draws.stream()
                            .map(draw -> fit(chosen.get(i), draw.rows().examples(), task))
                            .toList()));
        }
        Observations scored = rows.scored();
        List<Trial> onTraining = Parallel.map(
                fitted.size(),
                run.workers(),
                i -> Trial.onItself(new Metric.Predictions(
                        fitted.get(i).predict(scored.examples().table()), scored.observed())));
        Panel panel = panel(chosen, validated ? trials : onTraining);
        Map<String, Trial> training = panel.trials(rows.type(), onTraining);
        Map<String, Trial> validation = validated ? panel.trials(rows.type(), trials) : Map.of();
        Map<String, Double> cutoffs = new LinkedHashMap<>();
        if (rows.type().isYesOrNo()) {
            (validated ? validation : training)
                    .forEach((name, trial) ->
                            cutoffs.put(name, Panel.bestCutoff(trial.heldOut().discrimination())));
        }
        if (!validated
                && !cutoffs.isEmpty()
                && panel.learners().contains(Setting.spelling(AfterSplitSettings.Algorithm.FOREST))) {
            run.warn(
                    "With no folds, cutoffs come from the training rows, which a forest fits too well. Areas of habitat may be too small.");
        }
        HabitatModels models = new HabitatModels(
                rows.subject(),
                rows.type(),
                rows.levels(),
                panel,
                fitted,
                cutoffs,
                Scaling.fit(
                        Stacks.of(draws.stream()
                                .map(draw -> draw.rows().examples().table())
                                .toList()),
                        rows.examples().variables()));

        List<HabitatResults.Score> scores = new ArrayList<>(scores("training", training));
        scores.addAll(scores("validation", validation));
        evaluation.ifPresent(others ->
                scores.addAll(scores("evaluation", evaluate(models, others, validated ? validation : training))));
        Explanations explanations = new Explanations(models, scored, options.get(RunSettings.SEED), run.workers());
        List<HabitatResults.Member> members = IntStream.range(0, chosen.size())
                .mapToObj(i -> new HabitatResults.Member(
                        chosen.get(i).name(), chosen.get(i).parameters(), panel.weights()[i], panel.cutoffs()[i]))
                .toList();
        return new Outcome(
                models,
                new HabitatResults.Study(
                        rows.subject(),
                        Setting.spelling(rows.type()),
                        rows.type().quantity(),
                        rows.size(),
                        design(),
                        panel.headline(),
                        members,
                        scores,
                        explanations.importance(),
                        explanations.curves(),
                        explanations.surfaces(),
                        explanations.residuals(validation)));
    }

    private Model fit(Candidate candidate, Examples examples, Progress.Task task) {
        Model model = candidate.learner().fit(examples, options.get(RunSettings.SEED));
        task.advance(1);
        return model;
    }

    private Trial crossValidate(Candidate candidate, Progress.Task task) {
        List<Map.Entry<Observations, Fold>> all = draws.stream()
                .flatMap(draw -> draw.folds().stream().map(fold -> Map.entry(draw.rows(), fold)))
                .toList();
        List<List<Metric.Predictions>> folds = Parallel.map(all.size(), run.workers(), i -> {
            Observations set = all.get(i).getKey();
            Fold fold = all.get(i).getValue();
            Model model = fit(candidate, set.examples().select(fold.train()), task);
            return Stream.of(fold.test(), rows.type().isYesOrNo() ? set.scoredAmong(fold.train()) : new int[0])
                    .map(some -> new Metric.Predictions(
                            model.predict(set.examples().table().select(some)), Rows.select(set.observed(), some)))
                    .toList();
        });
        return new Trial(
                folds.stream().map(fold -> fold.get(0)).toList(),
                folds.stream().map(fold -> fold.get(1)).toList());
    }

    /** Higher is better. */
    private double merit(Trial trial) {
        double score = trial.scores(metric).getMean();
        return Double.isNaN(score) ? Double.NEGATIVE_INFINITY : metric.isError() ? -score : score;
    }

    private Panel panel(List<Candidate> chosen, List<Trial> trials) {
        double threshold =
                options.find(HabitatOptions.METRIC_THRESHOLD).orElse(metric.isError() ? Double.POSITIVE_INFINITY : 0);
        double[] weights = Consensus.weights(
                trials.stream()
                        .mapToDouble(trial -> trial.scores(metric).getMean())
                        .toArray(),
                metric.isError(),
                threshold);
        boolean combined = Arrays.stream(weights).filter(weight -> weight > 0).count() > 1;
        if (!combined && chosen.size() > 1) {
            run.warn("Fewer than two learners of " + rows.subject()
                    + " pass --metric-threshold, so there is no ensemble and the best one is mapped.");
        }
        if (!combined) {
            weights = new double[chosen.size()];
            weights[Scores.likeliest(trials.stream().mapToDouble(this::merit).toArray())] = 1;
        }
        return new Panel(
                        chosen.stream().map(Candidate::name).toList(),
                        combined ? ensembles : List.of(),
                        weights,
                        new double[0])
                .calibrated(rows.type(), trials.stream().map(Trial::heldOut).toList());
    }

    /** Cutoffs come from the held-out predictions, since a forest's on its own training rows are too good. */
    private static Map<String, Trial> evaluate(HabitatModels models, Observations others, Map<String, Trial> trials) {
        if (others.size() == 0) {
            throw new BadInputException("No evaluation row has the response and every variable.");
        }
        Map<String, double[][]> predicted =
                models.predict(models.withKnownLevels(others.examples().table()));
        Map<String, Trial> evaluated = new LinkedHashMap<>();
        trials.forEach((name, trial) -> evaluated.put(
                name,
                new Trial(
                        List.of(new Metric.Predictions(requireNonNull(predicted.get(name)), others.observed())),
                        List.of(trial.heldOut()))));
        return evaluated;
    }

    private List<HabitatResults.Score> scores(String set, Map<String, Trial> trials) {
        List<HabitatResults.Score> scores = new ArrayList<>();
        trials.forEach((model, trial) -> {
            for (Metric each : rows.type().metrics()) {
                DescriptiveStatistics folds = trial.scores(each);
                scores.add(new HabitatResults.Score(
                        model,
                        set,
                        Setting.spelling(each),
                        folds.getMean(),
                        folds.getN() > 1 ? folds.getStandardDeviation() : Double.NaN,
                        set.equals("validation") ? trial.byFold(each).boxed().toList() : List.of()));
            }
        });
        return scores;
    }
}
