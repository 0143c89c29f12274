package lore.predict.richness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Numbers;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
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

    /** What the user's table says of each of the species. One that names none of them is refused. */
    static Function<Species, Listing> read(List<Species> species, Settings options, StageRun run) {
        Optional<Path> file = options.find(RichnessOptions.TABLE);
        if (file.isEmpty()) {
            return NONE::of;
        }
        Map<String, Double> weights = new HashMap<>(WEIGHTS);
        options.get(RichnessOptions.THREAT_WEIGHTS).forEach(weight -> weights.put(weight.getKey(), weight.getValue()));
        Table table = TableFiles.read(file.get());
        TextColumn names = column(table, "species|scientificname|sciname|binomial|taxon|name")
                .orElseGet(() -> table.text(table.names().get(0)));
        Map<String, Listing> listings = read(file.get(), table, names, weights);
        Map<String, String> keys = new HashMap<>();
        Map<String, List<String>> sharing = new TreeMap<>();
        for (Species each : species) {
            keyOf(each, listings.keySet()).ifPresent(key -> {
                if (keys.put(each.name(), key) == null) {
                    sharing.computeIfAbsent(key, none -> new ArrayList<>()).add(each.name());
                }
            });
        }
        if (keys.isEmpty()) {
            throw new BadInputException(Text.format(
                    "%s names none of the species. It has %s, and they are %s. Put their names in a column named species.",
                    file.get(),
                    Text.some(List.copyOf(names.counts().keySet())),
                    Text.some(species.stream().map(Species::name).toList())));
        }
        List<String> doubled = sharing.values().stream()
                .filter(same -> same.size() > 1)
                .map(same -> String.join(" and ", same))
                .toList();
        if (!doubled.isEmpty()) {
            run.warn("These match the same row of the species table, yet each counts as a species: "
                    + Text.some(doubled) + ".");
        }
        return each -> listings.getOrDefault(keys.get(each.name()), NONE).of(each);
    }

    /**
     * Names match whatever their case, spaces and underscores. A raster's may have more words, as Aus_bus_10p_cut has:
     * then the longest listed name within it is meant. One word alone must come first.
     */
    private static Optional<String> keyOf(Species species, Set<String> listed) {
        List<String> words = species instanceof Species.Modelled
                ? List.of(species.name().split("[\\s_.-]+", -1))
                : List.of(species.name());
        for (int length = words.size(); length > 0; length--) {
            for (int start = 0; start <= (length == 1 ? 0 : words.size() - length); start++) {
                String key = CellText.key(String.join("", words.subList(start, start + length)));
                if (!key.isEmpty() && listed.contains(key)) {
                    return Optional.of(key);
                }
            }
        }
        return Optional.empty();
    }

    private static Map<String, Listing> read(Path file, Table table, TextColumn names, Map<String, Double> weights) {
        Optional<TextColumn> categories = column(table, "(redlist|iucn|threat)?(category|status)|iucn|redlist|threat");
        Optional<TextColumn> ranges = column(table, "(range|area|rangearea|rangesize)(km2|sqkm)?|km2|sqkm");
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
    private Listing of(Species species) {
        return Double.isNaN(rangeKm2) || species.lumped() ? new Listing(category, threat, species.mappedKm2()) : this;
    }
}
