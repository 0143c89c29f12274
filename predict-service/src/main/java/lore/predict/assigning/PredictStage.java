package lore.predict.assigning;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.records.Generalisation;
import lore.core.records.Method;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.records.Tally;
import lore.core.settings.PredictSettings;
import lore.core.settings.Setting;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.Column;
import lore.core.table.CsvOutput;
import lore.core.table.GeoParquet;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.assigning.Checkpoint;
import lore.model.learning.Scaling;

/** Gives each record its final name, or the reason why it has none. */
public final class PredictStage implements Stage {
    @Override
    public String name() {
        return "predict";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(PredictSettings.GROUP.settings().stream(), Generalisation.SETTINGS.stream())
                .toList();
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.FEATURES, Artifact.CHECKPOINT);
    }

    @Override
    public void run(StageRun run) throws IOException {
        Parallel.Pending<Optional<Checkpoint>> reading = run.start(() -> run.has(Artifact.CHECKPOINT)
                ? Optional.of(Checkpoint.read(run.file(Artifact.CHECKPOINT)))
                : Optional.empty());
        Table features = run.table(Artifact.FEATURES);
        Optional<Checkpoint> checkpoint = reading.get();
        checkpoint.ifPresent(trained -> requireMatch(trained, features));
        Assignments assignments = new Assignments(features, checkpoint, run.settings(), run.workers());
        Novelty novelty = new Novelty(checkpoint.map(Checkpoint::envelope).orElse(new Scaling(List.of())), features);
        Table results = new ResultTable(assignments).columns(novelty.outsideEnvironment());

        List<String> own = RecordColumns.own(features);
        List<String> readings = features.names().stream()
                .skip(own.size())
                .filter(name ->
                        name.startsWith(RecordColumns.PREFIX) && !(features.column(name) instanceof Column.Blobs))
                .toList();
        Table assigned =
                features.only(own).with(features.only(readings)).with(results).withoutNote(GeoParquet.NOTE);
        Table shared = Generalisation.of(run.settings()).apply(assigned);
        Table disambiguated = shared.only(own).with(shared.only(results.names()));
        boolean raw = run.settings().get(PredictSettings.RAW_CSV);
        Parallel.forEachIo(2, run.workers(), part -> {
            if (part == 0) {
                run.write(Artifact.DISAMBIGUATED, file -> CsvOutput.write(disambiguated, file, raw));
            } else {
                run.write(Artifact.ASSIGNMENTS, assigned);
                run.write(Artifact.REVIEW, file -> CsvOutput.write(ReviewList.of(shared), file, raw));
            }
        });
        tally(assignments, results).forEach(run::count);
        warn(assignments, results, novelty, run);
        run.processed(features.size());
    }

    private static void requireMatch(Checkpoint checkpoint, Table features) {
        List<String> taxa = RangeColumns.taxa(features);
        if (!checkpoint.ensemble().taxa().equals(taxa)) {
            throw new BadInputException("The checkpoint tells apart "
                    + String.join(", ", checkpoint.ensemble().taxa()) + ", but the records were laid on the ranges of "
                    + String.join(", ", taxa) + ". Use the same --dest-taxa, or train again.");
        }
        List<String> missing = checkpoint.envelope().variables().stream()
                .map(scaled -> scaled.variable().name())
                .filter(name -> !features.has(name))
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException("The checkpoint needs " + Text.some(missing)
                    + ", which the features lack. Sample the same rasters, or train again.");
        }
    }

    /** Every taxon is counted, even one that got no record. */
    private static Map<String, Long> tally(Assignments assignments, Table results) {
        TextColumn names = results.text(ResultColumns.FINAL_TAXON);
        Map<String, Long> counts = new TreeMap<>();
        assignments.taxa().forEach(taxon -> counts.put(Tally.key(taxon, Method.GEO), 0L));
        for (Method method : Method.values()) {
            names.select(Rows.where(names.size(), row -> assignments.method(row) == method))
                    .counts()
                    .forEach((taxon, count) -> counts.put(Tally.key(taxon, method), (long) count));
        }
        return counts;
    }

    private static void warn(Assignments assignments, Table results, Novelty novelty, StageRun run) {
        String excluded = assignments.exclusions().counts().entrySet().stream()
                .filter(reason -> !reason.getKey().isEmpty())
                .map(reason -> Text.format("%,d %s", reason.getValue(), reason.getKey()))
                .collect(joining(", "));
        if (!excluded.isEmpty()) {
            run.warn("Some records are excluded, and stay in the file with no name: " + excluded + ".");
        }
        List<String> unseen = novelty.unseenNames(
                Rows.where(assignments.size(), row -> assignments.verdict(row).isPresent()));
        if (!unseen.isEmpty()) {
            run.warn("No training record was filed under " + Text.some(unseen)
                    + ", so the models take the name as unknown.");
        }
        IntFunction<Boolean> against =
                results.text(ResultColumns.FLAGS).parsed(flags -> flags.contains(ResultTable.AGAINST_MAPS));
        TextColumn ids = assignments.features().text(RecordColumns.ID);
        List<String> contradicting = IntStream.range(0, ids.size())
                .filter(against::apply)
                .mapToObj(ids::text)
                .toList();
        if (!contradicting.isEmpty()) {
            int confirmed = results.text(ResultColumns.METHOD).counts().getOrDefault(Method.CONFIRMED.word(), 0);
            run.warn(Text.format(
                    "The maps contradict %,d of %s (%s), which stand and are flagged %s. The maps may be as wrong about other records.",
                    contradicting.size(),
                    Text.count(confirmed, "confirmed record"),
                    Text.some(contradicting),
                    ResultTable.AGAINST_MAPS));
        }
    }
}
