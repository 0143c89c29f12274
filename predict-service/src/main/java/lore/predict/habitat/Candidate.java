package lore.predict.habitat;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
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
import lore.model.learning.BalancedBagging;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.OrderedClasses;
import lore.model.learning.PresenceModel;
import lore.model.maxent.Maxent;
import lore.model.network.Architecture;
import lore.model.network.LoreNet;
import lore.model.network.Schedule;
import lore.model.regression.CurvedRegression;
import lore.model.regression.LinearDiscriminant;
import lore.model.regression.Mars;
import lore.model.regression.Regression;
import lore.model.trees.BoostedTrees;
import lore.model.trees.DownsampledForest;
import lore.model.trees.RandomForest;
import lore.model.trees.SingleTree;

/** A learner with its parameters set. For a yes-or-no response, its models give the one chance of a yes. */
record Candidate(String name, String parameters, Learner learner) {

    /** Chosen on half of the NCEAS benchmark's regions: see scripts/benchmark-habitat. */
    private static final List<Algorithm> FOR_PRESENCES =
            List.of(Algorithm.MAXENT, Algorithm.SPLINES, Algorithm.FOREST, Algorithm.BOOSTED);

    /** For each learner that is asked for, its own parameters and then, when tuning, the others to try. */
    static List<List<Candidate>> of(ResponseType type, Settings options) {
        List<Algorithm> chosen = learners(type, options);
        if (options.get(HabitatOptions.TRANSFORM) == Maxent.Output.RAW && !chosen.equals(List.of(Algorithm.MAXENT))) {
            throw new BadInputException(
                    "--transform raw is on a scale of its own, so it needs --learners maxent and no other.");
        }
        Map<LearnerParameter, Double> given = new EnumMap<>(LearnerParameter.class);
        for (LearnerParameter.Value set : options.get(HabitatOptions.PARAMETERS)) {
            if (!chosen.contains(set.parameter().learner())) {
                throw new BadInputException("--parameters sets "
                        + set.parameter().key() + ", but that learner is not used. Add it to --learners.");
            }
            given.put(set.parameter(), set.value());
        }
        return chosen.stream()
                .map(algorithm -> (algorithm == Algorithm.MAXENT ? maxent(options) : variants(algorithm, type, given))
                        .limit(options.get(HabitatOptions.TUNE) ? Integer.MAX_VALUE : 1)
                        .toList())
                .toList();
    }

    /** With no learner named, any of Maxent's own flags asks for Maxent. */
    private static List<Algorithm> learners(ResponseType type, Settings options) {
        List<Algorithm> asked = options.get(HabitatOptions.LEARNERS);
        if (asked.isEmpty() && type == ResponseType.PRESENCE) {
            return HabitatOptions.MAXENT.settings().stream().anyMatch(options::isGiven)
                    ? List.of(Algorithm.MAXENT)
                    : FOR_PRESENCES;
        }
        List<Algorithm> suited = Stream.of(Algorithm.values())
                .filter(algorithm -> switch (algorithm) {
                    case MAXENT, ENVELOPE -> type.isYesOrNo();
                    case FDA -> type.isYesOrNo() || type.hasClasses();
                    default -> true;
                })
                .toList();
        return type.choose(asked, suited, HabitatOptions.LEARNERS);
    }

    private static Stream<Candidate> maxent(Settings options) {
        return Stream.of(options.get(HabitatOptions.MULTIPLIER), 0.5, 1.0, 2.0, 4.0)
                .distinct()
                .map(multiplier -> new Candidate(
                        Setting.spelling(Algorithm.MAXENT),
                        "multiplier " + Text.plain(multiplier),
                        adapted(
                                new Maxent(
                                        Set.copyOf(options.get(HabitatOptions.FEATURE_TYPES)),
                                        multiplier,
                                        options.get(HabitatOptions.TRANSFORM),
                                        !options.get(HabitatOptions.NO_CLAMP)),
                                ResponseType.BINARY)));
    }

