package lore.viz.habitat;

import static java.util.stream.Collectors.groupingBy;

import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.evaluation.RasterMap;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.gis.basemap.Basemap;
import lore.gis.ranges.RangeTable;
import lore.gis.raster.BlockSampler;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.viz.drawing.Axis;
import lore.viz.drawing.Backdrop;
import lore.viz.drawing.Canvas;
import lore.viz.drawing.Canvas.Anchor;
import lore.viz.drawing.ColourScale;
import lore.viz.drawing.Legend;
import lore.viz.drawing.MapPanel;
import lore.viz.drawing.MapView;
import lore.viz.drawing.Marker;
import lore.viz.drawing.Palette;
import lore.viz.map.TaxonColours;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Bands of one raster as titled maps, with one key below them. */
final class RasterFigure {

    private static final double WIDTH = 720;
    private static final double MARGIN = 10;
    private static final double TITLE = 20;
    private static final double DPI = 216;
    private static final int EDGE_POINTS = 16;

    private final List<RasterMap> panels;
    private final Raster raster;
    private final RasterMap first;
    private final ColourScale scale;
    private final Map<String, Color> taxonColours;

    /** Every panel shows the same places, so they are projected onto the raster once. */
    private @Nullable BlockSampler sampler;

    private RasterFigure(List<RasterMap> panels, Raster raster, Set<String> taxaWithRanges) {
        this.panels = panels;
        this.raster = raster;
        first = panels.get(0);
        taxonColours = first.ofTaxa() ? TaxonColours.of(taxaWithRanges, first.classes()) : Map.of();
        scale = new ColourScale(Axis.around(panels.stream()
                .flatMapToDouble(panel -> DoubleStream.of(panel.min(), panel.max())
                        .map(end -> panel.shading() == RasterMap.Shading.LOGARITHMIC ? Math.log10(end) : end))));
    }

    /** Writes each figure that the maps name. The stage declares their rasters and the run's ranges as inputs. */
    static void write(List<RasterMap> maps, List<Geometry> outlines, StageRun run) throws IOException {
        Set<String> taxa = run.has(Artifact.RANGES)
                ? run.table(Artifact.RANGES).text(RangeTable.TAXON).counts().keySet()
                : Set.of();
        List<List<RasterMap>> figures = List.copyOf(maps.stream()
                .collect(groupingBy(RasterMap::figure, TreeMap::new, Collectors.toList()))
                .values());
        // Two at a time at most, since a canvas takes tens of megabytes.
        Parallel.forEachIo(figures.size(), Math.min(2, run.workers()), i -> {
            RasterMap first = figures.get(i).get(0);
            try (Raster raster = Raster.open(
                    run.file(new Artifact(first.raster())).toAbsolutePath().toString())) {
                run.write(
                        new Artifact(first.figure()),
                        new RasterFigure(figures.get(i), raster, taxa).draw(outlines)::write);
            }
            run.cite(Basemap.CITATION);
        });
    }

    private Canvas draw(List<Geometry> outlines) {
        MapView view = view();
        int columns = panels.size() == 1 ? 1 : panels.size() <= 6 ? 2 : 3;
        double step = (WIDTH - MARGIN) / columns;
        double width = step - MARGIN - MapPanel.LABEL_ROOM;
        double rise = TITLE + width * view.aspect() + MapPanel.LABEL_ROOM + 4;
        double keyTop = MARGIN + rise * Math.ceil((double) panels.size() / columns) + 2;
        double keyLeft = MARGIN + MapPanel.LABEL_ROOM;
        Legend legend = new Legend(
                first.key(),
                IntStream.range(0, first.classes().size())
                        .mapToObj(i -> new Legend.Entry(
                                Marker.swatch(colourOf(i)), first.classes().get(i), first.ofTaxa(), ""))
                        .toList(),
                WIDTH - keyLeft - MARGIN);
        double captionTop = keyTop + (first.classes().isEmpty() ? ColourScale.BAR_HEIGHT : legend.height()) + 12;
        Canvas canvas = new Canvas(WIDTH, captionTop + 12, DPI);
        Backdrop backdrop = Backdrop.builtIn();
        for (int i = 0; i < panels.size(); i++) {
            RasterMap panel = panels.get(i);
            double left = keyLeft + i % columns * step;
            double top = MARGIN + Math.floorDiv(i, columns) * rise;
            Font font = panel.ofTaxa() && panel.classes().isEmpty()
                    ? Canvas.italic(12)
                    : Canvas.bold(columns == 1 ? 13 : 10.5);
            canvas.text(Canvas.fitted(panel.title(), font, width), left, top + 8, Anchor.START, font, Palette.INK);
            MapPanel map = new MapPanel(canvas, view, left, top + TITLE, width);
            map.land(backdrop);
            map.shade((latitudes, longitudes) -> colours(panel, latitudes, longitudes));
            map.borders(backdrop);
            outlines.forEach(outline -> map.outline(outline, Palette.INK, 0.6));
            map.frame();
        }
        if (first.classes().isEmpty()) {
            scale.drawBar(canvas, first.key(), keyLeft, keyTop, 320);
        } else {
            legend.draw(canvas, keyLeft, keyTop);
        }
        canvas.text(
                view.projectionName() + ". Basemap: Natural Earth.",
                keyLeft,
                captionTop,
                Anchor.START,
                Canvas.font(7.5),
                Palette.MUTED);
        return canvas;
    }

    private MapView view() {
        Grid grid = raster.grid();
        double[] x = new double[(EDGE_POINTS + 1) * (EDGE_POINTS + 1)];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double column = grid.width() * (double) (i % (EDGE_POINTS + 1)) / EDGE_POINTS;
            double row = grid.height() * (double) Math.floorDiv(i, EDGE_POINTS + 1) / EDGE_POINTS;
            x[i] = grid.x(column, row);
            y[i] = grid.y(column, row);
        }
        grid.crs().toWgs84(x, y);
        return MapView.around(y, x, 0, 0);
    }

    private int[] colours(RasterMap panel, double[] latitudes, double[] longitudes) {
        if (sampler == null) {
            sampler = new BlockSampler(latitudes, longitudes);
        }
        return Arrays.stream(sampler.containing(raster, panel.band(), List.of()))
                .mapToInt(value -> {
                    if (panel.classes().isEmpty()) {
                        return scale.argb(panel.shading().position(value));
                    }
                    return value >= 1 ? colourOf((int) value - 1).getRGB() : 0;
                })
                .toArray();
    }

    private Color colourOf(int index) {
        return taxonColours.getOrDefault(
                first.classes().get(index), Palette.taxon(index, first.classes().size()));
    }
}
