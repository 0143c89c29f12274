package lore.predict.habitat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import lore.core.evaluation.HabitatResults;
import lore.core.evaluation.RasterMap;
import lore.core.input.Stacks;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.CsvOutput;
import lore.core.table.Table;
import lore.model.storing.ModelJson;

/** Writes one folder of results. With --by, each species has one inside the output folder, whose own name is "". */
final class HabitatFolder {

    private static final int LONGEST_NAME = 60;

    private final String name;
    private final StageRun run;
    private final Map<Artifact, Table> summaries = new LinkedHashMap<>();

    HabitatFolder(String name, StageRun run) {
        this.name = name;
        this.run = run;
    }

    /** Letters, digits, hyphens and underscores, so that it cannot lead out of the output folder. */
    static boolean isPlain(String name) {
        return name.matches("[\\p{L}\\p{N}_-]+");
    }

    /** A plain name for the subject that is not yet taken, even where file names ignore case. */
    static String freeName(String subject, Collection<String> taken) {
        String stem = subject.replaceAll("[^\\p{L}\\p{N}-]+", "_").replaceFirst("^(.{" + LONGEST_NAME + "}).+", "$1");
        Set<String> folded = taken.stream().map(TableSpellings::folded).collect(Collectors.toSet());
        String free = stem;
        for (int copy = 2; folded.contains(TableSpellings.folded(free)); copy++) {
            free = stem + "_" + copy;
        }
        return free;
    }

    String name() {
        return name;
    }

    /** The place in this folder of what would otherwise be in the output folder itself. */
    Artifact place(Artifact artifact) {
        return name.isEmpty()
                ? artifact
                : new Artifact("habitat/" + name + artifact.path().substring("habitat".length()));
    }

    void save(SavedModels models) throws IOException {
        run.write(place(new Artifact("habitat/" + SavedModels.FILE)), file -> ModelJson.write(models, file));
    }

    /**
     * Projects the models, and writes every table.
     *
     * @param studies none when the models were saved earlier
     * @param baseline an earlier presence.tif to measure change from, in place of the present's
     */
    void write(
            SavedModels models,
            List<HabitatResults.Study> studies,
            Scenarios scenarios,
            Optional<Path> baseline,
            Settings options)
            throws IOException {
        List<RasterMap> maps = new ArrayList<>();
        RangeChange ranges = new RangeChange(models, this, run);
        Optional<Path> present = baseline;
        for (var scenario : scenarios.rasters().entrySet()) {
            RasterProjection projection = new RasterProjection(models, scenario.getKey(), this, run);
            maps.addAll(projection.write(scenario.getValue(), options));
            Optional<Path> presence = projection.presence();
            if (presence.isPresent()) {
                ranges.measure(scenario.getKey(), presence.get());
                if (present.isPresent()) {
                    maps.addAll(ranges.compare(scenario.getKey(), present.get(), presence.get()));
                }
            }
            present = present.or(() -> presence.filter(file -> scenario.getKey().isEmpty()));
        }
        for (var scenario : scenarios.tables().entrySet()) {
            Table projected = HabitatTables.projected(
                    scenario.getValue().own(), scenario.getValue().variables(), models.subjects(), models.ofTaxa());
            writeTable(new Artifact("habitat/" + scenario.getKey() + "/predictions.csv"), projected);
        }
        if (!studies.isEmpty()) {
            for (var table : HabitatTables.of(studies).entrySet()) {
                writeTable(new Artifact("habitat/" + table.getKey() + ".csv"), table.getValue());
                if (table.getKey().equals(HabitatTables.SCORES)) {
                    summaries.put(new Artifact("habitat/" + table.getKey() + ".csv"), table.getValue());
                }
            }
        }
        for (var table : ranges.tables().entrySet()) {
            writeTable(table.getKey(), table.getValue());
            summaries.put(table.getKey(), table.getValue());
        }
        writeResults(new HabitatResults(HabitatResults.FORMAT, studies, maps, List.of()));
    }

    /** Lists the species' folders, and puts their scores and areas in one table each. */
    void gather(List<HabitatFolder> folders) throws IOException {
        Map<Artifact, List<Table>> parts = new LinkedHashMap<>();
        folders.forEach(folder -> folder.summaries.forEach((artifact, table) ->
                parts.computeIfAbsent(artifact, none -> new ArrayList<>()).add(table)));
        for (var table : parts.entrySet()) {
            writeTable(table.getKey(), Stacks.of(table.getValue()));
        }
        writeResults(new HabitatResults(
                HabitatResults.FORMAT,
                List.of(),
                List.of(),
                folders.stream().map(HabitatFolder::name).toList()));
    }

    private void writeTable(Artifact artifact, Table table) throws IOException {
        run.write(place(artifact), file -> CsvOutput.write(table, file));
    }

    private void writeResults(HabitatResults results) throws IOException {
        run.writeText(place(HabitatResults.FILE), Json.write(results));
    }
}
