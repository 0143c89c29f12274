package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
import lore.core.table.Quantiles;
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
        rows = observations.with(
                new Examples(given.table(), given.variables(), given.response(), weights, design.blocks()));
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
        List<double[][]> onTraining = Parallel.map(
                fitted.size(),
                run.workers(),
                i -> fitted.get(i).predict(rows.examples().table()));
        List<Trial> basis =
                validated ? trials : onTraining.stream().map(this::selfTrial).toList();
        Panel panel = panel(chosen, basis);
        Map<String, Trial> all = withEnsembles(panel, basis);
        double[][] headline = requireNonNull(
                panel.extend(onTraining, panel.headline()::equals).get(panel.headline()));
        double cutoff = Quantiles.of(
                Arrays.stream(rows.rowsWith(1))
                        .mapToDouble(row -> headline[row][0])
                        .toArray(),
                0.1);
        HabitatModels models = new HabitatModels(
                rows.subject(),
                rows.type(),
                rows.levels(),
                panel,
                fitted,
                cutoff,
                Scaling.fit(rows.examples().table(), rows.examples().variables()));

        List<HabitatResults.Score> scores = new ArrayList<>();
        panel.extend(onTraining, name -> true)
                .forEach((name, predicted) -> score(name, "training", selfTrial(predicted), panel, scores));
        if (validated) {
            all.forEach((name, trial) -> score(name, "validation", trial, panel, scores));
        }
        evaluation.ifPresent(others -> evaluate(models, others, all, scores));
        Explanations explanations = new Explanations(models, rows, options.get(RunSettings.SEED), run.workers());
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
                        explanations.residuals(validated ? all : Map.of())));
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
            return Stream.of(fold.test(), rows.type().isYesOrNo() ? fold.train() : new int[0])
                    .map(some -> new Metric.Predictions(
                            model.predict(rows.examples().table().select(some)), Rows.select(rows.observed(), some)))
                    .toList();
        });
        return new Trial(
                folds.stream().map(fold -> fold.get(0)).toList(),
                folds.stream().map(fold -> fold.get(1)).toList());
    }

    private Trial selfTrial(double[][] onTraining) {
        List<Metric.Predictions> all = List.of(new Metric.Predictions(onTraining, rows.observed()));
        return new Trial(all, all);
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
                .calibrated(
                        rows.type(),
                        trials.stream()
                                .map(trial -> trial.heldOut().predicted())
                                .toList(),
                        trials.get(0).heldOut().observed());
    }

    /** In each fold, the ensembles of that fold's own fits and cutoffs. */
    private Map<String, Trial> withEnsembles(Panel panel, List<Trial> trials) {
        Map<String, Trial> all = new LinkedHashMap<>();
        panel.predictors().forEach(name -> all.put(name, new Trial(new ArrayList<>(), new ArrayList<>())));
        for (int fold : Rows.all(trials.get(0).tested().size())) {
            Panel own = panel.calibrated(
                    rows.type(),
                    trials.stream()
                            .map(trial -> trial.calibration().get(fold).predicted())
                            .toList(),
                    trials.get(0).calibration().get(fold).observed());
            for (Function<Trial, List<Metric.Predictions>> side :
                    List.<Function<Trial, List<Metric.Predictions>>>of(Trial::tested, Trial::calibration)) {
                double[] observed = side.apply(trials.get(0)).get(fold).observed();
                own.extend(
                                trials.stream()
                                        .map(trial ->
                                                side.apply(trial).get(fold).predicted())
                                        .toList(),
                                all::containsKey)
                        .forEach((name, predicted) -> side.apply(requireNonNull(all.get(name)))
                                .add(new Metric.Predictions(predicted, observed)));
            }
        }
        return all;
    }

    /** Cutoffs come from the held-out predictions, since a forest's on its own training rows are too good. */
    private void evaluate(
            HabitatModels models, Observations others, Map<String, Trial> trials, List<HabitatResults.Score> scores) {
        if (others.size() == 0) {
            throw new BadInputException("No evaluation row has the response and every variable.");
        }
        Map<String, double[][]> predicted = models.predict(others.examples().table());
        trials.forEach((name, trial) -> score(
                name,
                "evaluation",
                new Trial(
                        List.of(new Metric.Predictions(requireNonNull(predicted.get(name)), others.observed())),
                        List.of(trial.heldOut())),
                models.panel(),
                scores));
    }

    private void score(String model, String set, Trial trial, Panel panel, List<HabitatResults.Score> scores) {
        for (Metric each : panel.predictors().contains(model) ? rows.type().metrics() : List.<Metric>of()) {
            DescriptiveStatistics folds = trial.scores(each);
            scores.add(new HabitatResults.Score(
                    model,
                    set,
                    Setting.spelling(each),
                    folds.getMean(),
                    folds.getN() > 1 ? folds.getStandardDeviation() : Double.NaN));
        }
    }
}
