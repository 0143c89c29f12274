package lore.viz.report;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.Evaluation.Importance;
import lore.core.evaluation.Evaluation.ReliabilityBin;
import lore.core.evaluation.Evaluation.ResponseCurve;
import lore.core.records.FeatureColumns;
import lore.viz.drawing.Axis;
import lore.viz.drawing.Bars;
import lore.viz.drawing.Canvas;
import lore.viz.drawing.Legend;
import lore.viz.drawing.Marker;
import lore.viz.drawing.Palette;
import lore.viz.drawing.Plot;

/** An evaluation's figures, each as wide as a journal's page. */
record Charts(Evaluation evaluation, Map<String, Color> colours) {
    private static final double WIDTH = 540;
    private static final double DPI = 200;
    private static final int FEATURES_SHOWN = 12;

    private static final int CURVES_ACROSS = 3;
    private static final double CURVE_HEIGHT = 140;

    Canvas reliability() {
        List<ReliabilityBin> bins = evaluation.reliability();
        double[] stated = bins.stream().mapToDouble(ReliabilityBin::confidence).toArray();
        double[] right = bins.stream().mapToDouble(ReliabilityBin::accuracy).toArray();
        double[] records = bins.stream().mapToDouble(ReliabilityBin::records).toArray();
        Axis confidence = new Axis(Math.min(0.5, Math.floor(10 * stated[0]) / 10), 1);
        Canvas canvas = new Canvas(WIDTH, 210, DPI);
        Marker dot = Marker.dot(5, Palette.ACCENT);
        new Plot(
                        canvas,
                        new Rectangle2D.Double(0, 0, 0.55 * WIDTH, 210),
                        "Stated confidence",
                        confidence,
                        "Share right",
                        new Axis(0, 1))
                .reference(0, 0, 1, 1)
                .line(stated, right, Palette.ACCENT)
                .points(stated, right, dot);
        Plot counts = new Plot(
                canvas,
                new Rectangle2D.Double(0.55 * WIDTH, 0, 0.45 * WIDTH, 210),
                "Stated confidence",
                confidence,
                "Records behind each point",
                Axis.around(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(records))));
        for (ReliabilityBin bin : bins) {
            counts.line(
                    new double[] {bin.confidence(), bin.confidence()}, new double[] {0, bin.records()}, Palette.ACCENT);
        }
        counts.points(stated, records, dot);
        return canvas;
    }

    Canvas importance() {
        Bars streams = bars("By kind of evidence", evaluation.streamImportance());
        Bars features = bars("Leading features", evaluation.featureImportance());
        Canvas canvas = new Canvas(WIDTH, Math.max(streams.height(), features.height()), DPI);
        streams.draw(canvas, 0, 0, WIDTH / 2 - 10);
        features.draw(canvas, WIDTH / 2, 0, WIDTH / 2);
        return canvas;
    }

    private static Bars bars(String title, List<Importance> all) {
        List<Importance> shown = all.stream().limit(FEATURES_SHOWN).toList();
        return new Bars(
                title,
                shown.stream().map(one -> plainName(one.name())).toList(),
                shown.stream().mapToDouble(Importance::importance).toArray());
    }

    Canvas responses(List<ResponseCurve> curves) {
        List<String> taxa = evaluation.taxa();
        Legend key = new Legend(
                "",
                taxa.stream()
                        .map(taxon -> new Legend.Entry(Marker.swatch(colourOf(taxon)), taxon, true, ""))
                        .toList(),
                WIDTH - 40);
        double height = CURVE_HEIGHT * Math.ceil((double) curves.size() / CURVES_ACROSS);
        Canvas canvas = new Canvas(WIDTH, height + key.height(), DPI);
        for (int i = 0; i < curves.size(); i++) {
            ResponseCurve curve = curves.get(i);
            int row = i / CURVES_ACROSS;
            Rectangle2D box = new Rectangle2D.Double(
                    i % CURVES_ACROSS * WIDTH / CURVES_ACROSS, row * CURVE_HEIGHT, WIDTH / CURVES_ACROSS, CURVE_HEIGHT);
            Plot plot = new Plot(
                    canvas,
                    box,
                    plainName(curve.feature()),
                    Axis.around(Arrays.stream(curve.values())),
                    i % CURVES_ACROSS == 0 ? "Probability" : "",
                    new Axis(0, 1));
            for (int taxon = 0; taxon < taxa.size(); taxon++) {
                plot.line(
                        curve.values(),
                        curve.probabilityByTaxon()[taxon],
                        Palette.mix(colourOf(taxa.get(taxon)), Color.BLACK, 0.1));
            }
        }
        key.draw(canvas, 36, height);
        return canvas;
    }

    private Color colourOf(String taxon) {
        return colours.getOrDefault(taxon, Palette.UNNAMED);
    }

    private static String plainName(String feature) {
        return feature.replaceFirst("^" + FeatureColumns.PREFIX, "");
    }
}
