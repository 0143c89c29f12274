package lore.geo.ranges;

import java.util.Arrays;
import java.util.List;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.settings.GeoSettings;
import lore.core.settings.Settings;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * The radius of each record's disc.
 *
 * @param radii metres; NaN for a record that cannot be placed
 * @param exclusions see {@link RecordColumns#EXCLUSION}
 */
record Uncertainty(double[] radii, TextColumn exclusions, List<String> warnings) {
    private static final double WORRYING_SHARE = 1.0 / 3;

    static Uncertainty of(Table records, Settings settings) {
        double floor = settings.get(GeoSettings.UNCERTAINTY_FLOOR);
        double ceiling = settings.get(GeoSettings.UNCERTAINTY_CEILING);
        if (floor > ceiling) {
            throw new BadInputException(
                    "--uncertainty-floor is above --uncertainty-ceiling. Lower the one or raise the other.");
        }
        double[] stated = records.doubles(RecordColumns.STATED_UNCERTAINTY);
        TextColumn excluded = records.text(RecordColumns.EXCLUSION);
        TextColumn oldNames = records.text(RecordColumns.SOURCE_NAME);
        // By the source records alone, so that evidence changes no record's disc.
        double[] placed = Rows.select(stated, Rows.where(stated.length, row -> excluded.isEmpty(row) && !oldNames.isEmpty(row)));
        double[] usable = Arrays.stream(placed)
                .filter(metres -> metres <= ceiling)
                .map(metres -> Math.max(floor, metres))
                .sorted()
                .toArray();
        String rule = settings.get(GeoSettings.UNCERTAINTY_FILL);
        double fill =
                switch (rule) {
                    case "median" -> usable.length == 0 ? floor : Quantiles.median(usable);
                    case "mean" -> Arrays.stream(usable).average().orElse(floor);
                    default -> Math.max(floor, Double.parseDouble(rule));
                };

        double[] wanted = Arrays.stream(stated)
                .map(metres -> Double.isNaN(metres) ? fill : Math.max(floor, metres))
                .toArray();
        TextColumn exclusions = TextColumn.of(
                wanted.length,
                row -> excluded.isEmpty(row) && wanted[row] > ceiling
                        ? RangeLabels.EXCESSIVE_UNCERTAINTY
                        : excluded.text(row));
        double[] radii = new double[wanted.length];
        Arrays.setAll(radii, row -> exclusions.isEmpty(row) ? wanted[row] : Double.NaN);

        long missing = Arrays.stream(placed).filter(Double::isNaN).count();
        boolean guessed = rule.startsWith("me") && missing > WORRYING_SHARE * placed.length;
        String basis =
                usable.length == 0 ? "the floor, as no record has one to go by" : "the " + rule + " of the others";
        return new Uncertainty(
                radii,
                exclusions,
                !guessed
                        ? List.of()
                        : List.of(Text.format(
                                "%s of the records state no usable coordinate uncertainty, and were given %,.0f m, %s. --uncertainty-fill sets another.",
                                Text.percent((double) missing / placed.length), fill, basis)));
    }

    Table addTo(Table records) {
        return records.with(RecordColumns.EXCLUSION, exclusions).with(RecordColumns.RADIUS, radii);
    }
}
