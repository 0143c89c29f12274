package lore.feature.app;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lore.core.Environment;
import lore.core.stage.Progress;
import lore.core.storage.Json;
import lore.core.table.Table;
import lore.feature.sampling.Sampling;
import lore.gis.layers.Layer;
import lore.gis.raster.BlockSampler;
import lore.platform.revisions.ServiceStages;
import lore.platform.revisions.Shares;

/** Splits a large run's sampling by layer among the replicas. */
final class SharedSampling implements Sampling {
    /** Below this many values, sites times layers, sending the work costs more than doing it. */
    private static final long LEAST_SHARED = Environment.number("LORE_SHARE_SAMPLING_FROM", 2_000_000);

    private static final int MOST_SHARES = 12;

    /** Layers by their place among all of the run's. */
    record Share(Map<Integer, Layer> layers, List<Double> markers, int workers) {}

    private final Shares shares;
    private final ServiceStages.Work work;

    SharedSampling(Shares shares, ServiceStages.Work work) {
        this.shares = shares;
        this.work = work;
    }

    @Override
    public List<Table> sample(
            List<Layer> layers,
            double[] latitudes,
            double[] longitudes,
            List<Double> markers,
            int workers,
            Progress progress) {
        boolean reachable =
                layers.stream().allMatch(layer -> layer.file().location().startsWith("/vsis3/"));
        if (!reachable || layers.size() < 2 || (long) layers.size() * latitudes.length < LEAST_SHARED) {
            return HERE.sample(layers, latitudes, longitudes, markers, workers, progress);
        }
        int count = Math.min(MOST_SHARES, layers.size());
        List<String> tasks = IntStream.range(0, count)
                .mapToObj(share -> IntStream.iterate(share, i -> i < layers.size(), i -> i + count)
                        .boxed()
                        .collect(Collectors.toMap(i -> i, layers::get)))
                .map(chosen -> Json.write(new Share(chosen, markers, workers)))
                .toList();
        Table sites = Table.EMPTY.with("latitude", latitudes).with("longitude", longitudes);
        List<Table> features = new ArrayList<>(Collections.nCopies(layers.size(), Table.EMPTY));
        BlockSampler sampler = new BlockSampler(latitudes, longitudes);
        for (Table result : shares.run(work, tasks, sites, (task, same) -> sampleShare(task, sampler))) {
            for (String column : result.names()) {
                String[] parts = column.split(" ", 2);
                int layer = Integer.parseInt(parts[0]);
                features.set(layer, features.get(layer).with(parts[1], result.column(column)));
            }
        }
        return features;
    }

    static Table sampleShare(String task, Table sites) {
        return sampleShare(task, new BlockSampler(sites.doubles("latitude"), sites.doubles("longitude")));
    }

    /** All the share's features in one table, each named with its layer's place and a space before it. */
    private static Table sampleShare(String task, BlockSampler sampler) {
        Share share = Json.read(task, Share.class);
        List<Integer> places = List.copyOf(share.layers().keySet());
        List<Table> features = Sampling.with(
                sampler, List.copyOf(share.layers().values()), share.markers(), share.workers(), Progress.SILENT);
        Table result = Table.EMPTY;
        for (int i = 0; i < places.size(); i++) {
            for (String name : features.get(i).names()) {
                result = result.with(places.get(i) + " " + name, features.get(i).column(name));
            }
        }
        return result;
    }
}
