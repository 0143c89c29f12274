package lore.predict.habitat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Stacks;
import lore.core.input.Term;
import lore.core.records.FeatureColumns;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Table;
import lore.gis.layers.Layer;
import lore.gis.layers.RasterStack;
import lore.gis.tables.PointTable;
import lore.gis.tables.TableOutput;

/** Fits habitat models and projects them: from a user's table, or for each new taxon of a run. */
final class Habitat {

    private static final int LEAST_PRESENCES = 5;

    private final Settings options;
    private final StageRun run;
    private final Predictors predictors;
    private final Scenarios scenarios;
    private final Optional<TableOutput> foldsFile;
    private final List<PointTable> folds = new ArrayList<>();
    private long rows;

    private Habitat(Settings options, StageRun run, Predictors predictors) {
        this.options = options;
        this.run = run;
        this.predictors = predictors;
        scenarios = Scenarios.open(predictors, predictors.origins(), options, run);
        foldsFile = options.find(HabitatOptions.EXPORT_FOLDS)
                .map(file -> TableOutput.of(HabitatOptions.EXPORT_FOLDS, options));
        if (foldsFile.isPresent() && options.get(HabitatOptions.FIT_ONLY)) {
            throw new BadInputException(
                    "--fit-only makes no folds for --export-folds to write. Leave one of them out.");
        }
    }

    static void ofSurvey(Settings given, StageRun run) throws IOException {
        Survey survey = new Survey(given, run);
        Habitat habitat = new Habitat(survey.options(), run, survey.predictors());
        Optional<String> column = survey.options().find(HabitatOptions.BY);
        if (column.isPresent()) {
            habitat.each(survey.by(column.get()));
        } else {
            Survey.Subject all = survey.pooled();
            habitat.write(new HabitatFolder("", run), List.of(habitat.fit(all.draws(), all.evaluation())), List.of());
        }
        habitat.finish();
    }

    /** A species that cannot be modelled does not stop the others. */
    private void each(Map<String, Supplier<Survey.Subject>> subjects) throws IOException {
        List<HabitatFolder> folders = new ArrayList<>();
        List<String> names = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (var each : subjects.entrySet()) {
            Study.Outcome outcome;
            try {
                Survey.Subject subject = each.getValue().get();
                Observations first = subject.draws().get(0);
                if (first.type().isYesOrNo() && first.rowsWith(1).length < LEAST_PRESENCES) {
                    throw new BadInputException(Text.format(
                            "It needs %d presences, and has %d.", LEAST_PRESENCES, first.rowsWith(1).length));
                }
                outcome = fit(subject.draws(), subject.evaluation());
            } catch (BadInputException e) {
                faults.add(each.getKey() + " has no model. " + e.getMessage());
                continue;
            }
            HabitatFolder folder = new HabitatFolder(HabitatFolder.freeName(each.getKey(), names), run);
            write(folder, List.of(outcome), List.of());
            folders.add(folder);
            names.add(folder.name());
        }
        if (folders.isEmpty()) {
            throw new BadInputException("No value of --by could be modelled. "
                    + faults.stream().findFirst().orElse("The column is empty."));
        }
        faults.forEach(run::warn);
        HabitatFolder top = new HabitatFolder("", run);
        top.save(SavedModels.of(predictors, options, List.of(), List.of(), names));
        top.gather(folders);
    }

    /** Unless the variables are named, soil and land cover are left out: they are many, and mostly zeros. */
    static void ofRun(Table assignments, List<Layer> layers, Settings given, StageRun run) throws IOException {
        List<Layer> plain = layers.stream()
                .filter(layer -> layer.stream() == FeatureColumns.Stream.NUMERIC)
                .toList();
        boolean all = plain.isEmpty() || !given.get(HabitatOptions.VARIABLES).isEmpty();
        RasterStack stack = given.get(HabitatOptions.RASTERS).isEmpty()
                ? RasterStack.of(all ? layers : plain, given.get(FeatureSettings.NODATA))
                : RasterStack.at(given.get(HabitatOptions.RASTERS), given.get(FeatureSettings.NODATA));
        if (stack.bands().isEmpty()) {
            throw new BadInputException("Habitat models need rasters, and the run has none.");
        }
        if (given.isGiven(HabitatOptions.BY)) {
            throw new BadInputException("--by is for a table. A run has a model for each of its new taxa already.");
        }
        AssignedTaxa assigned = new AssignedTaxa(assignments);
        RasterStack named = stack.answeringTo(
                TableSpellings.resolved(given, List.of(), stack.names()).get(HabitatOptions.VARIABLES));
        Settings options = assigned.withRegion(TableSpellings.resolved(given, assignments.names(), named.names()));
        Predictors predictors = Predictors.of(named, Table.EMPTY, List.of(), options);
        Habitat habitat = new Habitat(options, run, predictors);
        List<Study.Outcome> outcomes = new ArrayList<>();
        List<TaxonLikelihood> likelihoods = new ArrayList<>();
        for (List<Observations> draws : assigned.observations(predictors, options, run)) {
            Study.Outcome outcome = habitat.fit(draws, Optional.empty());
            outcomes.add(outcome);
            likelihoods.add(TaxonLikelihood.of(
                    outcome.models().headline(draws.get(0).examples().table()), draws.get(0)));
        }
        if (!outcomes.isEmpty()) {
            habitat.write(new HabitatFolder("", run), outcomes, likelihoods);
            habitat.finish();
        }
    }

    private Study.Outcome fit(List<Observations> draws, Optional<Observations> evaluation) {
        Study study = new Study(draws, options, run);
        Study.Outcome outcome = study.conduct(evaluation);
        for (int draw = 0; draw < draws.size() && foldsFile.isPresent(); draw++) {
            folds.add(study.draws().get(draw).table(draw + 1));
        }
        rows += outcome.results().rows();
        return outcome;
    }

    private void write(HabitatFolder folder, List<Study.Outcome> outcomes, List<TaxonLikelihood> likelihoods)
            throws IOException {
        SavedModels models = SavedModels.of(
                predictors,
                options,
                outcomes.stream().map(Study.Outcome::models).toList(),
                likelihoods,
                List.of());
        folder.save(models);
        folder.write(
                models, outcomes.stream().map(Study.Outcome::results).toList(), scenarios, Optional.empty(), options);
    }

    private void finish() {
        foldsFile.ifPresent(file -> {
            Table all = Stacks.of(folds.stream().map(PointTable::table).toList());
            file.writePoints(
                    "folds",
                    new PointTable(all, all.doubles(Term.LATITUDE.spelling()), all.doubles(Term.LONGITUDE.spelling())));
        });
        run.processed(rows);
    }
}
