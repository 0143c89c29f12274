package lore.core.settings;

/** How occurrence files are read and screened, and their names matched. */
public final class RecordSettings {
    public static final SettingGroup GROUP = new SettingGroup("Reading records");

    private RecordSettings() {}
}
