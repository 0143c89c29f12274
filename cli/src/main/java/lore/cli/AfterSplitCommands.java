package lore.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.evaluation.HabitatResults;
import lore.core.input.Numbers;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.stage.StageReport;
import lore.core.storage.Json;
import lore.core.storage.LooseFiles;
import lore.core.storage.RunStore;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.tables.TableFiles;
import lore.gis.vector.VectorFile;
import lore.predict.Source;
import lore.predict.habitat.HabitatOptions;
import lore.predict.habitat.HabitatStage;
import lore.predict.richness.RichnessOptions;
import lore.predict.richness.RichnessStage;
import lore.viz.habitat.HabitatFigures;
import lore.viz.habitat.RichnessFigures;
import org.locationtech.jts.geom.Geometry;

/** Commands for the work after a split. */
final class AfterSplitCommands {

    private static final Setting<Path> OUTPUT =
            Setting.place("output", "The folder to write to; with a run, one in the run's unless given.");
    private static final Setting<Path> OUTLINES =
            Setting.input("outlines", "Polygons to draw on the maps, such as reserves.");

    private static final Command HABITAT = new Command(
            "habitat",
            "Model where a species can live, from a table or for each new taxon of a run.",
            List.of(
                    HabitatOptions.DATA,
                    FinishedRun.GROUP,
                    SettingGroup.of("Output", OUTPUT, FeatureSettings.NODATA, RunSettings.SEED, RunSettings.WORKERS),
                    HabitatOptions.BACKGROUND,
                    HabitatOptions.MODELS,
                    HabitatOptions.MAXENT,
                    HabitatOptions.VALIDATION,
                    HabitatOptions.PROJECTION,
                    RecordSettings.GROUP),
            AfterSplitCommands::habitat);

    private static final Command RICHNESS = new Command(
            "richness",
            "Sum many species' rasters or ranges, or a run's taxa before and after the split.",
            List.of(
                    RichnessOptions.SPECIES,
                    FinishedRun.GROUP,
                    RichnessOptions.GRID,
                    SettingGroup.of("Output", OUTPUT, OUTLINES, RunSettings.WORKERS)),
            AfterSplitCommands::richness);

    private AfterSplitCommands() {}

    static List<Command> all() {
        return List.of(
                SamplingCommands.ANNOTATE, SamplingCommands.BACKGROUND, SamplingCommands.ZONAL, HABITAT, RICHNESS);
    }

