package lore.viz.dashboard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.api.Refusal;
import lore.core.records.Generalisation;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.viz.drawing.Backdrop;
import lore.viz.drawing.Palette;
import lore.viz.map.MethodStyle;
import lore.viz.map.TaxonColours;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One revision's records and ranges, ready to be browsed. Sensitive records are blurred before anything reads them. */
final class Results {
    /** A taxon, or with no name, the excluded records. */
    record Taxon(String name, String colour, int records) {}

    record MethodCount(String method, String label, int records) {}

    /**
     * What the map's key and first view need. Tiles name taxa and methods by their places in these lists.
     *
     * @param bounds west, south, east and north; east passes 180 when they cross the antimeridian
     * @param blurring empty unless sensitive records are blurred
     */
    record Overview(List<Taxon> taxa, List<MethodCount> methods, double[] bounds, String blurring) {}

    /**
     * All that is known of one record.
     *
     * @param radius of its uncertainty disc, in metres
     * @param samePlace how many records share its position
     * @param next the row of another of them, by which all can be reached in turn
     */
    record Detail(
            int row,
            String id,
            @Nullable Double latitude,
            @Nullable Double longitude,
            @Nullable Double radius,
            Map<String, String> result,
            Map<String, Float> probabilities,
            Map<String, String> own,
            int samePlace,
            int next) {}

    private final Table table;
    private final SortedMap<String, Geometry> ranges;
    private final Overview overview;
    private final Points points;
    private final double[] latitudes;
    private final double[] longitudes;

    Results(Table assignments, SortedMap<String, Geometry> ranges, Generalisation generalisation) {
        this.table = generalisation.apply(assignments);
        this.ranges = ranges;
        latitudes = table.doubles(RecordColumns.LATITUDE);
        longitudes = table.doubles(RecordColumns.LONGITUDE);
        Map<String, Integer> byTaxon = table.text(ResultColumns.FINAL_TAXON).counts();
        Map<String, Integer> byMethod = table.text(ResultColumns.METHOD).counts();
        List<Taxon> taxa = new ArrayList<>();
        TaxonColours.of(ranges.keySet(), byTaxon.keySet())
                .forEach((taxon, colour) ->
                        taxa.add(new Taxon(taxon, Palette.hex(colour), byTaxon.getOrDefault(taxon, 0))));
        taxa.add(new Taxon("", Palette.hex(Palette.MUTED), byTaxon.getOrDefault("", 0)));
        List<MethodCount> methods = Stream.of(MethodStyle.values())
                .map(style -> new MethodCount(
                        style.method().word(),
                        style.label(),
                        byMethod.getOrDefault(style.method().word(), 0)))
                .toList();
        overview = new Overview(taxa, methods, bounds(), generalisation.isOn() ? generalisation.statement() : "");
        points = new Points(
                table,
                taxa.stream().map(Taxon::name).toList(),
                methods.stream().map(MethodCount::method).toList());
    }

    Overview overview() {
        return overview;
    }

    Points points() {
        return points;
    }

    TileShapes shapes(Tile tile) {
        return TileShapes.of(tile, Backdrop.builtIn(), ranges);
    }

    TextColumn ids() {
        return table.text(RecordColumns.ID);
    }

    /** Of the named records, without the farthest strays, and the shorter way round the globe. */
    private double[] bounds() {
        TextColumn taxa = table.text(ResultColumns.FINAL_TAXON);
        int[] named = Rows.where(table.size(), row -> !taxa.isEmpty(row) && !Double.isNaN(latitudes[row]));
        if (named.length == 0) {
            return new double[] {-170, -55, 170, 70};
        }
        double[] north = span(Rows.select(latitudes, named));
        double[] east = span(Rows.select(longitudes, named));
        double[] wrapped = span(Arrays.stream(named)
                .mapToDouble(row -> (longitudes[row] + 360) % 360)
                .toArray());
        double[] shorter = wrapped[1] - wrapped[0] < east[1] - east[0] - 1 ? wrapped : east;
        return new double[] {shorter[0], north[0], shorter[1], north[1]};
    }

    private static double[] span(double[] values) {
        Arrays.sort(values);
        int strays = values.length / 1000;
        return new double[] {values[strays], values[values.length - 1 - strays]};
    }

    /** By row, or by id as the record has it or as a CSV file guards it. */
    Detail record(Call call) {
        int row = call.find("row").isPresent() ? call.number("row", table.size() - 1) : rowOf(call.text("id"));
        int[] here = Rows.where(
                table.size(),
                other -> other == row || (latitudes[other] == latitudes[row] && longitudes[other] == longitudes[row]));
        Map<String, Float> probabilities = new LinkedHashMap<>();
        for (Taxon taxon : overview.taxa()) {
            String column = ResultColumns.probability(taxon.name());
            if (!taxon.name().isEmpty() && table.has(column) && !Float.isNaN(table.floats(column)[row])) {
                probabilities.put(taxon.name(), table.floats(column)[row]);
            }
        }
        return new Detail(
                row,
                ids().text(row),
                known(latitudes[row]),
                known(longitudes[row]),
                known(table.doubles(RecordColumns.RADIUS)[row]),
                cells(ResultColumns.ALL, row),
                probabilities,
                cells(RecordColumns.own(table), row),
                here.length,
                here[(Arrays.binarySearch(here, row) + 1) % here.length]);
    }

    int rowOf(String id) {
        TextColumn ids = ids();
        return Stream.of(id, id.replaceFirst("^'", ""))
                .flatMapToInt(spelling -> IntStream.range(0, ids.size())
                        .filter(row -> ids.text(row).equals(spelling)))
                .findFirst()
                .orElseThrow(
                        () -> Refusal.notFound(Text.format("There is no record \"%.100s\" in this revision.", id)));
    }

    private Map<String, String> cells(List<String> columns, int row) {
        Map<String, String> cells = new LinkedHashMap<>();
        columns.stream()
                .filter(table::has)
                .forEach(column -> cells.put(column, table.column(column).text(row)));
        cells.values().removeIf(String::isEmpty);
        return cells;
    }

    private static @Nullable Double known(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
