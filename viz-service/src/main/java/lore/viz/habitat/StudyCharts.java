package lore.viz.habitat;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.HabitatResults;
import lore.viz.drawing.Axis;
import lore.viz.drawing.Bars;
import lore.viz.drawing.Canvas;
import lore.viz.drawing.Canvas.Anchor;
import lore.viz.drawing.ColourScale;
import lore.viz.drawing.Legend;
import lore.viz.drawing.Marker;
import lore.viz.drawing.Palette;
import lore.viz.drawing.Plot;

/** The charts of one subject's habitat models. */
final class StudyCharts {

    private static final double WIDTH = 720;
    private static final double MARGIN = 10;
    private static final double TOP = 32;
    private static final int COLUMNS = 3;
    private static final double PANEL_WIDTH = (WIDTH - 2 * MARGIN) / COLUMNS;
    private static final double PANEL_HEIGHT = 175;
    private static final double SCORES_HEIGHT = 140;
    private static final int MOST_VARIABLES = 12;

    private final HabitatResults.Study study;

    StudyCharts(HabitatResults.Study study) {
        this.study = study;
    }

    /** By name; a chart with nothing to show is left out. */
    Map<String, Supplier<Canvas>> all() {
        Map<String, Supplier<Canvas>> charts =
                new TreeMap<>(Map.of("importance", this::importance, "curves", this::curves));
        if (!study.surfaces().isEmpty()) {
            charts.put("surfaces", this::surfaces);
        }
        if (!study.residuals().isEmpty()) {
            charts.put("residuals", this::residuals);
        }
        if (study.scores().stream().anyMatch(score -> !score.folds().isEmpty())) {
            charts.put("scores", this::scores);
        }
        return charts;
    }

    /** A panel for each metric, with a dot for each fold and a bar at their mean. */
    private Canvas scores() {
        Map<String, List<HabitatResults.Score>> byMetric = study.scores().stream()
                .filter(score -> !score.folds().isEmpty())
                .collect(Collectors.groupingBy(HabitatResults.Score::metric, LinkedHashMap::new, Collectors.toList()));
        Canvas canvas =
                page("score in each fold, and the mean (" + study.design() + ")", byMetric.size() * SCORES_HEIGHT);
        double top = TOP;
        for (var metric : byMetric.entrySet()) {
            List<HabitatResults.Score> scores = metric.getValue();
            Plot plot = Plot.ofLevels(
                    canvas,
                    new Rectangle2D.Double(MARGIN, top, WIDTH - 2 * MARGIN, SCORES_HEIGHT),
                    "",
                    scores.stream().map(HabitatResults.Score::model).toList(),
                    metric.getKey(),
                    Axis.around(scores.stream()
                            .flatMap(score -> score.folds().stream())
                            .mapToDouble(Double::doubleValue)));
            for (int model = 0; model < scores.size(); model++) {
                HabitatResults.Score score = scores.get(model);
                double[] values =
                        score.folds().stream().mapToDouble(Double::doubleValue).toArray();
                double[] x = new double[values.length];
                for (int fold = 0; fold < x.length; fold++) {
                    x[fold] = model + 0.4 * ((fold + 0.5) / x.length - 0.5);
                }
                plot.points(x, values, Marker.dot(4, Palette.translucent(Palette.ACCENT, 0.6)))
                        .line(
                                new double[] {model - 0.3, model + 0.3},
                                new double[] {score.value(), score.value()},
                                Palette.INK);
            }
            top += SCORES_HEIGHT;
        }
        return canvas;
    }

    private Canvas page(String what, double height) {
        Canvas canvas = new Canvas(WIDTH, TOP + height + MARGIN, 150);
        canvas.text(
                Canvas.fitted(study.subject() + ": " + what, Canvas.bold(12), WIDTH - 2 * MARGIN),
                MARGIN,
                16,
                Anchor.START,
                Canvas.bold(12),
                Palette.INK);
        return canvas;
    }

    private static double heightOf(int panels, double each) {
        return each * Math.ceil((double) panels / COLUMNS);
    }

    private static Rectangle2D box(int panel, double height) {
        return new Rectangle2D.Double(
                MARGIN + panel % COLUMNS * PANEL_WIDTH,
                TOP + Math.floorDiv(panel, COLUMNS) * height,
                PANEL_WIDTH,
                height);
    }

