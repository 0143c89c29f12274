package lore.predict.habitat;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Numbers;
import lore.core.input.TermColumns;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.gis.layers.RasterStack;
import lore.gis.tables.PointTable;
import lore.model.learning.Examples;
import lore.model.learning.Response;

/** Observations from a user's table: those to fit to, and any to evaluate on. */
record Survey(Predictors predictors, Observations fitting, Optional<Observations> evaluation) {

    /** How a column's cells stand for the response. */
    private record Coding(String column, ResponseType type, List<String> levels) {

        static Coding of(Table table, String column, Settings options) {
            List<String> given = options.get(HabitatOptions.LEVELS).stream()
                    .map(Variables::level)
                    .distinct()
                    .toList();
            boolean numeric = Variables.isNumeric(table.text(column));
            boolean truths = table.text(column).counts().keySet().stream()
                    .allMatch(cell -> CellText.value(cell).matches("(?i)|true|false|yes|no"));
            ResponseType type = options.find(HabitatOptions.TYPE).orElseGet(() -> {
                if (!given.isEmpty()) {
                    return given.size() == 2 ? ResponseType.BINARY : ResponseType.ORDINAL;
                }
                return numeric
                        ? ResponseType.ofNumbers(Variables.numbers(table, column))
                        : truths ? ResponseType.BINARY : ResponseType.MULTICLASS;
            });
            if (!given.isEmpty() || !(type.hasClasses() || (type.isYesOrNo() && truths && !numeric))) {
                return new Coding(column, type, given);
            }
            if (type == ResponseType.ORDINAL && !numeric) {
                throw new BadInputException("Give the classes of " + column + " in their order, with --levels.");
            }
            // Sorted as text, "no" and "false" come before "yes" and "true".
            Comparator<String> order =
                    numeric ? Comparator.comparingDouble(Numbers::parse) : String.CASE_INSENSITIVE_ORDER;
            return new Coding(
                    column,
                    type,
                    Variables.categories(table, column).counts().keySet().stream()
                            .filter(level -> !level.isEmpty())
                            .sorted(order)
                            .toList());
        }

        Response read(Table table) {
            TextColumn cells = table.text(column);
            double[] values = levels.isEmpty()
                    ? Variables.numbers(table, column)
                    : Numbers.each(
                            cells,
                            cell -> Variables.level(cell).isEmpty()
                                    ? Double.NaN
                                    : levels.indexOf(Variables.level(cell)));
            for (int row : Rows.where(
                    values.length,
                    row -> !Double.isNaN(values[row])
                            && (!type.allows(values[row]) || (!levels.isEmpty() && values[row] < 0)))) {
                throw new BadInputException(Text.format(
                        "The column %s has \"%s\", which a response of type %s%s cannot be. Mend it, or change --response-type or --levels.",
                        column,
                        cells.text(row),
                        Setting.spelling(type),
                        levels.isEmpty() ? "" : " (" + Text.some(levels) + ")"));
            }
            return type.response(values, levels.size());
        }
    }

    static Survey read(Settings options, StageRun run) {
        Path file = options.get(HabitatOptions.RECORDS);
        PointTable all = PointTable.read(file, options, run::warn);
        List<RowFilter> heldBack = options.get(HabitatOptions.EVALUATE_WHERE);
        Optional<PointTable> second =
                options.find(HabitatOptions.EVALUATION).map(other -> PointTable.read(other, options, run::warn));
        IntPredicate wanted = RowFilter.all(options.get(HabitatOptions.WHERE), all.table());
        IntPredicate evaluated =
                heldBack.isEmpty() || second.isPresent() ? row -> false : RowFilter.all(heldBack, all.table());
        int[] fitted = Rows.where(all.size(), wanted.and(evaluated.negate()));
        Optional<PointTable> scored = heldBack.isEmpty() && second.isEmpty()
                ? Optional.empty()
                : Optional.of(toEvaluate(second.orElse(all), options));

        RasterStack rasters = RasterStack.at(options.get(HabitatOptions.RASTERS), options.get(FeatureSettings.NODATA));
        Predictors predictors = Predictors.of(rasters, all.table(), spareColumns(all.table(), options), options);
        run.progress().note("Variables: " + Text.some(predictors.names()));
        Optional<Coding> coding =
                options.find(HabitatOptions.RESPONSE).map(column -> Coding.of(all.table(), column, options));
        if (coding.isPresent() && predictors.names().contains(coding.get().column)) {
            throw new BadInputException(coding.get().column + " is the response, so it cannot be a variable too.");
        }
        Function<PointTable, Observations> observer = coding.map(code -> responses(code, predictors, run))
                .orElseGet(() -> presences(file, all.select(fitted), predictors, options, run));
        return new Survey(
                predictors,
                weighted(observer.apply(all.select(fitted)), options).withoutGaps("row", run::warn),
                scored.map(points -> observer.apply(points).withoutGaps("evaluation row", run::warn)));
    }

