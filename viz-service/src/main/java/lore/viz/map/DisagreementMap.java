package lore.viz.map;

import java.awt.Color;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import lore.core.Text;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.MapSettings;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.viz.drawing.Backdrop;
import lore.viz.drawing.Canvas;
import lore.viz.drawing.Legend;
import lore.viz.drawing.MapView;
import lore.viz.drawing.Marker;
import lore.viz.drawing.Palette;
import org.locationtech.jts.geom.Geometry;

/** The figure of where records and maps disagree: the inferred ranges shaded, the mapped ones outlined, and the places at odds. */
record DisagreementMap(Table places, SortedMap<String, Geometry> mapped, SortedMap<String, Geometry> inferred, Settings settings) {

    Canvas draw(Disagreements disagreements, Backdrop backdrop) {
        SortedMap<String, Color> colours = TaxonColours.of(RangeColumns.taxa(places), List.of());
        Function<String, Color> colourOf = taxon -> colours.getOrDefault(taxon, Palette.UNNAMED);
        double[][] positions = Places.positions(places);
        TextColumn names = places.text(ResultColumns.FINAL_TAXON);
        MapView view = MapView.around(positions[0], positions[1], settings.get(MapSettings.CLIP_QUANTILE), settings.get(MapSettings.BUFFER_DEG));
        Legend taxonKey = new Legend(
                "Taxon: shaded where it is likeliest, and outlined as it was mapped",
                colours.keySet().stream().map(taxon -> new Legend.Entry(Marker.swatch(colourOf.apply(taxon)), taxon, true, "")).toList(),
                MapPage.TAXON_KEY_WIDTH,
                3);
        Legend symbolKey = new Legend(
                "Places in another taxon's range",
                List.of(entry(MethodStyle.CONFIRMED, "Identified", disagreements.rows(true)), entry(MethodStyle.ML, "Named by LORE", disagreements.rows(false))),
                MapPage.SYMBOL_KEY_WIDTH);
        return new MapPage(view, taxonKey, symbolKey, settings).draw(map -> {
            map.land(backdrop);
            inferred.forEach((taxon, area) -> map.fill(area, Palette.translucent(colourOf.apply(taxon), 0.3)));
            map.borders(backdrop);
            mapped.forEach((taxon, range) -> map.outline(range, Palette.mix(colourOf.apply(taxon), Color.BLACK, 0.15), 1.3));
            map.mark(positions[0], positions[1], disagreements.rows(false), names.parsed(taxon -> MethodStyle.ML.marker(colourOf.apply(taxon), 1)));
            map.mark(positions[0], positions[1], disagreements.rows(true), names.parsed(taxon -> MethodStyle.CONFIRMED.marker(colourOf.apply(taxon), 1)));
            return "Where the records and the range maps disagree";
        });
    }

    private static Legend.Entry entry(MethodStyle style, String label, int[] rows) {
        return new Legend.Entry(style.marker(new Color(0xAAAAAA), 1.3), label, false, Text.format("%,d", rows.length));
    }
}
