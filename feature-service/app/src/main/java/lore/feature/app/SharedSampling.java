package lore.feature.app;

import java.util.ArrayList;
import java.util.Collection;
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
import lore.platform.objects.RasterCopies;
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
    private final RasterCopies copies;
    private final ServiceStages.Work work;

    SharedSampling(Shares shares, RasterCopies copies, ServiceStages.Work work) {
        this.copies = copies;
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
        List<Table> features = reachable && layers.size() > 1 && (long) layers.size() * latitudes.length >= LEAST_SHARED
                ? share(layers, latitudes, longitudes, markers, workers)
                : HERE.sample(nearest(layers, copies), latitudes, longitudes, markers, workers, progress);
        layers.forEach(layer -> copies.keep(layer.file()));
        return features;
    }

    private List<Table> share(
            List<Layer> layers, double[] latitudes, double[] longitudes, List<Double> markers, int workers) {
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
        for (Table result : shares.run(
                work, tasks, sites, (task, same) -> sampleShare(Json.read(task, Share.class), sampler, copies))) {
            for (String column : result.names()) {
                String[] parts = column.split(" ", 2);
                int layer = Integer.parseInt(parts[0]);
                features.set(layer, features.get(layer).with(parts[1], result.column(column)));
            }
        }
        return features;
    }

    /** For another replica. */
    static Table help(String task, Table sites, RasterCopies copies) {
        Share share = Json.read(task, Share.class);
        Table features =
                sampleShare(share, new BlockSampler(sites.doubles("latitude"), sites.doubles("longitude")), copies);
        share.layers().values().forEach(layer -> copies.keep(layer.file()));
        return features;
    }

    private static List<Layer> nearest(Collection<Layer> layers, RasterCopies copies) {
        return layers.stream()
                .map(layer -> new Layer(copies.nearest(layer.file()), layer.name(), layer.stream(), layer.givesSlope()))
                .toList();
    }

    /** All the share's features in one table, each named with its layer's place and a space before it. */
    private static Table sampleShare(Share share, BlockSampler sampler, RasterCopies copies) {
        List<Integer> places = List.copyOf(share.layers().keySet());
        List<Table> features = Sampling.with(
                sampler, nearest(share.layers().values(), copies), share.markers(), share.workers(), Progress.SILENT);
        Table result = Table.EMPTY;
        for (int i = 0; i < places.size(); i++) {
            for (String name : features.get(i).names()) {
                result = result.with(places.get(i) + " " + name, features.get(i).column(name));
            }
        }
        return result;
    }
}
