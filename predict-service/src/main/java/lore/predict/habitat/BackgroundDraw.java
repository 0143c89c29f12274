package lore.predict.habitat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Term;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.space.DistanceWeights;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.PointTable;
import lore.model.learning.Examples;
import lore.model.validation.Fold;
import lore.model.validation.ValidationDesign;

/**
 * A subject's rows with one draw of the background, weighted, and their folds in each repeat of the cross-validation.
 * A response that has no background has one draw.
 */
record BackgroundDraw(Observations rows, List<ValidationDesign> repeats) {

    private static final int WEIGHT_NEIGHBOURS = 10;

    static BackgroundDraw of(Observations rows, Settings options) {
        List<ValidationDesign> repeats = HabitatFolds.repeated(rows, options);
        Examples given = rows.examples();
        double[] weights = options.get(TrainSettings.DISTANCE_WEIGHTS) ? distanceWeighted(rows) : given.weights();
        return new BackgroundDraw(
                rows.with(given.weighted(weights).grouped(repeats.get(0).blocks())), repeats);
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

    List<Fold> folds() {
        return repeats.stream().flatMap(design -> design.folds().stream()).toList();
    }

    /** Every row, with a column for each fold that says whether the row trains it, tests it, both or neither. */
    PointTable table(int draw) {
        Table table = Table.EMPTY
                .with("subject", TextColumn.constant(rows.subject(), rows.size()))
                .with("draw", IntStream.generate(() -> draw).limit(rows.size()).toArray())
                .with(Term.LATITUDE.spelling(), rows.points().latitudes())
                .with(Term.LONGITUDE.spelling(), rows.points().longitudes())
                .with(
                        "response",
                        TextColumn.of(
                                rows.size(),
                                row -> rows.levels().isEmpty()
                                        ? Text.plain(rows.observed()[row])
                                        : rows.levels().get((int) rows.observed()[row])))
                .beside(rows.examples().table());
        for (int repeat = 0; repeat < repeats.size(); repeat++) {
            List<Fold> folds = repeats.get(repeat).folds();
            for (int fold = 0; fold < folds.size(); fold++) {
                int[] parts = new int[rows.size()];
                Arrays.stream(folds.get(fold).train()).forEach(row -> parts[row] |= 1);
                Arrays.stream(folds.get(fold).test()).forEach(row -> parts[row] |= 2);
                table = table.with(
                        Text.format("repeat%d_fold%d", repeat + 1, fold + 1),
                        TextColumn.of(
                                parts.length,
                                row -> List.of("", "train", "test", "both").get(parts[row])));
            }
        }
        return new PointTable(table, rows.points().latitudes(), rows.points().longitudes());
    }
}
