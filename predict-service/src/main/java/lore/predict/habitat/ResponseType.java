package lore.predict.habitat;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.Setting;
import lore.model.learning.Response;
import lore.model.validation.Metric;

/** What was observed at each place. */
enum ResponseType {
    /** Presences, set against background points where the taxon may or may not be. */
    PRESENCE,
    BINARY,
    COUNT,
    ABUNDANCE,
    /** A share from 0 to 1. */
    RELATIVE,
    ORDINAL,
    MULTICLASS;

    /** From the values of a numeric column; NaN is passed over. */
    static ResponseType ofNumbers(double[] values) {
        return Stream.of(BINARY, COUNT, RELATIVE)
                .filter(type -> Arrays.stream(values).allMatch(value -> Double.isNaN(value) || type.allows(value)))
                .findFirst()
                .orElse(ABUNDANCE);
    }

    boolean allows(double value) {
        return switch (this) {
            case PRESENCE, BINARY -> value == 0 || value == 1;
            case COUNT -> value >= 0 && value == Math.rint(value);
            case RELATIVE -> value >= 0 && value <= 1;
            case ABUNDANCE, ORDINAL, MULTICLASS -> true;
        };
    }

    boolean isYesOrNo() {
        return this == PRESENCE || this == BINARY;
    }

    boolean hasClasses() {
        return this == ORDINAL || this == MULTICLASS;
    }

    Response response(double[] values, int classes) {
        return switch (this) {
            case PRESENCE, BINARY -> new Response(Response.Kind.CLASSES, values, 2);
            case ORDINAL, MULTICLASS -> new Response(Response.Kind.CLASSES, values, classes);
            case COUNT -> Response.numbers(Response.Kind.COUNT, values);
            case ABUNDANCE -> Response.numbers(Response.Kind.ABUNDANCE, values);
            case RELATIVE -> Response.numbers(Response.Kind.RELATIVE, values);
        };
    }

    /** The first is the default. */
    List<Metric> metrics() {
        if (isYesOrNo()) {
            return List.of(Metric.AUC, Metric.TSS, Metric.KAPPA, Metric.BOYCE);
        }
        return hasClasses()
                ? List.of(Metric.ACCURACY, Metric.F1)
                : List.of(Metric.RMSE, Metric.MAE, Metric.MAX_ERROR, Metric.R2);
    }

    String quantity() {
        return switch (this) {
            case PRESENCE -> "Suitability";
            case BINARY -> "Chance of presence";
            case COUNT -> "Expected count";
            case ABUNDANCE -> "Expected abundance";
            case RELATIVE -> "Expected share";
            case ORDINAL, MULTICLASS -> "Chance of the class";
        };
    }

    /** Those asked for, once each, or all that suit this type if none is. One that does not suit is refused. */
    <E extends Enum<E>> List<E> choose(List<E> asked, List<E> suited, Setting<?> setting) {
        for (E choice : asked) {
            if (!suited.contains(choice)) {
                throw new BadInputException(Text.format(
                        "%s %s does not suit a response of type %s. Choose from %s.",
                        setting.flag(),
                        Setting.spelling(choice),
                        Setting.spelling(this),
                        suited.stream().map(Setting::spelling).collect(joining(", "))));
            }
        }
        return asked.isEmpty() ? suited : asked.stream().distinct().toList();
    }
}
