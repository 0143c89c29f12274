package lore.core.settings;

/** What is downloaded, and from where. */
public final class DownloadSettings {
    public static final SettingGroup GROUP = new SettingGroup("Downloads");

    private DownloadSettings() {}
}
