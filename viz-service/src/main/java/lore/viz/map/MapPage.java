package lore.viz.map;

import java.util.function.Function;
import lore.core.records.Generalisation;
import lore.core.settings.MapSettings;
import lore.core.settings.Settings;
import lore.viz.drawing.Canvas;
import lore.viz.drawing.Canvas.Anchor;
import lore.viz.drawing.Legend;
import lore.viz.drawing.MapPanel;
import lore.viz.drawing.MapView;
import lore.viz.drawing.Palette;

/** The layout that the maps of a split share: a panel, two keys side by side below it, and a caption. */
record MapPage(MapView view, Legend taxonKey, Legend symbolKey, Settings settings) {
    static final double SYMBOL_KEY_WIDTH = 190;

    private static final double WIDTH = 720;
    private static final double MARGIN = 10;
    private static final double LEFT = MARGIN + MapPanel.LABEL_ROOM;
    private static final double MAP_WIDTH = WIDTH - LEFT - MARGIN;

    static final double TAXON_KEY_WIDTH = MAP_WIDTH - SYMBOL_KEY_WIDTH - 20;

    /** {@code content} draws on the panel, and returns the start of the caption. */
    Canvas draw(Function<MapPanel, String> content) {
        Generalisation generalisation = Generalisation.of(settings);
        double keyTop = MARGIN + MAP_WIDTH * view.aspect() + MapPanel.LABEL_ROOM + 6;
        double captionTop = keyTop + Math.max(taxonKey.height(), symbolKey.height()) + 10;
        Canvas canvas = new Canvas(
                WIDTH,
                captionTop + (generalisation.isOn() ? 22 : 12),
                settings.get(MapSettings.DPI),
                settings.get(MapSettings.SCALE));
        MapPanel map = new MapPanel(canvas, view, LEFT, MARGIN, MAP_WIDTH);
        String caption = (settings.get(MapSettings.SYNTHETIC) ? "SYNTHETIC DATA. " : "") + content.apply(map) + ". " + view.projectionName() + ". Basemap: Natural Earth.";
        map.frame();
        taxonKey.draw(canvas, LEFT, keyTop);
        symbolKey.draw(canvas, WIDTH - MARGIN - SYMBOL_KEY_WIDTH, keyTop);
        canvas.text(caption, LEFT, captionTop, Anchor.START, Canvas.font(7.5), Palette.MUTED);
        if (generalisation.isOn()) {
            canvas.text("Sensitive records: " + generalisation.statement(), LEFT, captionTop + 10, Anchor.START, Canvas.font(7.5), Palette.MUTED);
        }
        return canvas;
    }
}
