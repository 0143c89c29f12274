package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lore.core.evaluation.HabitatResults;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TableBuilder;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;

/** Habitat results as tables. */
final class HabitatTables {

    static final String SCORES = "scores";

    private HabitatTables() {}

    /** By the name of its file. */
    static Map<String, Table> of(List<HabitatResults.Study> studies) {
        TableBuilder folds = new TableBuilder("subject", "model", "metric", "fold", "value");
        TableBuilder scores = new TableBuilder("subject", "model", "rows", "metric", "value", "deviation");
        TableBuilder learners = new TableBuilder("subject", "learner", "parameters", "weight", "cutoff");
        TableBuilder importance = new TableBuilder("subject", "model", "variable", "importance");
        TableBuilder curves = new TableBuilder("subject", "variable", "value", "line", "prediction");
        Map<String, TableBuilder> tables = new TreeMap<>(Map.of(
                SCORES,
                scores,
                "fold-scores",
                folds,
                "learners",
                learners,
                "importance",
                importance,
                "curves",
                curves));
        for (HabitatResults.Study study : studies) {
            String subject = study.subject();
            study.scores()
                    .forEach(score -> scores.add(
                            subject, score.model(), score.rows(), score.metric(), score.value(), score.deviation()));
            for (HabitatResults.Score score : study.scores()) {
                for (int fold = 0; fold < score.folds().size(); fold++) {
                    folds.add(
                            subject,
                            score.model(),
                            score.metric(),
                            fold + 1,
                            score.folds().get(fold));
                }
            }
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
        Map<String, Table> built = new TreeMap<>();
        tables.forEach((name, table) -> built.put(name, table.build()));
        return built;
    }

    /** The user's table with a column for each model, empty where a variable is missing, and the count of those clamped. */
    static Table projected(Table own, Table variables, List<HabitatModels> subjects, boolean taxa) {
        int[] whole = variables.completeRows();
        Table added = Table.EMPTY;
        for (HabitatModels models : subjects) {
            String prefix = taxa ? models.subject().replace(' ', '_') + "_" : "";
            Table rows = models.withKnownLevels(variables.select(whole));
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
