package lore.predict.habitat;

import static lore.core.evaluation.HabitatResults.CLAMPING;
import static lore.core.evaluation.HabitatResults.LIKELIEST;
import static lore.core.evaluation.HabitatResults.SUITABILITY;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.evaluation.HabitatResults;
import lore.core.evaluation.RasterMap;

/**
 * The figures to draw from one scenario's rasters.
 *
 * @param taxa the subjects are a run's taxa
 */
record HabitatMaps(List<HabitatModels> subjects, boolean taxa, String scenario) {

    /** {@code values} are those of the headline models on the map. */
    List<RasterMap> all(DoubleSummaryStatistics values, int variables) {
        List<RasterMap> maps = new ArrayList<>();
        IntStream.range(0, subjects.size()).forEach(subject -> maps.add(suitability(subject, values)));
        maps.add(clamping(variables));
        if (taxa) {
            maps.add(likeliest());
        }
        return maps;
    }

    private RasterMap suitability(int subject, DoubleSummaryStatistics values) {
        HabitatModels models = subjects.get(subject);
        ResponseType type = models.type();
        String key = (type.hasClasses() ? "Likeliest class" : type.quantity())
                + (taxa ? "" : " (" + models.panel().headline() + ")");
        // Maxent's raw output is far below 1.
        double max = type.isYesOrNo() && values.getMax() > 0.1 ? Math.max(1, values.getMax()) : values.getMax();
        return new RasterMap(
                figure(SUITABILITY),
                raster(SUITABILITY),
                subject + 1,
                models.subject(),
                named(key),
                RasterMap.Shading.EVERY_VALUE,
                Math.min(0, values.getMin()),
                max,
                models.levels(),
                taxa);
    }

    private RasterMap clamping(int variables) {
        return new RasterMap(
                figure(CLAMPING),
                raster(CLAMPING),
                1,
                named(taxa ? "Where any taxon's model extrapolates" : "Where the model extrapolates"),
                "Variables outside the range seen in training (clear where there is none)",
                RasterMap.Shading.ABOVE_ZERO,
                0,
                variables,
                List.of(),
                false);
    }

    private RasterMap likeliest() {
        return new RasterMap(
                figure(LIKELIEST),
                raster(LIKELIEST),
                1,
                named("The likeliest taxon"),
                "By the environment alone (clear where it suits none)",
                RasterMap.Shading.EVERY_VALUE,
                0,
                0,
                subjects.stream().map(HabitatModels::subject).toList(),
                true);
    }

    private String named(String text) {
        return scenario.isEmpty() ? text : text + ", " + scenario;
    }

    private String raster(String name) {
        return HabitatResults.raster(scenario, name).path();
    }

    private String figure(String name) {
        return raster(name).replaceFirst("tif$", "png");
    }
}
