package lore.model.validation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.space.PointTree;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.TextColumn;

/**
 * The folds that the settings ask for.
 *
 * @param blocks each site's square
 */
public record ValidationDesign(List<Fold> folds, int[] blocks, String description) {
    private static final int FOLDS = 4;
    private static final int LEAVE_OUT_FOLDS = 20;

    /**
     * The sites to be dealt into folds.
     *
     * @param strata what random folds spread evenly
     * @param blockKm unless the settings give one
     * @param columns each site's value in a column
     * @param environment the name and values of the variable that is asked for, or else of a default one
     */
    public record Sample(
            double[] latitudes,
            double[] longitudes,
            int[] strata,
            double blockKm,
            Function<String, TextColumn> columns,
            Function<Optional<String>, Map.Entry<String, double[]>> environment) {}

    /** Naming a column is enough to ask for folds by it. */
    public static TrainSettings.Design kind(Settings settings) {
        return settings.isGiven(TrainSettings.FOLD_COLUMN) && !settings.isGiven(TrainSettings.DESIGN)
                ? TrainSettings.Design.COLUMN
                : settings.get(TrainSettings.DESIGN);
    }

    public static ValidationDesign of(Sample sites, Settings settings) {
        Folds folds = new Folds(sites.latitudes, sites.longitudes, settings.get(RunSettings.SEED));
        double side = settings.find(TrainSettings.BLOCK_KM).orElse(sites.blockKm);
        double buffer = settings.find(TrainSettings.BUFFER_KM).orElse(side / 2);
        Optional<Integer> asked = settings.find(TrainSettings.FOLDS)
                .or(() -> settings.find(TrainSettings.TEST_FRAC).map(share -> (int) Math.round(1 / share)));
        int count = asked.orElse(FOLDS);
        int[] blocks = folds.squares(side);
        String km = Text.plain(side) + " km";
        String beyond = ", with training sites over " + Text.plain(buffer) + " km away";
        BiFunction<List<Fold>, String, ValidationDesign> design =
                (made, how) -> new ValidationDesign(made, blocks, Text.count(made.size(), "fold") + " " + how);
        return switch (kind(settings)) {
            case BLOCKS -> design.apply(folds.blocks(side, count), "of " + km + " blocks");
            case CHECKERBOARD -> design.apply(folds.checkerboard(side), "on a " + km + " checkerboard");
            case GEOGRAPHIC -> design.apply(folds.geographic(count), "of geographic clusters");
            case LEAVE_ONE_OUT ->
                design.apply(
                        folds.buffered(Rows.all(blocks.length), buffer, asked.orElse(LEAVE_OUT_FOLDS)),
                        "of one site" + beyond);
            case LEAVE_GROUP_OUT ->
                design.apply(
                        folds.buffered(
                                settings.isGiven(TrainSettings.FOLD_COLUMN) ? groups(sites, settings) : blocks,
                                buffer,
                                asked.orElse(LEAVE_OUT_FOLDS)),
                        "of one group" + beyond);
            case LATITUDE -> design.apply(folds.latitudeBands(count), "of latitude bands");
            case LONGITUDE -> design.apply(folds.longitudeBands(count), "of longitude bands");
            case ENVIRONMENT -> {
                var variable = sites.environment.apply(settings.find(TrainSettings.FOLD_COLUMN));
                yield design.apply(Folds.bands(variable.getValue(), count), "of bands of " + variable.getKey());
            }
            case COLUMN -> {
                int[] groups = groups(sites, settings);
                yield design.apply(
                        Fold.byLabel(folds.deal(groups, asked.orElse(LEAVE_OUT_FOLDS))),
                        "by the column " + settings.get(TrainSettings.FOLD_COLUMN));
            }
            case RANDOM ->
                design.apply(
                        folds.random(sites.strata, count), "at random, which flatters models of clustered records");
        };
    }

    /** As near the wished side as leaves many blocks, yet none tiny beside the sites' extent. */
    public static double blockKm(double[] latitudes, double[] longitudes, double wishedKm) {
        double[][] points = new double[latitudes.length][];
        Arrays.setAll(points, site -> PointTree.cartesian(latitudes[site], longitudes[site]));
        double[] middle = new double[3];
        Arrays.setAll(
                middle,
                axis -> Quantiles.median(
                        Stream.of(points).mapToDouble(point -> point[axis]).toArray()));
        double extent = 2
                * Quantiles.of(
                        Stream.of(points)
                                .mapToDouble(point -> Math.sqrt(PointTree.squaredDistance(point, middle)))
                                .toArray(),
                        0.9);
        double side = Math.max(extent / 20, Math.min(extent / 8, wishedKm));
        return new BigDecimal(Math.max(0.01, side), new MathContext(2)).doubleValue();
    }

    private static int[] groups(Sample sites, Settings settings) {
        TextColumn column = sites.columns.apply(settings.get(TrainSettings.FOLD_COLUMN));
        List<String> values = List.copyOf(column.counts().keySet());
        IntFunction<Integer> groupOf = column.parsed(value -> Collections.binarySearch(values, value));
        return IntStream.range(0, column.size()).map(groupOf::apply).toArray();
    }
}
