package lore.core.settings;

import java.nio.file.Path;
import java.util.List;

/** How occurrence files are read. A value that starts with a file's name and a colon holds for that file alone. */
public final class RecordSettings {
    public static final SettingGroup GROUP =
            new SettingGroup("Reading records (start a value with FILE: to apply it to one file)");

    public static final Setting<List<String>> MAP =
            rules("map", "COLUMN=TERM", "Which Darwin Core term a column holds; none if it holds no term.");
    public static final Setting<Path> MAP_TABLE = GROUP.add(Setting.input(
            "map-table",
            "A table with a row for each fileName and a column for each term, as bdc's DatabaseInfo.csv."));
    public static final Setting<List<String>> CRS =
            rules("crs", "CRS", "The coordinate system of x and y, such as EPSG:32612 or \"UTM 12N\".");
    public static final Setting<List<String>> DATE_ORDER =
            rules("date-order", "ORDER", "day-first or month-first, where the dates themselves do not tell.");
    public static final Setting<List<String>> ENCODING =
            rules("encoding", "NAME", "The encoding of text that is not UTF-8, UTF-16 or Windows-1252.");
    public static final Setting<List<String>> SHEET = rules("sheet", "NAME", "The sheet or layer to read.");
    public static final Setting<List<String>> SPLIT_ENTRY =
            rules("split-entry", "COLUMN=SEPARATOR", "Makes a record of each part of an entry such as \"DM and SH\".");
    public static final Setting<List<String>> RECODE =
            rules("recode", "COLUMN:OLD=NEW", "Replaces a value. The old ones are kept in verbatim_COLUMN.");
    public static final Setting<List<Path>> LOOKUP_FILE =
            GROUP.add(Setting.input("lookup-file", "Tables for --join, such as of plots or species codes.")
                    .many()
                    .orElse());
    public static final Setting<List<String>> JOIN =
            rules("join", "COLUMN=LOOKUP[:KEY]", "Adds the columns of the lookup file's row whose KEY equals COLUMN.");
    public static final Setting<List<String>> SET = rules("set", "COLUMN=VALUE", "Gives every record this value.");

    private RecordSettings() {}

    private static Setting<List<String>> rules(String name, String label, String help) {
        return GROUP.add(Setting.of(name, help, label, Values::text).many().orElse());
    }
}