    private static void habitat(Settings given, Terminal terminal) {
        Optional<FinishedRun> run = FinishedRun.in(
                given, given.isGiven(HabitatOptions.SAVED_MODEL) ? HabitatOptions.SAVED_MODEL : HabitatOptions.RECORDS);
        Settings settings = run.map(finished -> finished.withRasters(given, HabitatOptions.RASTERS))
                // A forest's map picks out the very cells of the records.
                .map(own -> run.get().isSensitive() && !own.isGiven(HabitatOptions.LEARNERS)
                        ? own.with(HabitatOptions.LEARNERS, "maxent")
                        : own)
                .orElse(given);
        Path output = output(run, settings, "habitat");
        RunStore store = store(run, output, "habitat");
        if (settings.find(HabitatOptions.SAVED_MODEL)
                .filter(saved -> isSame(saved, output))
                .isPresent()) {
            throw new BadInputException(
                    "--output is the folder of the saved models, whose maps it would replace. Name another.");
        }
        StageReport report = SingleStage.run(
                new HabitatStage(run.isPresent() ? Source.FINISHED_RUN : Source.FILES), settings, store, terminal);
        if (report.outputs().isEmpty()) {
            throw new BadInputException("No taxon of the run has enough records for a habitat model.");
        }
        settings.find(HabitatOptions.EXPORT_FOLDS).ifPresent(file -> {
            terminal.print(file.toString());
            if (run.filter(FinishedRun::isSensitive).isPresent()) {
                terminal.warn(
                        "The run blurs sensitive records, but the file of folds has their exact places: do not share it.");
            }
        });
        List<String> folders = results(store).folders();
        List<RunStore> stores = folders.isEmpty()
                ? List.of(store)
                : folders.stream()
                        .map(name -> store(run, output.resolve(name), "habitat"))
                        .toList();
        stores.forEach(each -> SingleStage.run(
                new HabitatFigures(HabitatOptions.scenarios(settings).keySet()), settings, each, terminal));
        stores.forEach(each -> results(each).studies().forEach(study -> print(study, terminal)));
        if (report.outputs().containsKey(HabitatResults.AREAS.path())) {
            printAreas(store.file(HabitatResults.AREAS), List.of("habitat_km2"), List.of("habitat km²"), terminal);
        }
        if (report.outputs().containsKey(HabitatResults.RANGE_CHANGE.path())) {
            printAreas(
                    store.file(HabitatResults.RANGE_CHANGE),
                    List.of("lost_km2", "kept_km2", "gained_km2"),
                    List.of("lost km²", "kept km²", "gained km²"),
                    terminal);
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + one, e);
        }
    }

    private static HabitatResults results(RunStore store) {
        try {
            return Json.read(store.file(HabitatResults.FILE), HabitatResults.class);
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read the results back", e);
        }
    }

    /** The first row of each subject and projection, which is the headline model's. */
    private static void printAreas(Path file, List<String> columns, List<String> headings, Terminal terminal) {
        Table table = TableFiles.read(file);
        Map<String, String> lines = new LinkedHashMap<>();
        for (int row :
                Rows.where(table.size(), row -> !table.text(columns.get(0)).isEmpty(row))) {
            String projection = table.text("projection").text(row);
            lines.putIfAbsent(
                    table.text("subject").text(row) + (projection.isEmpty() ? "" : ", " + projection),
                    columns.stream()
                            .map(column -> Text.format(
                                    "%,14.0f", Numbers.parse(table.text(column).text(row))))
                            .collect(joining()));
        }
        if (!lines.isEmpty()) {
            terminal.print(Text.format("%n  %-44s", "")
                    + headings.stream()
                            .map(heading -> Text.format("%14s", heading))
                            .collect(joining()));
            lines.forEach((label, areas) -> terminal.print(Text.format("  %-44s%s", label, areas)));
        }
    }

    /** A line for each model, with its scores on the rows that it was not fitted to, if there are any. */
    private static void print(HabitatResults.Study study, Terminal terminal) {
        terminal.print(Text.format(
                "%n%s (%s, %s; %s)",
                study.subject(), study.responseType(), Text.count(study.rows(), "row"), study.design()));
        Map<String, List<HabitatResults.Score>> lines = study.scores().stream()
                .collect(groupingBy(
                        score -> Text.format("%-12s%-15s", score.rows(), score.model()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        boolean many = study.members().size() > 1
                && study.scores().stream().anyMatch(score -> !score.rows().equals("training"));
        terminal.print(Text.format("  %-27s", "")
                + study.scores().stream()
                        .map(HabitatResults.Score::metric)
                        .distinct()
                        .map(metric -> Text.format("%11s", metric))
                        .collect(joining()));
        lines.forEach((label, scores) -> {
            if (!(many && label.startsWith("training"))) {
                terminal.print("  " + label
                        + scores.stream()
                                .map(score -> Text.format(
                                        Double.isNaN(score.value()) ? "          -" : "%11.3f", score.value()))
                                .collect(joining()));
            }
        });
    }

    private static void richness(Settings settings, Terminal terminal) {
        Optional<FinishedRun> run = FinishedRun.in(
                settings,
                settings.isGiven(RichnessOptions.RASTERS) ? RichnessOptions.RASTERS : RunSettings.RANGES_FILE);
        Optional<List<Geometry>> outlines = settings.find(OUTLINES).map(file -> {
            try (VectorFile vectors = VectorFile.open(file)) {
                return vectors.features().geometries();
            }
        });
        RunStore store = store(run, output(run, settings, "richness"), "richness");
        SingleStage.run(
                new RichnessStage(run.isPresent() ? Source.FINISHED_RUN : Source.FILES), settings, store, terminal);
        SingleStage.run(new RichnessFigures(outlines), settings, store, terminal);
        if (run.isPresent()) {
            Table spread = TableFiles.read(store.file(RichnessStage.SPREAD));
            terminal.print(Text.format("%n  %-8s%-34s%9s%12s%10s", "", "", "records", "EOO km²", "AOO km²"));
            for (int row : Rows.all(spread.size())) {
                terminal.print(Text.format(
                        "  %-8s%-34s%9s%12s%10s",
                        spread.names().stream()
                                .map(name -> spread.column(name).text(row))
                                .toArray()));
            }
        }
    }

    private static Path output(Optional<FinishedRun> run, Settings settings, String prefix) {
        return settings.find(OUTPUT)
                .or(() -> run.map(finished -> finished.root().resolve(prefix)))
                .orElseThrow(() -> new BadInputException(
                        "Name a folder to write to with --output, or a finished run with --run-tag."));
    }

    /** What is under the prefix goes to the output folder; anything else is the run's. */
    private static RunStore store(Optional<FinishedRun> run, Path output, String prefix) {
        return new LooseFiles(
                Map.of(),
                artifact -> artifact.path().startsWith(prefix + "/")
                        ? output.resolve(artifact.path().substring(prefix.length() + 1))
                        : run.map(FinishedRun::root).orElse(output).resolve(artifact.path()));
    }
}
