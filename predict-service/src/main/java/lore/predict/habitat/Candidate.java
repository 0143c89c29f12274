package lore.predict.habitat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.AfterSplitSettings.Algorithm;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.table.Vectors;
import lore.model.envelope.RangeEnvelope;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Model;
import lore.model.learning.OrderedClasses;
import lore.model.maxent.Maxent;
import lore.model.network.Architecture;
import lore.model.network.LoreNet;
import lore.model.network.Schedule;
import lore.model.regression.CurvedRegression;
import lore.model.regression.Regression;
import lore.model.trees.BoostedTrees;
import lore.model.trees.RandomForest;
import lore.model.trees.SingleTree;

/** A learner with its parameters set. For a yes-or-no response, its models give the one chance of a yes. */
record Candidate(String name, String parameters, Learner learner) {

    /** For each learner that is asked for, its default parameters and then, when tuning, the others to try. */
    static List<List<Candidate>> of(ResponseType type, Settings options) {
        List<Algorithm> asked = options.get(HabitatOptions.LEARNERS);
        List<Algorithm> suited = Stream.of(Algorithm.values())
                .filter(algorithm ->
                        type.isYesOrNo() || (algorithm != Algorithm.MAXENT && algorithm != Algorithm.ENVELOPE))
                .toList();
        List<Algorithm> chosen = asked.isEmpty() && type == ResponseType.PRESENCE
                ? List.of(Algorithm.MAXENT)
                : type.choose(asked, suited, HabitatOptions.LEARNERS);
        if (options.get(HabitatOptions.TRANSFORM) == Maxent.Output.RAW && !chosen.equals(List.of(Algorithm.MAXENT))) {
            throw new BadInputException(
                    "--transform raw is on a scale of its own, so it needs --learners maxent and no other.");
        }
        return chosen.stream()
                .map(algorithm -> variants(algorithm, options)
                        .limit(options.get(HabitatOptions.TUNE) ? Integer.MAX_VALUE : 1)
                        .map(variant -> new Candidate(
                                Setting.spelling(algorithm), variant.getKey(), adapted(variant.getValue(), type)))
                        .toList())
                .toList();
    }

    private static Stream<Map.Entry<String, Learner>> variants(Algorithm algorithm, Settings options) {
        return switch (algorithm) {
            case MAXENT ->
                trying(
                        "multiplier",
                        multiplier -> new Maxent(
                                Set.copyOf(options.get(HabitatOptions.FEATURE_TYPES)),
                                multiplier,
                                options.get(HabitatOptions.TRANSFORM),
                                !options.get(HabitatOptions.NO_CLAMP)),
                        options.get(HabitatOptions.MULTIPLIER),
                        0.5,
                        1,
                        2,
                        4);
            case REGRESSION ->
                trying("ridge", ridge -> curved(CurvedRegression.Basis.QUADRATIC, ridge), 0.001, 0.01, 0.1);
            case SPLINES -> trying("ridge", ridge -> curved(CurvedRegression.Basis.SPLINE, ridge), 0.01, 0.001, 0.1);
            case TREE -> trying("depth", depth -> new SingleTree((int) depth, 20), 5, 3, 8);
            case FOREST -> trying("leaf size", leaf -> new RandomForest(200, 12, leaf), 5, 1, 20);
            case BOOSTED -> trying("depth", depth -> new BoostedTrees(150, (int) depth, 0.05), 3, 2, 6);
            case NETWORK ->
                trying(
                        "width",
                        width -> new LoreNet(
                                new Architecture((int) width, 1, 1, 1, 1, 8), Schedule.SHORT, "cpu", Progress.SILENT),
                        32,
                        16,
                        64);
            case ENVELOPE -> trying("tail", RangeEnvelope::new, 0.025, 0, 0.1);
        };
    }

    private static Learner curved(CurvedRegression.Basis basis, double ridge) {
        return new CurvedRegression(basis, new Regression(ridge, 1e-7));
    }

    private static Stream<Map.Entry<String, Learner>> trying(
            String parameter, DoubleFunction<Learner> learner, double... values) {
        return Arrays.stream(values)
                .distinct()
                .mapToObj(value -> Map.entry(parameter + " " + Text.plain(value), learner.apply(value)));
    }

    private static Learner adapted(Learner learner, ResponseType type) {
        if (!type.isYesOrNo()) {
            return type == ResponseType.ORDINAL ? new OrderedClasses(learner) : learner;
        }
        boolean balance = type == ResponseType.PRESENCE && !(learner instanceof Maxent);
        return (examples, seed) -> {
            Model model = learner.fit(balance ? balanced(examples) : examples, seed);
            return rows -> Stream.of(model.predict(rows))
                    .map(chances -> new double[] {chances[1]})
                    .toArray(double[][]::new);
        };
    }

    /** The number of background points is arbitrary, so together they weigh as much as the presences. */
    private static Examples balanced(Examples examples) {
        double[] observed = examples.response().values();
        double presences = Vectors.dot(observed, examples.weights());
        double background = Arrays.stream(examples.weights()).sum() - presences;
        return examples.weighted(IntStream.range(0, observed.length)
                .mapToDouble(row -> examples.weights()[row] * (observed[row] == 1 ? 1 : presences / background))
                .toArray());
    }
}
