package lore.train.fitting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.FeatureColumns;
import lore.core.records.RecordColumns;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.space.PointTree;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.validation.Fold;
import lore.model.validation.Folds;

/**
 * The folds that the settings ask for.
 *
 * @param blocks each site's square
 */
record ValidationDesign(List<Fold> folds, int[] blocks, String description) {
    private static final int FOLDS = 4;
    private static final int LEAVE_OUT_FOLDS = 20;

    static ValidationDesign of(LabelledSites sites, Ambiguity ambiguity, Settings settings) {
        double[] latitudes = sites.doubles(RecordColumns.LATITUDE);
        double[] longitudes = sites.doubles(RecordColumns.LONGITUDE);
        Folds folds = new Folds(latitudes, longitudes, settings.get(RunSettings.SEED));
        double side = settings.find(TrainSettings.BLOCK_KM).orElseGet(() -> blockKm(latitudes, longitudes, ambiguity));
        double buffer = settings.find(TrainSettings.BUFFER_KM).orElse(side / 2);
        Optional<Integer> asked = settings.find(TrainSettings.FOLDS)
                .or(() -> settings.find(TrainSettings.TEST_FRAC).map(share -> (int) Math.round(1 / share)));
        int count = asked.orElse(FOLDS);
        int[] blocks = folds.squares(side);
        String km = Text.plain(side) + " km";
        String beyond = ", with training sites over " + Text.plain(buffer) + " km away";
        BiFunction<List<Fold>, String, ValidationDesign> design =
                (made, how) -> new ValidationDesign(made, blocks, Text.count(made.size(), "fold") + " " + how);
        TrainSettings.Design kind =
                settings.isGiven(TrainSettings.FOLD_COLUMN) && !settings.isGiven(TrainSettings.DESIGN)
                        ? TrainSettings.Design.COLUMN
                        : settings.get(TrainSettings.DESIGN);
        return switch (kind) {
            case BLOCKS -> design.apply(folds.blocks(side, count), "of " + km + " blocks");
            case CHECKERBOARD -> design.apply(folds.checkerboard(side), "on a " + km + " checkerboard");
            case GEOGRAPHIC -> design.apply(folds.geographic(count), "of geographic clusters");
            case LEAVE_ONE_OUT ->
                design.apply(
                        folds.buffered(Rows.all(sites.size()), buffer, asked.orElse(LEAVE_OUT_FOLDS)),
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
                String feature = bandedFeature(sites.features(), settings);
                float[] values = sites.features().floats(feature);
                yield design.apply(
                        Folds.bands(
                                Arrays.stream(sites.rows())
                                        .mapToDouble(row -> values[row])
                                        .toArray(),
                                count),
                        "of bands of " + feature);
            }
            case COLUMN -> {
                int[] groups = groups(sites, settings);
                yield design.apply(
                        Fold.byLabel(folds.deal(groups, asked.orElse(LEAVE_OUT_FOLDS))),
                        "by the column " + settings.get(TrainSettings.FOLD_COLUMN));
            }
            case RANDOM ->
                design.apply(
                        folds.random(sites.labels(), count), "at random, which flatters models of clustered records");
        };
    }

    /** Wide beside the ambiguous zones, so that blocks err independently, yet small enough that there are many. */
    private static double blockKm(double[] latitudes, double[] longitudes, Ambiguity ambiguity) {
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
        double side = Math.max(extent / 20, Math.min(extent / 8, 4 * ambiguity.typicalMetres() / 1000));
        return new BigDecimal(Math.max(0.01, side), new MathContext(2)).doubleValue();
    }

    private static int[] groups(LabelledSites sites, Settings settings) {
        TextColumn column =
                sites.features().text(settings.get(TrainSettings.FOLD_COLUMN)).select(sites.rows());
        List<String> values = List.copyOf(column.counts().keySet());
        IntFunction<Integer> groupOf = column.parsed(value -> Collections.binarySearch(values, value));
        return IntStream.range(0, sites.size()).map(groupOf::apply).toArray();
    }

    private static String bandedFeature(Table features, Settings settings) {
        return settings.find(TrainSettings.FOLD_COLUMN)
                .map(name -> name.startsWith(FeatureColumns.PREFIX) ? name : FeatureColumns.PREFIX + name)
                .or(() -> FeatureColumns.of(features, FeatureColumns.Stream.NUMERIC).stream()
                        .filter(name -> !name.equals(FeatureColumns.LATITUDE) && !name.equals(FeatureColumns.LONGITUDE))
                        .findFirst())
                .orElseThrow(
                        () -> new BadInputException("--validation environment needs a raster to make its bands from."));
    }
}
