package lore.predict.assigning;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.records.AllRecords;
import lore.core.records.EvidenceColumns;
import lore.core.records.Generalisation;
import lore.core.records.Method;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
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
import lore.model.checkpoint.Checkpoint;
import lore.model.evidence.EvidenceModel;
import lore.model.learning.Scaling;

/** Gives each record its final name, or the reason why it has none. */
public final class PredictStage implements Stage {
    @Override
    public String name() {
        return "predict";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(PredictSettings.GROUP.settings().stream(), Generalisation.SETTINGS.stream())
                .toList();
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.FEATURES, Artifact.EVIDENCE_FEATURES, Artifact.CHECKPOINT);
    }

    @Override
    public void run(StageRun run) throws IOException {
        Parallel.Pending<Optional<Checkpoint>> reading = run.start(() -> run.has(Artifact.CHECKPOINT)
                ? Optional.of(Checkpoint.read(run.file(Artifact.CHECKPOINT)))
                : Optional.empty());
        Table features = run.table(Artifact.FEATURES);
        Optional<Checkpoint> checkpoint = reading.get();
        checkpoint.ifPresent(trained -> requireMatch(trained, features));
        Optional<EvidenceModel> evidence = checkpoint.flatMap(Checkpoint::evidenceModel);
        Table records = AllRecords.read(run, features, Artifact.EVIDENCE_FEATURES);
        Assignments assignments = new Assignments(records, checkpoint, run.settings(), run.workers());
        Novelty novelty = new Novelty(checkpoint.map(Checkpoint::envelope).orElse(new Scaling(List.of())), records);
        Parallel.Pending<Audit> audit = run.start(() -> audit(assignments, checkpoint));
        Table allResults = new ResultTable(assignments).columns(novelty.outsideEnvironment(), new Reasons(assignments, evidence));
        int[] outputs = Rows.all(features.size());
        Table results = outputs.length == records.size() ? allResults : allResults.select(outputs);

        List<String> own = RecordColumns.own(features);
        List<String> readings = features.names().stream()
                .skip(own.size())
                .filter(name ->
                        name.startsWith(RecordColumns.PREFIX) && !(features.column(name) instanceof Column.Blobs))
                .toList();
        Table assigned =
                features.only(own).with(features.only(readings)).with(results).withoutNote(GeoParquet.NOTE);
        Generalisation generalisation = Generalisation.of(run.settings());
        Table shared = generalisation.apply(assigned);
        Table disambiguated = shared.only(own).with(shared.only(results.names()));
        boolean raw = run.settings().get(PredictSettings.RAW_CSV);
        Parallel.forEachIo(2, run.workers(), part -> {
            if (part == 0) {
                run.write(Artifact.DISAMBIGUATED, file -> CsvOutput.write(disambiguated, file, raw));
            } else {
                run.write(Artifact.ASSIGNMENTS, assigned);
                run.write(Artifact.REVIEW, file -> CsvOutput.write(ReviewList.of(shared, audit.get().chances()), file, raw));
                run.write(Artifact.NAMED_PLACES, NamedPlaces.of(assignments, allResults, generalisation));
            }
        });
        AssignmentCounts.of(assignments, outputs, estimate(audit.get(), assignments, checkpoint)).forEach(run::count);
        warn(assignments, outputs, novelty, run);
        run.processed(features.size());
    }

    /** Of the records whose name LORE works out from their place, confirmed or not. */
    private static Audit audit(Assignments assignments, Optional<Checkpoint> checkpoint) {
        Table records = assignments.records();
        TextColumn oldNames = records.text(RecordColumns.SOURCE_NAME);
        TextColumn newNames = records.text(EvidenceColumns.IDENTIFIED_TAXON);
        TextColumn unplaced = records.text(RecordColumns.EXCLUSION);
        int[] rows = Rows.where(records.size(), row -> !oldNames.isEmpty(row) && newNames.isEmpty(row) && unplaced.isEmpty(row) && assignments.posterior(row).isPresent());
        return new Audit(records, rows, row -> assignments.candidates(row).ambiguous(), checkpoint.map(Checkpoint::seed).orElse(0));
    }

    /** A checked record is scored by the name that a model gave it without knowing the answer. Only some models can tell that. */
    private static Optional<Audit.Estimate> estimate(Audit audit, Assignments assignments, Optional<Checkpoint> checkpoint) {
        Optional<EvidenceModel> evidence = checkpoint.flatMap(Checkpoint::evidenceModel);
        if (evidence.isEmpty() && checkpoint.filter(trained -> !trained.ensemble().members().isEmpty()).isPresent()) {
            return Optional.empty();
        }
        Map<String, Integer> heldOut = evidence.map(EvidenceModel::heldOut).orElse(Map.of());
        TextColumn ids = assignments.records().text(RecordColumns.ID);
        return audit.estimate(
                row -> assignments.method(row) == Method.CONFIRMED,
                row -> heldOut.getOrDefault(ids.text(row), assignments.posterior(row).orElseThrow().taxon()) == assignments.taxon(row));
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

    private static void warn(Assignments assignments, int[] outputs, Novelty novelty, StageRun run) {
        String excluded = assignments.exclusions().select(outputs).counts().entrySet().stream()
                .filter(reason -> !reason.getKey().isEmpty())
                .map(reason -> Text.format("%,d %s", reason.getValue(), reason.getKey()))
                .collect(joining(", "));
        if (!excluded.isEmpty()) {
            run.warn("Some records are excluded, and stay in the file with no name: " + excluded + ".");
        }
        List<String> unseen = novelty.unseenNames(
                Arrays.stream(outputs).filter(row -> assignments.isModelled(row) && assignments.candidates(row).ambiguous()).toArray());
        if (!unseen.isEmpty()) {
            run.warn("No training record was filed under " + Text.some(unseen)
                    + ", so the models take the name as unknown.");
        }
        int[] confirmed = Arrays.stream(outputs).filter(row -> assignments.method(row) == Method.CONFIRMED).toArray();
        List<String> contradicting = Arrays.stream(confirmed).filter(assignments::contradictsMaps).mapToObj(assignments.records().text(RecordColumns.ID)::text).toList();
        if (!contradicting.isEmpty()) {
            run.warn(Text.format(
                    "The maps contradict %,d of %s (%s), which stand and are flagged %s. The maps may be as wrong about other records.",
                    contradicting.size(),
                    Text.count(confirmed.length, "confirmed record"),
                    Text.some(contradicting),
                    ResultTable.AGAINST_MAPS));
        }
    }
}