    /** A parameter that the user set is not tuned. */
    private static Stream<Candidate> variants(
            Algorithm algorithm, ResponseType type, Map<LearnerParameter, Double> given) {
        List<LearnerParameter> own = LearnerParameter.of(algorithm);
        LearnerParameter tuned = own.get(0);
        return (given.containsKey(tuned) ? List.of(given.get(tuned)) : tuned.tried(type))
                .stream().map(tried -> {
                    ToDoubleFunction<LearnerParameter> values = parameter -> parameter == tuned
                            ? tried
                            : given.getOrDefault(
                                    parameter, parameter.tried(type).get(0));
                    return new Candidate(
                            Setting.spelling(algorithm),
                            own.stream()
                                    .filter(parameter -> parameter == tuned || given.containsKey(parameter))
                                    .map(parameter -> parameter.describe(values.applyAsDouble(parameter)))
                                    .collect(Collectors.joining(", ")),
                            adapted(learner(algorithm, type == ResponseType.PRESENCE, values), type));
                });
    }

    private static Learner learner(Algorithm algorithm, boolean presences, ToDoubleFunction<LearnerParameter> number) {
        ToIntFunction<LearnerParameter> whole = parameter -> (int) number.applyAsDouble(parameter);
        return switch (algorithm) {
            case MAXENT -> throw new IllegalArgumentException("Maxent has flags of its own");
            case REGRESSION ->
                new CurvedRegression(
                        CurvedRegression.Basis.QUADRATIC,
                        ridge(number.applyAsDouble(LearnerParameter.REGRESSION_RIDGE)));
            case SPLINES ->
                new CurvedRegression(
                        CurvedRegression.Basis.SPLINE, ridge(number.applyAsDouble(LearnerParameter.SPLINES_RIDGE)));
            case TREE ->
                new SingleTree(
                        whole.applyAsInt(LearnerParameter.TREE_DEPTH),
                        whole.applyAsInt(LearnerParameter.TREE_LEAF_SIZE));
            case FOREST -> {
                int trees = whole.applyAsInt(LearnerParameter.FOREST_TREES);
                int leafSize = whole.applyAsInt(LearnerParameter.FOREST_LEAF_SIZE);
                yield presences ? new DownsampledForest(trees, leafSize) : new RandomForest(trees, 12, leafSize);
            }
            case BOOSTED ->
                new BoostedTrees(
                        whole.applyAsInt(LearnerParameter.BOOSTED_ROUNDS),
                        whole.applyAsInt(LearnerParameter.BOOSTED_DEPTH),
                        number.applyAsDouble(LearnerParameter.BOOSTED_RATE));
            case NETWORK -> network(whole.applyAsInt(LearnerParameter.NETWORK_WIDTH), presences);
            case ENVELOPE -> new RangeEnvelope(number.applyAsDouble(LearnerParameter.ENVELOPE_TAIL));
            case MARS ->
                new Mars(
                        whole.applyAsInt(LearnerParameter.MARS_TERMS),
                        number.applyAsDouble(LearnerParameter.MARS_PENALTY),
                        ridge(0.001));
            case FDA ->
                new Mars(
                        whole.applyAsInt(LearnerParameter.FDA_TERMS),
                        number.applyAsDouble(LearnerParameter.FDA_PENALTY),
                        new LinearDiscriminant());
        };
    }

    private static Regression ridge(double penalty) {
        return new Regression(penalty, 1e-7);
    }

    /** A few held-out presences cannot say when to stop, so on presences it trains for a set, short time. */
    private static Learner network(int width, boolean presences) {
        Schedule schedule = presences ? new Schedule(128, 12, 12, 0.01, 12, 0.1, 0) : Schedule.SHORT;
        Learner network = new LoreNet(new Architecture(width, 1, 1, 1, 1, 8), schedule, "cpu", Progress.SILENT);
        return presences ? new BalancedBagging(network, 2, 1000) : network;
    }

    private static Learner adapted(Learner learner, ResponseType type) {
        if (!type.isYesOrNo()) {
            return type == ResponseType.ORDINAL ? new OrderedClasses(learner) : learner;
        }
        return (examples, seed) ->
                new PresenceModel(learner.fit(type == ResponseType.PRESENCE ? balanced(examples) : examples, seed));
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
