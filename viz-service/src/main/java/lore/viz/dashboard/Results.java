package lore.viz.dashboard;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingInt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.api.Paging;
import lore.core.api.Refusal;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.viz.api.Call;
import lore.viz.dashboard.RevisionRecords.Group;
import lore.viz.drawing.Backdrop;
import lore.viz.drawing.Palette;
import lore.viz.map.MethodStyle;
import lore.viz.map.TaxonColours;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One revision's records and ranges, ready to be browsed. */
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
     * @param next the handle of another of them, by which all can be reached in turn
     */
    record Detail(
            String id,
            @Nullable Double latitude,
            @Nullable Double longitude,
            @Nullable Double radius,
            Map<String, String> result,
            Map<String, Float> probabilities,
            Map<String, String> own,
            int samePlace,
            long next) {}

    private final RevisionRecords records;
    private final SortedMap<String, Geometry> ranges;
    private final Overview overview;
    private final Points points;

    Results(RevisionRecords records, SortedMap<String, Geometry> ranges, String blurring) {
        this.records = records;
        this.ranges = ranges;
        List<Group> census = records.census();
        Map<String, Integer> byTaxon = census.stream()
                .collect(groupingBy(group -> group.kind().taxon(), TreeMap::new, summingInt(Group::records)));
        Map<String, Integer> byMethod =
                census.stream().collect(groupingBy(group -> group.kind().method(), summingInt(Group::records)));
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
        overview = new Overview(taxa, methods, bounds(records.namedPositions()), blurring);
        points = new Points(
                records,
                census,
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

    /** Those of the identifiers that are a record's. */
    Set<String> known(Set<String> ids) {
        return records.handles(ids).keySet();
    }

    /** Without the farthest strays, and the shorter way round the globe. */
    private static double[] bounds(double[][] positions) {
        if (positions[0].length == 0) {
            return new double[] {-170, -55, 170, 70};
        }
        double[] north = span(positions[0]);
        double[] east = span(positions[1]);
        double[] wrapped = span(Arrays.stream(positions[1])
                .map(longitude -> (longitude + 360) % 360)
                .toArray());
        double[] shorter = wrapped[1] - wrapped[0] < east[1] - east[0] - 1 ? wrapped : east;
        return new double[] {shorter[0], north[0], shorter[1], north[1]};
    }

    private static double[] span(double[] values) {
        Arrays.sort(values);
        int strays = values.length / 1000;
        return new double[] {values[strays], values[values.length - 1 - strays]};
    }

    /** By handle, or by id as the record has it or as a CSV file guards it. */
    Detail record(Call call) {
        long handle = call.find("handle")
                .map(given -> Paging.number("handle", given, 0, Long.MAX_VALUE))
                .orElseGet(() -> handleOf(call.text("id")));
        RevisionRecords.Cells cells =
                records.cells(handle).orElseThrow(() -> Refusal.notFound("There is no such record in this revision."));
        Map<String, String> result = new HashMap<>(cells.results());
        Map<String, Float> probabilities = new LinkedHashMap<>();
        for (Taxon taxon : overview.taxa()) {
            Optional.ofNullable(result.get(ResultColumns.probability(taxon.name())))
                    .ifPresent(cell -> probabilities.put(taxon.name(), Float.valueOf(cell)));
        }
        String radius = result.get(RecordColumns.RADIUS);
        result.keySet().retainAll(ResultColumns.ALL);
        long[] here = cells.samePlace();
        return new Detail(
                cells.id(),
                cells.latitude(),
                cells.longitude(),
                radius == null ? null : Double.valueOf(radius),
                result,
                probabilities,
                cells.own(),
                here.length,
                here[(Arrays.binarySearch(here, handle) + 1) % here.length]);
    }

    private long handleOf(String id) {
        List<String> spellings = List.of(id, id.replaceFirst("^'", ""));
        Map<String, Long> handles = records.handles(Set.copyOf(spellings));
        return spellings.stream()
                .map(handles::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                        () -> Refusal.notFound(Text.format("There is no record \"%.100s\" in this revision.", id)));
    }
}
