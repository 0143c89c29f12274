package lore.predict.richness;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Numbers;
import lore.core.settings.Settings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.gis.tables.TableFiles;

/**
 * What a list of species says of one.
 *
 * @param category its Red List code; empty when it has none
 * @param threat the weight of that category; NaN when there is none
 * @param rangeKm2 NaN when it is not given
 */
record Listing(String category, double threat, double rangeKm2) {

    private static final Listing NONE = new Listing("", Double.NaN, Double.NaN);

    private static final Map<String, Double> WEIGHTS =
            Map.of("CR", 10.0, "EN", 4.0, "VU", 1.0, "NT", 0.5, "LC", 0.0, "DD", 0.0);
    private static final Map<String, String> CODES = Map.of(
            "criticallyendangered",
            "CR",
            "endangered",
            "EN",
            "vulnerable",
            "VU",
            "nearthreatened",
            "NT",
            "leastconcern",
            "LC",
            "datadeficient",
            "DD",
            "lrnt",
            "NT",
            "lrcd",
            "NT",
            "lrlc",
            "LC");

    static String code(String category) {
        String key = CellText.key(CellText.value(category));
        return CODES.getOrDefault(key, key.toUpperCase(Locale.ROOT));
    }

    /** Finds a species whatever its case, spaces and underscores. */
    static Function<String, Listing> read(Settings options) {
        Map<String, Double> weights = new HashMap<>(WEIGHTS);
        options.get(RichnessOptions.THREAT_WEIGHTS).forEach(weight -> weights.put(weight.getKey(), weight.getValue()));
        Map<String, Listing> listings = options.find(RichnessOptions.TABLE)
                .map(file -> read(file, weights))
                .orElse(Map.of());
        return species -> listings.getOrDefault(CellText.key(species), NONE);
    }

    private static Map<String, Listing> read(Path file, Map<String, Double> weights) {
        Table table = TableFiles.read(file);
        TextColumn names = column(table, "species|scientificname|sciname|binomial|taxon|name")
                .orElseGet(() -> table.text(table.names().get(0)));
        Optional<TextColumn> categories = column(table, "(redlist|iucn|threat)?(category|status)|iucn|redlist|threat");
        Optional<TextColumn> ranges = column(table, "(range|area|rangearea|rangesize)(km2|sqkm)?");
        if (categories.isEmpty() && ranges.isEmpty()) {
            throw new BadInputException(
                    file + " needs a column named category or range_km2. It has " + Text.some(table.names()) + ".");
        }
        double[] areas = ranges.map(Numbers::column).orElse(Vectors.filled(table.size(), Double.NaN));
        Map<String, Listing> listings = new HashMap<>();
        for (int row : Rows.all(table.size())) {
            String category = categories.map(cells -> code(cells.text(row))).orElse("");
            if (ranges.isPresent()
                    && !(areas[row] > 0)
                    && !CellText.value(ranges.get().text(row)).isEmpty()) {
                throw new BadInputException(Text.format(
                        "%s gives %s the range \"%s\". It must be square kilometres above 0, or empty.",
                        file, names.text(row), ranges.get().text(row)));
            }
            Listing listing = new Listing(category, weights.getOrDefault(category, Double.NaN), areas[row]);
            if (!listings.computeIfAbsent(CellText.key(names.text(row)), none -> listing)
                    .equals(listing)) {
                throw new BadInputException(file + " lists " + names.text(row) + " twice, differently. Keep one row.");
            }
        }
        return listings;
    }

    private static Optional<TextColumn> column(Table table, String pattern) {
        return table.names().stream()
                .filter(name -> CellText.key(name).matches(pattern))
                .findFirst()
                .map(table::text);
    }

    /** With the area of the species' range map, if the list gives none for it. */
    Listing of(Species species) {
        return Double.isNaN(rangeKm2) || species.lumped() ? new Listing(category, threat, species.mappedKm2()) : this;
    }
}
