package lore.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import lore.cli.demo.SyntheticSplit;
import lore.core.Text;
import lore.core.records.Method;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.ExportSettings;
import lore.core.settings.MapSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.settings.TrainSettings;
import lore.core.storage.Artifact;
import lore.core.storage.WholeFiles;
import lore.core.table.ParquetInput;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.TableFiles;

/** lore demo: the whole pipeline on a generated study, checked against its true names. */
final class DemoCommand {
    private static final SettingGroup STUDY = new SettingGroup("The generated study");
    private static final Setting<Integer> RECORDS = STUDY.add(
            Setting.integer("records", "How many records.", 100, 10_000_000).orElse("4000"));
    private static final Setting<Integer> SOIL_LAYERS =
            STUDY.add(Setting.integer("soil-layers", "Soil rasters, beside 6 of climate and 12 of land cover.", 0, 999)
                    .orElse("8"));
    private static final Setting<String> CELL_SIZE = STUDY.add(
            Setting.choice("cell-size", "Of the rasters, in arc seconds or minutes.", "30s", "2.5m", "5m", "10m")
                    .orElse("2.5m"));
    private static final Setting<Boolean> GENERATE_ONLY = STUDY.add(Setting.flag(
            "generate-only", "Write the study and its demo.yaml, for lore run or lore submit --config, and stop."));

    static final Command COMMAND = new Command(
            "demo",
            "Run everything on a generated split, with no download.",
            List.of(
                    STUDY,
                    SettingGroup.of(
                            "The run",
                            RunSettings.RUN_TAG,
                            RunSettings.OUTPUT_DIR,
                            RunSettings.DATA_DIR,
                            RunSettings.SEED,
                            RunSettings.WORKERS,
                            RunSettings.FORCE,
                            TrainSettings.MODEL),
                    ExportSettings.GROUP,
                    MapSettings.GROUP),
            DemoCommand::run);

    private DemoCommand() {}

    private static void run(Settings flags, Terminal terminal) {
        Settings named = Settings.DEFAULTS.with(RunSettings.RUN_TAG, "demo").overriddenBy(flags);
        Path folder = RunSettings.runFolder(named);
        Path inputs = folder.resolve("synthetic-inputs");
        terminal.note(
                "This is a SYNTHETIC study: an invented vole of Iberia, split into four. Only the coast is real.");
        terminal.note("Writing its records, range maps and rasters to " + inputs);
        Settings settings = new SyntheticSplit(
                        flags.get(RECORDS), flags.get(SOIL_LAYERS), flags.get(CELL_SIZE), flags.get(RunSettings.SEED))
                .write(inputs)
                .overriddenBy(named);
        for (Setting<?> own : STUDY.settings()) {
            settings = settings.without(own);
        }
        if (flags.get(GENERATE_ONLY)) {
            WholeFiles.writeText(inputs.resolve("demo.yaml"), SettingsFile.toYaml(settings));
            terminal.print(inputs.resolve("demo.yaml").toString());
            return;
        }
        LocalPipeline.run(settings, terminal);
        terminal.print("");
        terminal.print(score(
                ParquetInput.read(folder.resolve(Artifact.ASSIGNMENTS.path()), name -> ResultColumns.ALL.contains(name) || name.equals(RecordColumns.ID)),
                TableFiles.read(inputs.resolve(SyntheticSplit.TRUTH))));
        if (Files.exists(folder.resolve(Artifact.DISAGREEMENT_MAP.path()))) {
            terminal.print("One range map was drawn wrong in the south-east. " + folder.resolve(Artifact.DISAGREEMENT_MAP.path()) + " shows what LORE made of it.");
        }
        terminal.print("The map is " + folder.resolve(Artifact.MAP.path()));
    }

    /** A record's identifier is its line among the true names. */
    private static String score(Table results, Table truth) {
        TextColumn given = results.text(ResultColumns.FINAL_TAXON);
        TextColumn methods = results.text(ResultColumns.METHOD);
        TextColumn ids = results.text(RecordColumns.ID);
        IntPredicate right = row -> given.text(row).equals(truth.text("true_taxon").text(Integer.parseInt(ids.text(row)) - 1));
        int[] overruled = Rows.where(given.size(), row -> results.text(ResultColumns.FLAGS).text(row).contains(ResultColumns.CONTRADICTS_MAP));
        int[] named = Rows.where(given.size(), row -> !given.isEmpty(row));
        int[] modelled = Rows.where(given.size(), row -> methods.text(row).startsWith(Method.ML.word()));
        Function<int[], String> share =
                rows -> Text.percent(Arrays.stream(rows).filter(right).count() / Math.max(1.0, rows.length));
        return Text.format(
                "The data are synthetic, so the true names are known: %s of the %,d named records are right, and %s of the %,d that the model decided.%s",
                share.apply(named), named.length, share.apply(modelled), modelled.length,
 overruled.length == 0 ? "" : Text.format(" Where it overruled the maps, %s of %,d are right.", share.apply(overruled), overruled.length));
    }
}
