package lore.viz.map;

import java.awt.Color;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.records.Generalisation;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.MapSettings;
import lore.core.settings.Settings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.viz.drawing.Backdrop;
import lore.viz.drawing.Canvas;
import lore.viz.drawing.Legend;
import lore.viz.drawing.MapPanel;
import lore.viz.drawing.MapView;
import lore.viz.drawing.Marker;
import lore.viz.drawing.Palette;
import org.locationtech.jts.geom.Geometry;

/** The figure of a split: ranges and records on a basemap, with the key and a caption below. */
final class SplitMap {
    

    /** With more records than this, symbols shrink so that the ranges still show. */
    private static final double RECORDS_AT_FULL_SIZE = 3000;

    private final SortedMap<String, Geometry> ranges;
    private final Settings settings;
    
    private final TextColumn taxa;
    private final double[] latitudes;
    private final double[] longitudes;
    private final Map<MethodStyle, int[]> rowsByStyle = new EnumMap<>(MethodStyle.class);
    private final SortedMap<String, Color> colours;

    SplitMap(Table assignments, SortedMap<String, Geometry> ranges, Settings settings) {
        this.ranges = ranges;
        this.settings = settings;
        Table shown = Generalisation.of(settings).apply(assignments);
        taxa = shown.text(ResultColumns.FINAL_TAXON);
        latitudes = shown.doubles(RecordColumns.LATITUDE);
        longitudes = shown.doubles(RecordColumns.LONGITUDE);
        // A taxon with no range may be known from vouchers alone, and still has its colour.
        colours = TaxonColours.of(Stream.concat(ranges.keySet().stream(), RangeColumns.taxa(assignments).stream()).toList(), taxa.counts().keySet());
        for (MethodStyle style : MethodStyle.values()) {
            IntFunction<Boolean> matches =
                    shown.text(ResultColumns.METHOD).parsed(style.method().word()::equals);
            int[] rows = Rows.where(shown.size(), matches::apply);
            if (rows.length > 0) {
                rowsByStyle.put(style, rows);
            }
        }
    }

    Canvas draw(Backdrop backdrop) {
        return new MapPage(view(), taxonKey(), methodKey(), settings).draw(map -> {
        map.land(backdrop);
        ranges.forEach((taxon, range) -> map.fill(range, Palette.translucent(colourOf(taxon), 0.3)));
        map.borders(backdrop);
        ranges.forEach((taxon, range) -> map.outline(range, Palette.mix(colourOf(taxon), Color.BLACK, 0.2), 0.6));
        int hidden = taxa.size() - markRecords(map);
        return Text.count(taxa.size(), "record") + (hidden == 0 ? "" : Text.format(", %,d of them off the map or with no position", hidden));
        });
    }

    /** About the named records: an excluded one is often far astray. */
    private MapView view() {
        // A confirmed record stands however wrong its position is, so it is no guide to the frame.
        int[] confirmed = rowsByStyle.getOrDefault(MethodStyle.CONFIRMED, new int[0]);
        int[] named = Rows.where(
                taxa.size(),
                row -> !taxa.isEmpty(row) && !Double.isNaN(latitudes[row]) && Arrays.binarySearch(confirmed, row) < 0);
        int[] rows = named.length > 0 ? named : Rows.all(taxa.size());
        return MapView.around(
                Rows.select(latitudes, rows),
                Rows.select(longitudes, rows),
                settings.get(MapSettings.CLIP_QUANTILE),
                settings.get(MapSettings.BUFFER_DEG));
    }

    /** Returns how many are on the map. */
    private int markRecords(MapPanel map) {
        double size = Math.max(0.5, Math.min(1, Math.pow(RECORDS_AT_FULL_SIZE / taxa.size(), 0.2)));
        int marked = 0;
        for (Map.Entry<MethodStyle, int[]> layer : rowsByStyle.entrySet()) {
            // Files come sorted by museum or by name. Shuffled, no taxon always lies on top of another.
            int[] rows = Rows.shuffled(layer.getValue(), new SplittableRandom(0));
            marked += rows.length
                    - map.mark(
                            latitudes,
                            longitudes,
                            rows,
                            taxa.parsed(taxon -> layer.getKey().marker(colourOf(taxon), size)));
        }
        return marked;
    }

    private Legend taxonKey() {
        Map<String, Integer> counts = taxa.counts();
        List<Legend.Entry> entries = colours.keySet().stream()
                .map(taxon -> new Legend.Entry(
                        Marker.swatch(colourOf(taxon)), taxon, true, Text.format("%,d", counts.getOrDefault(taxon, 0))))
                .toList();
        return new Legend(
                ranges.isEmpty() ? "Taxon and its records" : "Taxon (range shaded) and its records",
                entries,
                MapPage.TAXON_KEY_WIDTH,
                Math.max(3, rowsByStyle.size()));
    }

    private Legend methodKey() {
        List<Legend.Entry> entries = rowsByStyle.entrySet().stream()
                .map(layer -> new Legend.Entry(
                        layer.getKey().marker(new Color(0xAAAAAA), 1.3),
                        layer.getKey().label(),
                        false,
                        Text.format("%,d", layer.getValue().length)))
                .toList();
        return new Legend("How records were named", entries, MapPage.SYMBOL_KEY_WIDTH);
    }

    private Color colourOf(String taxon) {
        return colours.getOrDefault(taxon, Palette.UNNAMED);
    }
}
