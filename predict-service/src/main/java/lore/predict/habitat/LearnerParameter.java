package lore.predict.habitat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Numbers;
import lore.core.settings.AfterSplitSettings.Algorithm;
import lore.core.settings.Setting;

/** What {@code --parameters} can set. Maxent has flags of its own. */
enum LearnerParameter {
    REGRESSION_RIDGE(Algorithm.REGRESSION, 0, 1000, 0.001, 0.01, 0.1),
    SPLINES_RIDGE(Algorithm.SPLINES, 0, 1000, 0.01, 0.001, 0.1),
    TREE_DEPTH(Algorithm.TREE, 1, 30, 5, 3, 8),
    TREE_LEAF_SIZE(Algorithm.TREE, 1, 10_000, 20),
    FOREST_LEAF_SIZE(Algorithm.FOREST, 1, 10_000, 5, 1, 20),
    FOREST_TREES(Algorithm.FOREST, 1, 5000, 200),
    BOOSTED_DEPTH(Algorithm.BOOSTED, 1, 30, 3, 2, 6),
    BOOSTED_ROUNDS(Algorithm.BOOSTED, 1, 10_000, 150),
    BOOSTED_RATE(Algorithm.BOOSTED, 0.0001, 1, 0.05),
    NETWORK_WIDTH(Algorithm.NETWORK, 4, 1024, 32, 16, 64),
    ENVELOPE_TAIL(Algorithm.ENVELOPE, 0, 0.49, 0.025, 0, 0.1),
    MARS_TERMS(Algorithm.MARS, 2, 200, 21, 11, 41),
    MARS_PENALTY(Algorithm.MARS, 0, 100, 2),
    FDA_TERMS(Algorithm.FDA, 2, 200, 21, 11, 41),
    FDA_PENALTY(Algorithm.FDA, 0, 100, 2);

    /** As the user set it. */
    record Value(LearnerParameter parameter, double value) {}

    private final Algorithm learner;
    private final double min;
    private final double max;

    @SuppressWarnings("ImmutableEnumChecker") // an immutable list
    private final List<Double> values;

    /** The default, then any others that tuning tries. A parameter that starts from 1 or more is a whole number. */
    LearnerParameter(Algorithm learner, double min, double max, double... values) {
        this.learner = learner;
        this.min = min;
        this.max = max;
        this.values = Arrays.stream(values).boxed().toList();
    }

    /** The one that is tuned comes first. */
    static List<LearnerParameter> of(Algorithm learner) {
        return Stream.of(values()).filter(each -> each.learner == learner).toList();
    }

    static Value parse(String text) {
        String[] parts = text.split("=", -1);
        LearnerParameter parameter = Stream.of(values())
                .filter(each -> parts.length == 2 && CellText.key(each.key()).equals(CellText.key(parts[0])))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("must be one of "
                        + Stream.of(values()).map(LearnerParameter::key).collect(Collectors.joining(", "))
                        + ", then an equals sign and a number; Maxent has flags of its own"));
        double value = Numbers.parse(parts[1]);
        boolean whole = parameter.min >= 1;
        if (!(value >= parameter.min && value <= parameter.max) || (whole && value != Math.rint(value))) {
            throw new IllegalArgumentException(Text.format(
                    "must give %s a %snumber from %s to %s",
                    parameter.key(), whole ? "whole " : "", Text.plain(parameter.min), Text.plain(parameter.max)));
        }
        return new Value(parameter, value);
    }

    Algorithm learner() {
        return learner;
    }

    /** The default first. The forest for presences has few rows to a tree, so it grows more trees, and in full. */
    List<Double> tried(ResponseType type) {
        if (type == ResponseType.PRESENCE && learner == Algorithm.FOREST) {
            return this == FOREST_TREES ? List.of(300.0) : List.of(1.0, 5.0, 20.0);
        }
        return values;
    }

    /** "forest.leaf-size". */
    String key() {
        return Setting.spelling(this).replaceFirst("-", ".");
    }

    /** "leaf size 5". */
    String describe(double value) {
        return key().replaceFirst(".*\\.", "").replace('-', ' ') + " " + Text.plain(value);
    }
}
