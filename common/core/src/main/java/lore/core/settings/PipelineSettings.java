package lore.core.settings;

import java.util.List;

/** Every setting of a whole run, for the command line, the YAML file and the API alike. */
public final class PipelineSettings {
    public static final List<SettingGroup> GROUPS = List.of(
            RunSettings.GROUP,
            RecordSettings.GROUP,
            ScreenSettings.GROUP,
            NameSettings.GROUP,
            DownloadSettings.GROUP,
            GeoSettings.GROUP,
            FeatureSettings.GROUP,
            TrainSettings.MODELS,
            TrainSettings.VALIDATION,
            NetworkSettings.GROUP,
            PredictSettings.GROUP,
            AfterSplitSettings.GROUP,
            ExportSettings.GROUP,
            MapSettings.GROUP);

    public static final List<Setting<?>> ALL = SettingGroup.flatten(GROUPS);

    private PipelineSettings() {}
}
