package lore.predict.habitat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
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
import lore.gis.background.BackgroundDesign;
import lore.gis.layers.RasterStack;
import lore.gis.tables.PointTable;
import lore.model.learning.Examples;

/** Observations from a user's table: for each subject, those to fit to and any to evaluate on. */
final class Survey {

    /** With a set of rows for each draw of the background, or just one. */
    record Subject(List<Observations> draws, Optional<Observations> evaluation) {}

    private final Settings options;
    private final StageRun run;
    private final Predictors predictors;
    private final Optional<Coding> coding;
    private final PointTable fitted;
    private final Table values;
    private final Optional<PointTable> scored;
    private final BackgroundSampler background;

    /** The table has absences, numbers or background of its own, and not just presences. */
    private final boolean hasOwnContrast;

    Survey(Settings given, StageRun run) {
        this.run = run;
        PointTable all = PointTable.read(given.get(HabitatOptions.RECORDS), given, run::warn);
        RasterStack bands = RasterStack.at(given.get(HabitatOptions.RASTERS), given.get(FeatureSettings.NODATA));
        Settings spelled = TableSpellings.resolved(given, all.table().names(), bands.names());
        RasterStack rasters = bands.answeringTo(Stream.concat(
                        spelled.get(HabitatOptions.VARIABLES).stream(),
                        spelled.get(HabitatOptions.CATEGORICAL).stream())
                .filter(name -> !all.table().has(name))
                .toList());
        options = TableSpellings.resolved(spelled, all.table().names(), rasters.names());
        List<RowFilter> heldBack = options.get(HabitatOptions.EVALUATE_WHERE);
        predictors = Predictors.of(rasters, all.table(), spareColumns(all.table(), options), options);
        Optional<PointTable> second = options.find(HabitatOptions.EVALUATION)
                .map(other -> TableSpellings.withColumns(
                        PointTable.read(other, options, run::warn), all.table().names()));
        IntPredicate evaluated =
                heldBack.isEmpty() || second.isPresent() ? row -> false : RowFilter.all(heldBack, all.table());
        IntPredicate wanted =
                RowFilter.all(options.get(HabitatOptions.WHERE), all.table()).and(evaluated.negate());
        run.progress().note("Variables: " + Text.some(predictors.names()));
        coding = options.find(HabitatOptions.RESPONSE).map(column -> Coding.of(all.table(), column, options));
        if (coding.isPresent() && predictors.names().contains(coding.get().column())) {
            throw new BadInputException(coding.get().column() + " is the response, so it cannot be a variable too.");
        }
        List<String> numbers = Stream.concat(
                        predictors.numericColumns().stream(),
                        coding.filter(Coding::isNumeric).map(Coding::column).stream())
                .toList();
        options.find(HabitatOptions.WEIGHTS).ifPresent(column -> Variables.requireNumbers(all.table(), column, wanted));
        PointTable chosen = picked(all, wanted, numbers);
        hasOwnContrast =
                coding.filter(code -> hasOwnContrast(code, chosen.table())).isPresent();
        fitted = hasOwnContrast ? chosen : presencesIn(chosen);
        values = predictors.at(fitted, run);
        scored = second.or(() -> heldBack.isEmpty() ? Optional.empty() : Optional.of(all))
                .map(points -> picked(points, toEvaluate(points), numbers));
        background =
                new BackgroundSampler(predictors, all.select(Rows.where(all.size(), evaluated.negate())), options, run);
    }

    /** The user's, with columns spelled as the table has them. */
    Settings options() {
        return options;
    }

    Predictors predictors() {
        return predictors;
    }

    private boolean hasOwnContrast(Coding code, Table rows) {
        if (code.type() != ResponseType.PRESENCE) {
            List<String> idle = HabitatOptions.BACKGROUND.settings().stream()
                    .filter(setting -> !setting.equals(BackgroundDesign.BBOX) && options.isGiven(setting))
                    .map(Setting::flag)
                    .toList();
            if (!idle.isEmpty()) {
                run.warn("A response of type " + Setting.spelling(code.type())
                        + " has no background, so these have no effect: " + String.join(", ", idle)
                        + ". To take its zeros for background, give --response-type presence.");
            }
            return true;
        }
        long others = Arrays.stream(code.read(rows).values())
                .filter(value -> value == 0)
                .count();
        boolean own = others > 0
                ? !BackgroundSampler.hasSource(options)
                : !BackgroundSampler.hasSource(options) && !predictors.areAllRasters();
        if (others > 0 && !own) {
            run.warn("Left out " + Text.count(others, "row")
                    + " with no presence, since the background comes from elsewhere.");
        } else if (others > 0 && code.blankIsBackground()) {
            run.warn(Text.format(
                    "%s has only presences and gaps, so the %s with a gap are the background. To draw it from the rasters, keep the presences with --where.",
                    code.column(), Text.count(others, "row")));
        }
        return own;
    }

    private PointTable presencesIn(PointTable points) {
        return coding.map(code -> code.read(points.table()).values())
                .map(observed -> points.select(Rows.where(observed.length, row -> observed[row] == 1)))
                .orElse(points);
    }

    /** All rows as one subject. */
    Subject pooled() {
        Optional<String> species = SpeciesNames.subjectOf(fitted.table(), options, run);
        String file = String.valueOf(options.get(HabitatOptions.RECORDS).getFileName())
                .replaceFirst("\\.[^.]*$", "");
        return subject(coding.map(Coding::column).or(() -> species).orElse(file), Rows.all(fitted.size()), scored);
    }

