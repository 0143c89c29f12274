package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lore.core.evaluation.HabitatResults;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.Column;
import lore.core.table.CsvOutput;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TableBuilder;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;

/** Habitat results as tables. */
final class HabitatTables {

    private HabitatTables() {}

    static void write(List<HabitatResults.Study> studies, StageRun run) throws IOException {

        TableBuilder scores = new TableBuilder("subject", "model", "rows", "metric", "value", "deviation");
        TableBuilder learners = new TableBuilder("subject", "learner", "parameters", "weight", "cutoff");
        TableBuilder importance = new TableBuilder("subject", "model", "variable", "importance");
        TableBuilder curves = new TableBuilder("subject", "variable", "value", "line", "prediction");
        Map<String, TableBuilder> tables = new TreeMap<>(
                Map.of("scores", scores, "learners", learners, "importance", importance, "curves", curves));
        for (HabitatResults.Study study : studies) {
            String subject = study.subject();
            study.scores()
                    .forEach(score -> scores.add(
                            subject, score.model(), score.rows(), score.metric(), score.value(), score.deviation()));
            study.members()
                    .forEach(member -> learners.add(
                            subject, member.learner(), member.parameters(), member.weight(), member.cutoff()));
            study.importance()
                    .forEach((model, ranked) ->
                            ranked.forEach(each -> importance.add(subject, model, each.name(), each.importance())));
            study.curves()
                    .forEach(curve -> curve.lines().forEach((line, predictions) -> {
                        for (int i = 0; i < predictions.length; i++) {
                            curves.add(
                                    subject,
                                    curve.variable(),
                                    curve.levels().isEmpty()
                                            ? curve.values()[i]
                                            : curve.levels().get(i),
                                    line,
                                    predictions[i]);
                        }
                    }));
        }
        for (var table : tables.entrySet()) {
            run.write(
                    new Artifact("habitat/" + table.getKey() + ".csv"),
                    file -> CsvOutput.write(table.getValue().build(), file));
        }
    }

    /** The user's table with a column for each model, empty where a variable is missing, and the count of those clamped. */
    static Table projected(Table own, Table variables, List<HabitatModels> subjects, boolean taxa) {
        int[] whole = variables.completeRows();
        Table rows = variables.select(whole);
        Table added = Table.EMPTY;
        for (HabitatModels models : subjects) {
            String prefix = taxa ? models.subject().replace(' ', '_') + "_" : "";
            Map<String, double[][]> predicted = models.predict(rows);
            for (String name : models.names()) {
                double[] values =
                        Rows.spread(HabitatModels.valuesOf(requireNonNull(predicted.get(name))), whole, own.size());
                boolean classes = models.type().hasClasses()
                        && models.panel().predictors().contains(name);
                added = added.with(
                        prefix + name,
                        classes
                                ? TextColumn.of(
                                        values.length,
                                        row -> Double.isNaN(values[row])
                                                ? ""
                                                : models.levels().get((int) values[row] - 1))
                                : new Column.Floats(Vectors.toFloats(values)));
            }
            added = added.with(prefix + "clamped", Rows.spread(models.clamped(rows), whole, own.size()));
        }
        return own.beside(added);
    }
}
