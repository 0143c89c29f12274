package lore.core.settings;

/** How the map is drawn. */
public final class MapSettings {
    public static final SettingGroup GROUP = new SettingGroup("Map");

    private MapSettings() {}
}
