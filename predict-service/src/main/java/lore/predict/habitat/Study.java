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
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.space.DistanceWeights;
import lore.core.stage.Progress;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.gis.tables.PointTable;
import lore.model.ensemble.Consensus;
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
    private static final int WEIGHT_NEIGHBOURS = 10;

    private final Observations rows;
    private final Settings options;
    private final StageRun run;
    private final ValidationDesign design;
    private final Metric metric;
    private final List<Ensemble> ensembles;

    Study(Observations observations, Settings options, StageRun run) {
        if (observations.size() < LEAST_ROWS || !HabitatFolds.varies(observations, Rows.all(observations.size()))) {
            throw new BadInputException(Text.format(
                    "A model of %s needs %d complete rows, not all with the same outcome, and has %,d. Check the response, and that the rasters cover the records.",
                    observations.subject(), LEAST_ROWS, observations.size()));
        }
        ResponseType type = observations.type();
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
        design = HabitatFolds.of(observations, options);
        Examples given = observations.examples();
        double[] weights =
                options.get(TrainSettings.DISTANCE_WEIGHTS) ? distanceWeighted(observations) : given.weights();
        rows = observations.with(given.weighted(weights).grouped(design.blocks()));
    }

    /** Background points are spread evenly already. A crowd at one place still counts for a little. */
    private static double[] distanceWeighted(Observations rows) {
        int[] own = rows.type() == ResponseType.PRESENCE ? rows.rowsWith(1) : Rows.all(rows.size());
        PointTable points = rows.points().select(own);
        if (Arrays.stream(points.latitudes()).anyMatch(Double::isNaN)) {
            throw new BadInputException("--distance-weights needs a position for every row.");
        }
        double[] factors = DistanceWeights.of(points.latitudes(), points.longitudes(), WEIGHT_NEIGHBOURS);
        double mean = Arrays.stream(factors).average().orElse(1);
        double[] weights = rows.examples().weights().clone();
        IntStream.range(0, own.length).forEach(i -> weights[own[i]] *= Math.max(0.01, factors[i] / mean));
        return weights;
    }

    Outcome conduct(Optional<Observations> evaluation) {
        boolean validated = !design.folds().isEmpty();
        if (!validated && (options.get(HabitatOptions.TUNE) || !options.get(HabitatOptions.FIT_ONLY))) {
            run.warn(
                    "The models of " + rows.subject()
                            + " were neither tested nor tuned, for want of folds with both outcomes. Try a smaller --block-km.");
        }
        List<Candidate> chosen = new ArrayList<>();
        List<Trial> trials = new ArrayList<>();
        List<List<Candidate>> learners = Candidate.of(rows.type(), options);
        long fits = learners.stream()
                .mapToLong(variants -> (long) variants.size() * design.folds().size() + 1)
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
            fitted = Parallel.map(chosen.size(), run.workers(), i -> fit(chosen.get(i), rows.examples(), task));
        }
        Observations scored = rows.scored();
        List<Trial> onTraining = Parallel.map(
                fitted.size(),
                run.workers(),
                i -> Trial.onItself(new Metric.Predictions(
                        fitted.get(i).predict(scored.examples().table()), scored.observed())));
        Panel panel = panel(chosen, validated ? trials : onTraining);
        HabitatModels models = new HabitatModels(
                rows.subject(),
                rows.type(),
                rows.levels(),
                panel,
                fitted,
                Scaling.fit(rows.examples().table(), rows.examples().variables()));

        Map<String, Trial> training = panel.trials(rows.type(), onTraining);
        Map<String, Trial> validation = validated ? panel.trials(rows.type(), trials) : Map.of();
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
                        design.description(),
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
        List<List<Metric.Predictions>> folds = Parallel.map(design.folds().size(), run.workers(), i -> {
            Fold fold = design.folds().get(i);
            Model model = fit(candidate, rows.examples().select(fold.train()), task);
            return Stream.of(fold.test(), rows.type().isYesOrNo() ? rows.scoredAmong(fold.train()) : new int[0])
                    .map(some -> new Metric.Predictions(
                            model.predict(rows.examples().table().select(some)), Rows.select(rows.observed(), some)))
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
        Map<String, double[][]> predicted = models.predict(others.examples().table());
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
                        folds.getN() > 1 ? folds.getStandardDeviation() : Double.NaN));
            }
        });
        return scores;
    }
}
