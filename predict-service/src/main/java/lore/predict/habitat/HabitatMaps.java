package lore.predict.habitat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.evaluation.HabitatResults;
import lore.core.evaluation.RasterMap;

/** The figures to draw from one scenario's rasters. */
record HabitatMaps(SavedModels saved, String scenario) {

    /** {@code values} are those that the raster's bands of the headline models have. */
    List<RasterMap> of(String raster, DoubleSummaryStatistics values) {
        HabitatModels first = saved.subjects().get(0);
        ResponseType type = first.type();
        String model = saved.ofTaxa() ? "" : " (" + first.panel().headline() + ")";
        String who = saved.ofTaxa() ? "any taxon's model" : "the model";
        return switch (raster) {
            case HabitatResults.SUITABILITY -> {
                // Maxent's raw output is far below 1.
                double max = type.isYesOrNo() && values.getMax() > 0.1 ? Math.max(1, values.getMax()) : values.getMax();
                yield panels(
                        raster,
                        (type.hasClasses() ? "Likeliest class" : type.quantity()) + model,
                        Math.min(0, values.getMin()),
                        max,
                        first.levels());
            }
            case HabitatResults.PRESENCE ->
                panels(raster, "Suitability at or above the cutoff" + model, 0, 0, List.of("Habitat"));
            case HabitatResults.DISAGREEMENT ->
                type.isYesOrNo() || type.hasClasses()
                        ? panels(raster, "Share of the learners that disagree with the ensemble", 0, 1, List.of())
                        : panels(raster, "Standard deviation of the learners", 0, values.getMax(), List.of());
            case HabitatResults.CLAMPING ->
                single(
                        raster,
                        "Where " + who + " extrapolates",
                        "Variables outside the range seen in training (clear where there is none)",
                        saved.variables().size(),
                        List.of());
            case HabitatResults.EXTRAPOLATION ->
                single(
                        raster,
                        "How far " + who + " extrapolates",
                        "Distance beyond the training range, as a percentage of it (clear where there is none)",
                        Math.max(1, values.getMax()),
                        List.of());
            default ->
                single(
                        raster,
                        "The likeliest taxon",
                        "By the environment and where each is recorded (clear where it suits none)",
                        0,
                        saved.subjects().stream().map(HabitatModels::subject).toList());
        };
    }

    List<RasterMap> change() {
        return panels(HabitatResults.CHANGE, "Change in habitat", 0, 0, RangeChange.CLASSES);
    }

    /** One for each subject. */
    private List<RasterMap> panels(String raster, String key, double min, double max, List<String> classes) {
        return IntStream.range(0, saved.subjects().size())
                .mapToObj(i -> new RasterMap(
                        figure(raster),
                        path(raster),
                        i + 1,
                        saved.subjects().get(i).subject(),
                        named(key),
                        RasterMap.Shading.EVERY_VALUE,
                        min,
                        max,
                        classes,
                        saved.ofTaxa() && classes.isEmpty()))
                .toList();
    }

    private List<RasterMap> single(String raster, String title, String key, double max, List<String> taxa) {
        return List.of(new RasterMap(
                figure(raster),
                path(raster),
                1,
                named(title),
                key,
                taxa.isEmpty() ? RasterMap.Shading.ABOVE_ZERO : RasterMap.Shading.EVERY_VALUE,
                0,
                max,
                taxa,
                !taxa.isEmpty()));
    }

    private String named(String text) {
        return scenario.isEmpty() ? text : text + ", " + scenario;
    }

    private String path(String raster) {
        return HabitatResults.raster(scenario, raster).path();
    }

    private String figure(String raster) {
        return path(raster).replaceFirst("tif$", "png");
    }
}
