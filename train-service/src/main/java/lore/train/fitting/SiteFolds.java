package lore.train.fitting;

import java.util.Map;
import java.util.Optional;
import lore.core.BadInputException;
import lore.core.records.FeatureColumns;
import lore.core.records.RecordColumns;
import lore.core.settings.Settings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.validation.ValidationDesign;

/** The folds of the labelled sites. */
final class SiteFolds {
    private SiteFolds() {}

    /** Blocks are wide beside the ambiguous zones, so that they err independently. */
    static ValidationDesign of(LabelledSites sites, Ambiguity ambiguity, Settings settings) {
        double[] latitudes = sites.doubles(RecordColumns.LATITUDE);
        double[] longitudes = sites.doubles(RecordColumns.LONGITUDE);
        Table features = sites.features();
        return ValidationDesign.of(
                new ValidationDesign.Sample(
                        latitudes,
                        longitudes,
                        sites.labels(),
                        ValidationDesign.blockKm(latitudes, longitudes, 4 * ambiguity.typicalMetres() / 1000),
                        column -> features.text(column).select(sites.rows()),
                        asked -> {
                            String feature = bandedFeature(features, asked);
                            return Map.entry(
                                    feature, Vectors.toDoubles(Rows.select(features.floats(feature), sites.rows())));
                        }),
                settings);
    }

    private static String bandedFeature(Table features, Optional<String> asked) {
        return asked.map(name -> name.startsWith(FeatureColumns.PREFIX) ? name : FeatureColumns.PREFIX + name)
                .or(() -> FeatureColumns.of(features, FeatureColumns.Stream.NUMERIC).stream()
                        .filter(name -> !name.equals(FeatureColumns.LATITUDE) && !name.equals(FeatureColumns.LONGITUDE))
                        .findFirst())
                .orElseThrow(
                        () -> new BadInputException("--validation environment needs a raster to make its bands from."));
    }
}