    /** A subject for each value of the column, in their order. Each is made when it is wanted, to bound memory. */
    Map<String, Supplier<Subject>> by(String column) {
        TextColumn cells = TableSpellings.merged(fitted.table().text(column));
        Map<String, Supplier<Subject>> subjects = new LinkedHashMap<>();
        cells.counts().forEach((name, count) -> {
            if (CellText.value(name).isEmpty()) {
                run.warn("Left out " + Text.count(count, "row") + " with no " + column + ".");
            } else {
                subjects.put(
                        name,
                        () -> subject(
                                name,
                                rowsOf(cells, name),
                                scored.flatMap(points -> evaluationOf(name, points, column))));
            }
        });
        return subjects;
    }

    private static int[] rowsOf(TextColumn cells, String name) {
        return Rows.where(
                cells.size(),
                cells.parsed(cell -> TableSpellings.folded(cell).equals(TableSpellings.folded(name)))::apply);
    }

    private Optional<PointTable> evaluationOf(String name, PointTable points, String column) {
        if (!points.table().has(column)) {
            throw new BadInputException(
                    "The --evaluation table needs the column " + column + " too, to say which model each row tests.");
        }
        int[] rows = rowsOf(points.table().text(column), name);
        if (rows.length == 0) {
            run.warn(name + " has no evaluation row.");
        }
        return rows.length == 0 ? Optional.empty() : Optional.of(points.select(rows));
    }

    private Subject subject(String name, int[] rows, Optional<PointTable> toScore) {
        PointTable points = fitted.select(rows);
        String noun = options.isGiven(HabitatOptions.BY) ? name + " row" : "row";
        List<Observations> draws;
        if (hasOwnContrast) {
            Observations own = weighted(responses(points, values.select(rows)))
                    .withoutGaps(noun, run::warn)
                    .named(name);
            draws = own.type() == ResponseType.PRESENCE ? BackgroundSampler.within(own, options) : List.of(own);
        } else {
            draws =
                    background
                            .against(name, points, Vectors.filled(rows.length, 1), values.select(rows), points)
                            .stream()
                            .map(draw -> weighted(draw).withoutGaps(noun, run::warn))
                            .toList();
        }
        return new Subject(
                draws,
                toScore.map(others -> evaluated(others, draws.get(0)).withoutGaps("evaluation " + noun, run::warn)));
    }

    /** Presences alone are set against the background of the fit. */
    private Observations evaluated(PointTable points, Observations training) {
        Table at = predictors.at(points, run);
        Optional<Observations> own = coding.map(code -> responses(points, at));
        if (own.isPresent() && (hasOwnContrast || own.get().rowsWith(0).length > 0)) {
            return own.get();
        }
        int[] present = own.map(rows -> rows.rowsWith(1)).orElse(Rows.all(points.size()));
        return Observations.ofPresences(
                training.subject(),
                points.select(present),
                Vectors.filled(present.length, 1),
                at.select(present),
                training.select(training.rowsWith(0)));
    }

    private Observations responses(PointTable points, Table at) {
        Coding code = coding.orElseThrow();
        return new Observations(
                code.column(),
                code.type(),
                code.type().hasClasses() ? code.levels() : List.of(),
                Examples.of(at, predictors.variables(), code.read(points.table())),
                points);
    }

    private static PointTable picked(PointTable points, IntPredicate rows, List<String> numbers) {
        numbers.forEach(column -> Variables.requireNumbers(points.table(), column, rows));
        return points.select(Rows.where(points.size(), rows));
    }

    /** --where holds here too, except for the columns that --evaluate-where names and those that the table lacks. */
    private IntPredicate toEvaluate(PointTable points) {
        List<RowFilter> filters = new ArrayList<>(options.get(HabitatOptions.EVALUATE_WHERE));
        Set<String> named = filters.stream().map(RowFilter::column).collect(Collectors.toSet());
        options.get(HabitatOptions.WHERE).stream()
                .filter(filter ->
                        !named.contains(filter.column()) && points.table().has(filter.column()))
                .forEach(filters::add);
        return RowFilter.all(filters, points.table());
    }

    /** The user's weights, scaled to a mean of 1. Background from elsewhere keeps its own. */
    private Observations weighted(Observations rows) {
        return options.find(HabitatOptions.WEIGHTS)
                .map(column -> {
                    double[] given = Variables.numbers(rows.points().table(), column);
                    int[] own = hasOwnContrast ? Rows.all(given.length) : rows.rowsWith(1);
                    if (!Arrays.stream(own).allMatch(row -> given[row] > 0)) {
                        throw new BadInputException(
                                "Every weight in the column " + column + " must be a number above 0.");
                    }
                    double mean =
                            Arrays.stream(Rows.select(given, own)).average().orElse(1);
                    return rows.with(rows.examples()
                            .weighted(IntStream.range(0, given.length)
                                    .mapToDouble(
                                            row -> hasOwnContrast || rows.observed()[row] == 1 ? given[row] / mean : 1)
                                    .toArray()));
                })
                .orElse(rows);
    }

    /** The columns that have no other job, and are not a record's position, name, date or the like. */
    private static List<String> spareColumns(Table table, Settings options) {
        Set<String> taken = new HashSet<>(TermColumns.of(table).asMap().values());
        Stream.of(HabitatOptions.RESPONSE, HabitatOptions.WEIGHTS, HabitatOptions.BY)
                .forEach(setting -> options.find(setting).ifPresent(taken::add));
        if (options.get(TrainSettings.DESIGN) != TrainSettings.Design.ENVIRONMENT) {
            options.find(TrainSettings.FOLD_COLUMN).ifPresent(taken::add);
        }
        Stream.of(HabitatOptions.WHERE, HabitatOptions.EVALUATE_WHERE)
                .forEach(setting -> options.get(setting).forEach(filter -> taken.add(filter.column())));
        return table.names().stream().filter(name -> !taken.contains(name)).toList();
    }
}
