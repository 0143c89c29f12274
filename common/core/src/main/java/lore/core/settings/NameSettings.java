package lore.core.settings;

import java.nio.file.Path;

/** What names are matched against. */
public final class NameSettings {
    public static final SettingGroup GROUP = new SettingGroup("Matching names");

    public static final Setting<Path> CHECKLIST = GROUP.add(Setting.input(
            "checklist",
            "A Darwin Core taxon file or archive, MDD's species table, or a table of name and acceptedName."));
    public static final Setting<Boolean> GBIF_MATCH =
            GROUP.add(Setting.flag("gbif-match", "Match names by asking GBIF, in place of --checklist."));
    public static final Setting<String> GBIF_CHECKLIST_KEY = GROUP.add(Setting.text(
                    "gbif-checklist-key",
                    "The checklist that --gbif-match asks: col for the Catalogue of Life, backbone for GBIF's frozen backbone, or another's key.")
            .orElse("backbone"));
    public static final Setting<Double> GBIF_RATE =
            GROUP.add(Setting.number("gbif-rate", "The most names to ask GBIF about in a second.", 0.1, 100)
                    .orElse("10")
                    .as(Setting.Role.LOCAL));
    public static final Setting<Double> MIN_SIMILARITY = GROUP.add(
            Setting.number("min-similarity", "How like a listed name a misspelling must be; 1 allows none.", 0.7, 1)
                    .orElse("0.9"));
    public static final Setting<String> HIGHER_TAXON =
            GROUP.add(Setting.text("higher-taxon", "Match only within this kingdom, family or other higher taxon."));

    private NameSettings() {}
}