    private Canvas importance() {
        List<Bars> charts = study.importance().entrySet().stream()
                .map(model -> {
                    var best = model.getValue().stream().limit(MOST_VARIABLES).toList();
                    return new Bars(
                            model.getKey(),
                            best.stream().map(Evaluation.Importance::name).toList(),
                            best.stream()
                                    .mapToDouble(Evaluation.Importance::importance)
                                    .toArray());
                })
                .toList();
        double height = charts.get(0).height() + 12;
        Canvas canvas =
                page("how much predictions change when a variable is shuffled", heightOf(charts.size(), height));
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i)
                    .draw(
                            canvas,
                            box(i, height).getX(),
                            box(i, height).getY(),
                            charts.size() == 1 ? 2 * PANEL_WIDTH : PANEL_WIDTH - 10);
        }
        return canvas;
    }

    /** The learners and the headline model; the other ensembles would hide them. */
    private Canvas curves() {
        List<HabitatResults.Curve> curves =
                study.curves().stream().limit(MOST_VARIABLES).toList();
        List<String> all = List.copyOf(curves.get(0).lines().keySet());
        List<String> learners =
                study.members().stream().map(HabitatResults.Member::learner).toList();
        List<String> lines = all.containsAll(learners)
                ? Stream.concat(learners.stream(), Stream.of(study.headline()))
                        .distinct()
                        .toList()
                : all;
        Function<String, Color> colour = line -> line.equals(study.headline())
                ? Palette.INK
                : Palette.taxon(
                        lines.indexOf(line), lines.contains(study.headline()) ? lines.size() - 1 : lines.size());
        Legend legend = new Legend(
                "",
                lines.stream()
                        .map(line -> new Legend.Entry(Marker.swatch(colour.apply(line)), line, false, ""))
                        .toList(),
                WIDTH - 2 * MARGIN);
        Axis up = Axis.around(DoubleStream.concat(
                DoubleStream.of(0),
                curves.stream()
                        .flatMap(curve -> lines.stream().map(curve.lines()::get))
                        .flatMapToDouble(Arrays::stream)));
        double height = heightOf(curves.size(), PANEL_HEIGHT);
        Canvas canvas =
                page("response to each variable, with the others at their typical values", height + legend.height());
        for (int i = 0; i < curves.size(); i++) {
            HabitatResults.Curve curve = curves.get(i);
            Plot plot = curve.levels().isEmpty()
                    ? new Plot(
                            canvas,
                            box(i, PANEL_HEIGHT),
                            curve.variable(),
                            Axis.around(Arrays.stream(curve.values())),
                            study.quantity(),
                            up)
                    : Plot.ofLevels(
                            canvas, box(i, PANEL_HEIGHT), curve.variable(), curve.levels(), study.quantity(), up);
            for (String line : lines) {
                double[] predictions = requireNonNull(curve.lines().get(line));
                if (curve.levels().isEmpty()) {
                    plot.line(curve.values(), predictions, colour.apply(line));
                } else {
                    plot.points(curve.values(), predictions, Marker.dot(5, colour.apply(line)));
                }
            }
        }
        legend.draw(canvas, MARGIN, TOP + height);
        return canvas;
    }

    private Canvas surfaces() {
        List<HabitatResults.Surface> surfaces = study.surfaces();
        ColourScale scale = new ColourScale(Axis.around(surfaces.stream()
                .flatMap(surface -> Stream.of(surface.predictions()))
                .flatMapToDouble(Arrays::stream)));
        Canvas canvas =
                page("response to two variables (" + study.headline() + ")", PANEL_WIDTH + ColourScale.BAR_HEIGHT);
        for (int i = 0; i < surfaces.size(); i++) {
            HabitatResults.Surface surface = surfaces.get(i);
            new Plot(
                            canvas,
                            box(i, PANEL_WIDTH),
                            surface.across(),
                            Axis.around(Arrays.stream(surface.x())),
                            surface.up(),
                            Axis.around(Arrays.stream(surface.y())))
                    .cells(surface.x(), surface.y(), surface.predictions(), scale);
        }
        scale.drawBar(canvas, surfaces.get(0).quantity(), 2 * MARGIN, TOP + PANEL_WIDTH, 320);
        return canvas;
    }

    private Canvas residuals() {
        Collection<HabitatResults.Residuals> all = study.residuals().values();
        Axis up = Axis.around(all.stream().flatMapToDouble(model -> Arrays.stream(model.residuals())));
        Axis across = Axis.around(all.stream().flatMapToDouble(model -> Arrays.stream(model.predicted())));
        Canvas canvas = page("residuals of held-out rows", heightOf(all.size(), PANEL_HEIGHT));
        int panel = 0;
        for (var model : study.residuals().entrySet()) {
            new Plot(
                            canvas,
                            box(panel++, PANEL_HEIGHT),
                            "Predicted by " + model.getKey(),
                            across,
                            "Observed − predicted",
                            up)
                    .points(
                            model.getValue().predicted(),
                            model.getValue().residuals(),
                            Marker.dot(2.5, Palette.translucent(Palette.ACCENT, 0.35)))
                    .reference(across.min(), 0, across.max(), 0);
        }
        return canvas;
    }
}
