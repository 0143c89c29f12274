package lore.geo.regions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import lore.core.records.EvidenceColumns;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.RegionKey;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.geo.screening.Countries;
import lore.gis.basemap.State;
import lore.gis.ranges.RangeIndex;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/** Makes ready what naming a record by its region needs: one spelling of each region, and how much of it lies in each range. */
public final class RegionColumns {
    /** About this many points stand for a region's area. */
    private static final int SAMPLE_POINTS = 400;

    private final Gazetteer gazetteer = new Gazetteer();
    private final STRtree states = new STRtree();

    private record IndexedState(State state, IndexedPointInAreaLocator locator) {}

    private RegionColumns() {
        State.all().forEach(state -> states.insert(state.outline().getEnvelopeInternal(), new IndexedState(state, new IndexedPointInAreaLocator(state.outline()))));
    }

    /** With {@link EvidenceColumns#REGION} resolved, and with the {@link RangeColumns#share} of each record that has no position. */
    public static Table resolved(Table records, Map<String, RangeIndex> ranges) {
        double[] latitudes = records.doubles(RecordColumns.LATITUDE);
        TextColumn written = records.text(EvidenceColumns.REGION);
        int[] unplaced = Rows.where(records.size(), row -> Double.isNaN(latitudes[row]) && !written.isEmpty(row));
        if (unplaced.length == 0) {
            return records.with(EvidenceColumns.REGION, TextColumn.constant("", records.size()));
        }
        RegionColumns regions = new RegionColumns();
        Table table = records.with(EvidenceColumns.REGION, regions.keys(records));
        IntFunction<List<Coordinate>> points = written.parsed(regions.samples());
        for (Map.Entry<String, RangeIndex> range : ranges.entrySet()) {
            float[] shares = records.floats(RangeColumns.share(range.getKey())).clone();
            Map<List<Coordinate>, Float> known = new IdentityHashMap<>();
            for (int row : unplaced) {
                shares[row] = known.computeIfAbsent(points.apply(row), sample ->
                        (float) sample.stream().filter(point -> range.getValue().contains(point.y, point.x)).count() / Math.max(1, sample.size()));
            }
            table = table.with(RangeColumns.share(range.getKey()), shares);
        }
        return table;
    }

    /** A placed record that states no state is given the one that it lies in. */
    private TextColumn keys(Table records) {
        double[][] positions = Places.positions(records);
        IntFunction<RegionKey> stated = records.text(EvidenceColumns.REGION).parsed(this::normalised);
        return TextColumn.of(records.size(), row -> {
            RegionKey key = stated.apply(row);
            boolean whole = !key.state().isEmpty() && !key.country().isEmpty();
            return (whole || Double.isNaN(positions[0][row])
                            ? key
                            : stateAt(positions[0][row], positions[1][row])
                                    .map(state -> new RegionKey(state.country(), Gazetteer.regionOf(state).key(), key.county()))
                                    .orElse(key))
                    .text();
        });
    }

    private RegionKey normalised(String text) {
        RegionKey written = RegionKey.parse(text);
        String country = Countries.codeOf(written.country());
        String county = Gazetteer.key(written.county());
        return gazetteer.state(country, written.state())
                .map(state -> new RegionKey(state.scope(), state.key(), county))
                .orElseGet(() -> new RegionKey(country, Gazetteer.key(written.state()), county));
    }

    private Optional<State> stateAt(double latitude, double longitude) {
        Coordinate point = new Coordinate(longitude, latitude);
        for (Object found : states.query(new Envelope(point))) {
            if (((IndexedState) found).locator.locate(point) != Location.EXTERIOR) {
                return Optional.of(((IndexedState) found).state);
            }
        }
        return Optional.empty();
    }

    /** From a region as written to points spread over its state, or else its country; none if it has no outline. */
    private Function<String, List<Coordinate>> samples() {
        Map<String, List<Coordinate>> known = new HashMap<>();
        return text -> {
            RegionKey written = RegionKey.parse(text);
            String country = Countries.codeOf(written.country());
            return gazetteer.state(country, written.state())
                    .or(() -> Gazetteer.country(country))
                    .map(region -> known.computeIfAbsent(region.description(), none -> gridPoints(region.outlines())))
                    .orElse(List.of());
        };
    }

    private static List<Coordinate> gridPoints(List<Geometry> outlines) {
        double step = Math.sqrt(outlines.stream().mapToDouble(Geometry::getArea).sum() / SAMPLE_POINTS);
        List<Coordinate> points = new ArrayList<>();
        for (Geometry outline : outlines) {
            for (int i = 0; i < outline.getNumGeometries() && step > 0; i++) {
                Envelope box = outline.getGeometryN(i).getEnvelopeInternal();
                IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(outline.getGeometryN(i));
                for (double y = Math.ceil(box.getMinY() / step); y * step <= box.getMaxY(); y++) {
                    for (double x = Math.ceil(box.getMinX() / step); x * step <= box.getMaxX(); x++) {
                        Coordinate point = new Coordinate(x * step, y * step);
                        if (locator.locate(point) != Location.EXTERIOR) {
                            points.add(point);
                        }
                    }
                }
            }
        }
        return points;
    }
}
