package lore.core.settings;

/** The further forms in which results are written. */
public final class ExportSettings {
    public static final SettingGroup GROUP = new SettingGroup("Exports");

    private ExportSettings() {}
}
