package lore.predict.habitat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.tables.PointTable;
import lore.model.learning.Variable;
import lore.model.validation.Fold;
import lore.model.validation.ValidationDesign;

/** The folds of a study, from the same designs and flags as a run's. */
final class HabitatFolds {

    private HabitatFolds() {}

    /** A design for each repeat. One that is the same as an earlier one is left out, since it would only seem to add evidence. */
    static List<ValidationDesign> repeated(Observations rows, Settings options) {
        Set<Set<List<Integer>>> seen = new HashSet<>();
        return IntStream.range(0, options.get(HabitatOptions.REPEATS))
                .mapToObj(repeat -> of(rows, options.with(RunSettings.SEED, BackgroundSampler.seedOf(repeat, options))))
                .filter(design -> seen.add(design.folds().stream()
                        .map(fold -> Arrays.stream(fold.test()).boxed().toList())
                        .collect(Collectors.toSet())))
                .toList();
    }

    private static boolean backgroundLacks(Observations rows, String column) {
        return Arrays.stream(rows.rowsWith(0)).allMatch(rows.points().table().text(column)::isEmpty);
    }

    /** Only folds that can be fitted and scored. */
    private static ValidationDesign of(Observations rows, Settings options) {
        if (options.get(HabitatOptions.FIT_ONLY)) {
            return new ValidationDesign(List.of(), Rows.all(rows.size()), "not cross-validated");
        }
        boolean placed = Arrays.stream(rows.points().latitudes()).noneMatch(Double::isNaN);
        boolean chosen = options.isGiven(TrainSettings.DESIGN) || options.isGiven(TrainSettings.FOLD_COLUMN);
        Settings settings = placed || chosen ? options : options.with(TrainSettings.DESIGN, "random");
        TrainSettings.Design kind = ValidationDesign.kind(settings);
        if (!placed
                && !Set.of(TrainSettings.Design.RANDOM, TrainSettings.Design.COLUMN, TrainSettings.Design.ENVIRONMENT)
                        .contains(kind)) {
            throw new BadInputException("--validation " + Setting.spelling(kind)
                    + " needs a position for every row. Use random, column or environment.");
        }
        boolean presencesAlone = rows.type() == ResponseType.PRESENCE
                && (kind == TrainSettings.Design.LEAVE_ONE_OUT
                        || kind == TrainSettings.Design.LEAVE_GROUP_OUT
                        || (kind == TrainSettings.Design.COLUMN
                                && backgroundLacks(rows, options.get(TrainSettings.FOLD_COLUMN))));
        ValidationDesign design = presencesAlone
                ? ofPresences(rows, placed, settings)
                : ValidationDesign.of(sample(rows, placed), settings);
        List<Fold> usable = design.folds().stream()
                .map(fold -> new Fold(fold.train(), rows.scoredAmong(fold.test())))
                .filter(fold -> varies(rows, rows.scoredAmong(fold.train()))
                        && (fold.test().length == 1 || !rows.type().isYesOrNo() || varies(rows, fold.test())))
                .toList();
        String why = placed || chosen ? "" : " (spatial folds need a position for every row)";
        int dropped = design.folds().size() - usable.size();
        return new ValidationDesign(
                usable,
                placed ? design.blocks() : Rows.all(rows.size()),
                design.description() + why + (dropped == 0 ? "" : ", less " + dropped + " that had one outcome only"));
    }

    /** Presences are held out, and the whole background serves on both sides. */
    private static ValidationDesign ofPresences(Observations rows, boolean placed, Settings settings) {
        int[] presences = rows.scoredAmong(rows.rowsWith(1));
        ValidationDesign design = ValidationDesign.of(sample(rows.select(presences), placed), settings);
        UnaryOperator<int[]> withBackground =
                some -> IntStream.concat(Arrays.stream(Rows.select(presences, some)), Arrays.stream(rows.rowsWith(0)))
                        .toArray();
        return new ValidationDesign(
                design.folds().stream()
                        .map(fold -> new Fold(withBackground.apply(fold.train()), withBackground.apply(fold.test())))
                        .toList(),
                Rows.all(rows.size()),
                design.description());
    }

    private static ValidationDesign.Sample sample(Observations rows, boolean placed) {
        PointTable points = placed
                ? rows.points()
                : new PointTable(rows.points().table(), new double[rows.size()], new double[rows.size()]);
        PointTable core =
                rows.type() == ResponseType.PRESENCE ? points.select(rows.scoredAmong(rows.rowsWith(1))) : points;
        boolean classes = rows.type().isYesOrNo() || rows.type().hasClasses();
        Table variables = rows.examples().table();
        return new ValidationDesign.Sample(
                points.latitudes(),
                points.longitudes(),
                Arrays.stream(rows.observed())
                        .mapToInt(value -> classes ? (int) value : 0)
                        .toArray(),
                ValidationDesign.blockKm(core.latitudes(), core.longitudes(), Double.POSITIVE_INFINITY),
                points.table()::text,
                asked -> {
                    List<String> numbers = rows.examples().variables().stream()
                            .filter(variable -> !variable.categorical())
                            .map(Variable::name)
                            .toList();
                    String name = numbers.stream()
                            .filter(number -> asked.map(number::equals).orElse(true))
                            .findFirst()
                            .orElseThrow(() -> new BadInputException(
                                    "--validation environment needs a numeric variable as its --fold-column: "
                                            + Text.some(numbers) + "."));
                    return Map.entry(name, Vectors.toDoubles(variables.floats(name)));
                });
    }

    static boolean varies(Observations rows, int[] some) {
        return Arrays.stream(some).anyMatch(row -> rows.observed()[row] != rows.observed()[some[0]]);
    }
}
