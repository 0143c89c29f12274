package lore.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import lore.core.BadInputException;
import lore.core.records.Generalisation;
import lore.core.records.NamedRecords;
import lore.core.records.Places;
import lore.core.records.RecordColumns;
import lore.core.settings.FeatureSettings;
import lore.core.settings.PipelineSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.stage.Manifest;
import lore.core.storage.Artifact;
import lore.core.table.GeoParquet;
import lore.core.table.ParquetInput;
import lore.core.table.Table;
import lore.gis.tables.PointTable;

/** A run's folder, as what a later command starts from. */
record FinishedRun(Path root) {

    static final SettingGroup GROUP =
            SettingGroup.of("Or a finished run", RunSettings.RUN_TAG, RunSettings.OUTPUT_DIR, RunSettings.DATA_DIR);

    /** The run that the settings name, if they do. {@code alternative} names a file to start from instead. */
    static Optional<FinishedRun> in(Settings settings, Setting<?> alternative) {
        if (!settings.isGiven(RunSettings.RUN_TAG) && !settings.isGiven(RunSettings.DATA_DIR)) {
            return Optional.empty();
        }
        if (settings.isGiven(alternative)) {
            throw new BadInputException("Give " + alternative.flag() + " or a run, not both.");
        }
        Path root = RunSettings.runFolder(settings);
        if (!Files.isRegularFile(root.resolve(Artifact.ASSIGNMENTS.path()))) {
            throw new BadInputException(root + " holds no finished run. Make one with lore run.");
        }
        Manifest.requireReadable(root);
        return Optional.of(new FinishedRun(root));
    }

    /** With the run's raster folder and nodata values, unless the user named rasters. */
    Settings withRasters(Settings settings, Setting<List<String>> rasters) {
        if (settings.isGiven(rasters)) {
            return settings;
        }
        Settings own = settings();
        return Settings.DEFAULTS
                .with(FeatureSettings.NODATA, own.text(FeatureSettings.NODATA).orElseThrow())
                .with(RunSettings.RASTER_DIR, own.get(RunSettings.RASTER_DIR))
                .overriddenBy(settings);
    }

    /** The run was told to hide where its records are. */
    boolean isSensitive() {
        return Files.isRegularFile(root.resolve("run.yaml"))
                && Generalisation.of(settings()).isOn();
    }

    private Settings settings() {
        return SettingsFile.read(root.resolve("run.yaml"), PipelineSettings.ALL);
    }

    /** The rows of disambiguated.csv, exact. */
    PointTable records() {
        Table all = table(Artifact.ASSIGNMENTS);
        return new PointTable(
                all.only(all.names().stream()
                        .filter(name -> !name.startsWith(RecordColumns.PREFIX) && !name.equals(GeoParquet.GEOMETRY))
                        .toList()),
                all.doubles(RecordColumns.LATITUDE),
                all.doubles(RecordColumns.LONGITUDE));
    }

    /** The positions of the records that have a new name and are not in doubt. */
    PointTable trustedRecords() {
        double[][] positions = Places.positions(NamedRecords.trusted(table(Artifact.ASSIGNMENTS)));
        return new PointTable(Table.EMPTY, positions[0], positions[1]);
    }

    Table table(Artifact artifact) {
        return ParquetInput.read(root.resolve(artifact.path()));
    }
}
