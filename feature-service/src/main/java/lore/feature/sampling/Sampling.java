package lore.feature.sampling;

import java.util.List;
import lore.core.Parallel;
import lore.core.stage.Progress;
import lore.core.table.Table;
import lore.gis.layers.Layer;
import lore.gis.raster.BlockSampler;

/** Reads layers at sites: in this process, or shared out among several. */
public interface Sampling {
    Sampling HERE = (layers, latitudes, longitudes, markers, workers, progress) ->
            with(new BlockSampler(latitudes, longitudes), layers, markers, workers, progress);

    /** In this process. A sampler that is used again has its sites sorted already. */
    static List<Table> with(
            BlockSampler sampler, List<Layer> layers, List<Double> markers, int workers, Progress progress) {
        try (Progress.Task task = progress.start("Sampling rasters", layers.size(), "layers")) {
            return Parallel.map(layers.size(), workers, i -> {
                Table features = layers.get(i).sample(sampler, markers);
                task.advance(1);
                return features;
            });
        }
    }

    /**
     * For each layer, a table of its features with a row for each site.
     *
     * @param markers values that the user says mean "no data"
     */
    List<Table> sample(
            List<Layer> layers,
            double[] latitudes,
            double[] longitudes,
            List<Double> markers,
            int workers,
            Progress progress);
}