    /** --where holds here too, except for the columns that --evaluate-where names and those that the table lacks. */
    private static PointTable toEvaluate(PointTable points, Settings options) {
        List<RowFilter> filters = new ArrayList<>(options.get(HabitatOptions.EVALUATE_WHERE));
        Set<String> named = filters.stream().map(RowFilter::column).collect(toSet());
        options.get(HabitatOptions.WHERE).stream()
                .filter(filter ->
                        !named.contains(filter.column()) && points.table().has(filter.column()))
                .forEach(filters::add);
        return points.select(Rows.where(points.size(), RowFilter.all(filters, points.table())));
    }

    private static Function<PointTable, Observations> responses(Coding coding, Predictors predictors, StageRun run) {
        return points -> new Observations(
                coding.column,
                coding.type,
                coding.type.hasClasses() ? coding.levels : List.of(),
                Examples.of(predictors.at(points, run), predictors.variables(), coding.read(points.table())),
                points);
    }

    private static Function<PointTable, Observations> presences(
            Path file, PointTable fitted, Predictors predictors, Settings options, StageRun run) {
        if (!predictors.areAllRasters()) {
            throw new BadInputException(
                    "With no --response every row is a presence, and the background is drawn from rasters."
                            + " Give --rasters for every variable, or name the column to predict with --response.");
        }
        Observations background = predictors.background(fitted, options, run);
        List<RowFilter> where = options.get(HabitatOptions.WHERE);
        String subject = where.isEmpty()
                ? String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "")
                : where.get(0).value();
        return points -> Observations.ofPresences(
                subject, points, Vectors.filled(points.size(), 1), predictors.at(points, run), background);
    }

    /** The user's weights, scaled to a mean of 1. Drawn background points keep theirs. */
    private static Observations weighted(Observations rows, Settings options) {
        return options.find(HabitatOptions.WEIGHTS)
                .map(column -> {
                    double[] given = Variables.numbers(rows.points().table(), column);
                    int[] own = options.isGiven(HabitatOptions.RESPONSE) ? Rows.all(given.length) : rows.rowsWith(1);
                    if (!Arrays.stream(own).allMatch(row -> given[row] > 0)) {
                        throw new BadInputException(
                                "Every weight in the column " + column + " must be a number above 0.");
                    }
                    double mean =
                            Arrays.stream(Rows.select(given, own)).average().orElse(1);
                    return rows.with(rows.examples()
                            .weighted(Arrays.stream(given)
                                    .map(weight -> Double.isNaN(weight) ? 1 : weight / mean)
                                    .toArray()));
                })
                .orElse(rows);
    }

    /** The columns that have no other job, and are not a record's position, name, date or the like. */
    private static List<String> spareColumns(Table table, Settings options) {
        Set<String> taken = new HashSet<>(TermColumns.of(table).asMap().values());
        Stream.of(HabitatOptions.RESPONSE, HabitatOptions.WEIGHTS)
                .forEach(setting -> options.find(setting).ifPresent(taken::add));
        if (options.get(TrainSettings.DESIGN) != TrainSettings.Design.ENVIRONMENT) {
            options.find(TrainSettings.FOLD_COLUMN).ifPresent(taken::add);
        }
        Stream.of(HabitatOptions.WHERE, HabitatOptions.EVALUATE_WHERE)
                .forEach(setting -> options.get(setting).forEach(filter -> taken.add(filter.column())));
        return table.names().stream().filter(name -> !taken.contains(name)).toList();
    }
}
