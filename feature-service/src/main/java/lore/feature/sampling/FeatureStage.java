package lore.feature.sampling;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.records.AllRecords;
import lore.core.records.FeatureColumns;
import lore.core.records.Places;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Setting;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.gis.layers.Layer;
import lore.gis.layers.Layers;

/** Gives each record the features that models learn from: its place, its environment, its season and its name. */
public final class FeatureStage implements Stage {
    private static final Artifact NAME_CODES = new Artifact("cache/taxon_name_encoder.json");
    private static final double DAYS_IN_YEAR = 365;

    private final Sampling sampling;

    public FeatureStage(Sampling sampling) {
        this.sampling = sampling;
    }

    @Override
    public String name() {
        return "features";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public List<Setting<?>> settings() {
        return FeatureSettings.GROUP.settings();
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.LABELLED, Artifact.EVIDENCE);
    }

    @Override
    public boolean readsRasters() {
        return true;
    }

    @Override
    public Set<String> recordSources() {
        return Set.of(Artifact.LABELLED.path(), Artifact.EVIDENCE.path());
    }

    @Override
    public void run(StageRun run) throws IOException {
        Parallel.Pending<Optional<Table>> lastFeatures = run.start(() -> earlier(run));
        Table outputs = run.table(Artifact.LABELLED);
        Table records = AllRecords.read(run, outputs, Artifact.EVIDENCE);
        List<Layer> layers = Layers.of(run.rasters());
        Optional<Table> earlier = lastFeatures.get();
        Table environment = Places.measure(records, earlier, (latitudes, longitudes) -> {
            run.count("sites_sampled", latitudes.length);
            return joined(
                    layers,
                    sampling.sample(
                            layers,
                            latitudes,
                            longitudes,
                            run.settings().get(FeatureSettings.NODATA),
                            run.workers(),
                            run.progress()));
        });
        double[][] positions = Places.positions(records);
        float[] days = records.floats(RecordColumns.DAY_OF_YEAR);
        TextColumn names = records.text(RecordColumns.FILED_NAME);
        Map<String, Integer> codes = new LinkedHashMap<>(Map.of("__unknown__", 0));
        outputs.text(RecordColumns.FILED_NAME).counts().keySet().forEach(name -> codes.put(name, codes.size()));
        IntFunction<Integer> codeOf = names.parsed(name -> codes.getOrDefault(name, 0));

        Table features = records.with(
                        FeatureColumns.LATITUDE, Column.Floats.of(records.size(), row -> positions[0][row]))
                .with(FeatureColumns.LONGITUDE, Column.Floats.of(records.size(), row -> positions[1][row]))
                .with(environment)
                .with(FeatureColumns.SIN_DAY, season(days, Math::sin))
                .with(FeatureColumns.COS_DAY, season(days, Math::cos))
                .with(FeatureColumns.NAME, names)
                .with(
                        FeatureColumns.NAME + "_encoded",
                        IntStream.range(0, names.size()).map(codeOf::apply).toArray())
                .with(ResultColumns.HAS_NODATA, gaps(environment, records, run));
        boolean dated = IntStream.range(0, days.length).anyMatch(row -> !Float.isNaN(days[row]));
        for (FeatureColumns.Stream stream : FeatureColumns.Stream.values()) {
            features = FeatureColumns.noted(
                    features,
                    stream,
                    switch (stream) {
                        case NUMERIC ->
                            Stream.concat(
                                            Stream.of(FeatureColumns.LATITUDE, FeatureColumns.LONGITUDE),
                                            FeatureColumns.of(environment, stream).stream())
                                    .toList();
                        case SOIL, LAND_COVER -> FeatureColumns.of(environment, stream);
                        case DATE -> dated ? List.of(FeatureColumns.SIN_DAY, FeatureColumns.COS_DAY) : List.of();
                        case NAME -> List.of(FeatureColumns.NAME);
                    });
        }
        write(outputs, features, run);
        run.writeText(NAME_CODES, Json.write(codes));
        run.count("rasters", layers.size());
        run.processed(earlier.map(before -> Arrays.stream(Sites.lookUp(positions, Places.positions(before)))
                        .filter(row -> row < 0)
                        .count())
                .orElse((long) records.size()));
        if (layers.isEmpty()) {
            run.warn(
                    "There are no rasters, so the models go by place, season and name alone. Give --raster-dir to add the environment.");
        }
    }

    private static Optional<Table> earlier(StageRun run) {
        Predicate<String> wanted = name -> name.startsWith(FeatureColumns.PREFIX)
                || name.equals(RecordColumns.LATITUDE)
                || name.equals(RecordColumns.LONGITUDE);
        return run.earlier(Artifact.FEATURES, wanted).map(outputs -> AllRecords.join(outputs.only(wanted), run.earlier(Artifact.EVIDENCE_FEATURES)));
    }

    /** The rows of evidence go back to a file of their own. */
    private static void write(Table outputs, Table features, StageRun run) throws IOException {
        int[] evidence = IntStream.range(outputs.size(), features.size()).toArray();
        Table added = features.only(name -> !outputs.has(name));
        Table whole = outputs.with(evidence.length == 0 ? added : added.select(Rows.all(outputs.size())));
        for (Map.Entry<String, String> note : features.notes().entrySet()) {
            whole = whole.withNote(note.getKey(), note.getValue());
        }
        run.write(Artifact.FEATURES, run.stamped(whole));
        if (evidence.length > 0) {
            run.write(Artifact.EVIDENCE_FEATURES, features.select(evidence));
        }
    }

    private static Table joined(List<Layer> layers, List<Table> samples) {
        Table joined = Table.EMPTY;
        for (int i = 0; i < layers.size(); i++) {
            Layer layer = layers.get(i);
            List<String> names = samples.get(i).names();
            if (names.stream().anyMatch(joined::has)) {
                throw new BadInputException(layer.file().name()
                        + " and a band of another raster would give features of the same name. Rename one.");
            }
            List<String> stream = Stream.concat(FeatureColumns.of(joined, layer.stream()).stream(), names.stream())
                    .toList();
            joined = FeatureColumns.noted(joined.with(samples.get(i)), layer.stream(), stream);
        }
        return joined;
    }

    /** Which records lack some value. A raster that has none for any record is probably the wrong one. */
    private static boolean[] gaps(Table environment, Table records, StageRun run) {
        boolean[] gaps = new boolean[records.size()];
        List<String> empty = new ArrayList<>();
        for (String name : environment.names()) {
            float[] values = environment.floats(name);
            int missing = 0;
            for (int row = Vectors.nextGap(values, 0, values.length);
                    row < values.length;
                    row = Vectors.nextGap(values, row + 1, values.length)) {
                gaps[row] = true;
                missing++;
            }
            if (missing == values.length) {
                empty.add(name);
            }
        }
        if (!empty.isEmpty()) {
            run.warn("No record has a value for " + Text.some(empty)
                    + ". Check that the rasters cover the records and state their CRS.");
        }
        return gaps;
    }

    /** 0 when the day is unknown, which is the middle of the year's circle. */
    private static Column season(float[] days, DoubleUnaryOperator wave) {
        return Column.Floats.of(
                days.length,
                row -> Float.isNaN(days[row]) ? 0 : wave.applyAsDouble(2 * Math.PI * days[row] / DAYS_IN_YEAR));
    }
}
