package lore.predict.habitat;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.TermColumns;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.layers.RasterStack;
import lore.gis.tables.PointTable;
import lore.model.learning.Examples;

/** Observations from a user's table: those to fit to, and any to evaluate on. */
record Survey(Predictors predictors, Observations fitting, Optional<Observations> evaluation) {

    static Survey read(Settings options, StageRun run) {
        Path file = options.get(HabitatOptions.RECORDS);
        PointTable all = PointTable.read(file, options, run::warn);
        List<RowFilter> heldBack = options.get(HabitatOptions.EVALUATE_WHERE);
        Optional<PointTable> second =
                options.find(HabitatOptions.EVALUATION).map(other -> PointTable.read(other, options, run::warn));
        IntPredicate wanted = RowFilter.all(options.get(HabitatOptions.WHERE), all.table());
        IntPredicate evaluated =
                heldBack.isEmpty() || second.isPresent() ? row -> false : RowFilter.all(heldBack, all.table());

        RasterStack rasters = RasterStack.at(options.get(HabitatOptions.RASTERS), options.get(FeatureSettings.NODATA));
        Predictors predictors = Predictors.of(rasters, all.table(), spareColumns(all.table(), options), options);
        run.progress().note("Variables: " + Text.some(predictors.names()));
        Optional<Coding> coding =
                options.find(HabitatOptions.RESPONSE).map(column -> Coding.of(all.table(), column, options));
        if (coding.isPresent() && predictors.names().contains(coding.get().column())) {
            throw new BadInputException(coding.get().column() + " is the response, so it cannot be a variable too.");
        }
        List<String> numbers = Stream.concat(
                        predictors.numericColumns().stream(),
                        coding.filter(Coding::isNumeric).map(Coding::column).stream())
                .toList();
        IntPredicate fittedRows = wanted.and(evaluated.negate());
        options.find(HabitatOptions.WEIGHTS)
                .ifPresent(column -> Variables.requireNumbers(all.table(), column, fittedRows));
        PointTable fitted = picked(all, fittedRows, numbers);
        Optional<PointTable> scored = second.or(() -> heldBack.isEmpty() ? Optional.empty() : Optional.of(all))
                .map(points -> picked(points, toEvaluate(points, options), numbers));

        Function<PointTable, Observations> observer = coding.map(code -> responses(code, predictors, run))
                .orElseGet(() -> presences(file, fitted, predictors, options, run));
        return new Survey(
                predictors,
                weighted(observer.apply(fitted), options).withoutGaps("row", run::warn),
                scored.map(points -> observer.apply(points).withoutGaps("evaluation row", run::warn)));
    }

    private static PointTable picked(PointTable points, IntPredicate rows, List<String> numbers) {
        numbers.forEach(column -> Variables.requireNumbers(points.table(), column, rows));
        return points.select(Rows.where(points.size(), rows));
    }

    /** --where holds here too, except for the columns that --evaluate-where names and those that the table lacks. */
    private static IntPredicate toEvaluate(PointTable points, Settings options) {
        List<RowFilter> filters = new ArrayList<>(options.get(HabitatOptions.EVALUATE_WHERE));
        Set<String> named = filters.stream().map(RowFilter::column).collect(toSet());
        options.get(HabitatOptions.WHERE).stream()
                .filter(filter ->
                        !named.contains(filter.column()) && points.table().has(filter.column()))
                .forEach(filters::add);
        return RowFilter.all(filters, points.table());
    }

    private static Function<PointTable, Observations> responses(Coding coding, Predictors predictors, StageRun run) {
        return points -> new Observations(
                coding.column(),
                coding.type(),
                coding.type().hasClasses() ? coding.levels() : List.of(),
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
