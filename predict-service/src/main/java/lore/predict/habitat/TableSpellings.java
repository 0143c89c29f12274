package lore.predict.habitat;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import lore.core.input.CellText;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.PointTable;

/** Matches the names of columns and levels whatever their case. An exact match always wins. */
final class TableSpellings {

    private TableSpellings() {}

    static String folded(String name) {
        return CellText.trim(name).toLowerCase(Locale.ROOT);
    }

    /** The one known name that this means; itself if there is none, or several. */
    static String among(Collection<String> known, String name) {
        List<String> alike =
                known.stream().filter(each -> folded(each).equals(folded(name))).toList();
        return alike.size() == 1 ? alike.get(0) : name;
    }

    /** With each column and variable that a flag names spelled as the table or the rasters have it. */
    static Settings resolved(Settings options, List<String> columns, List<String> bands) {
        UnaryOperator<String> variable = name -> bands.contains(among(bands, name)) && !columns.contains(name)
                ? among(bands, name)
                : among(columns, name);
        Settings resolved = respelled(
                options,
                List.of(HabitatOptions.RESPONSE, HabitatOptions.BY, HabitatOptions.WEIGHTS),
                name -> among(columns, name));
        resolved = respelled(
                resolved,
                List.of(HabitatOptions.VARIABLES, HabitatOptions.CATEGORICAL, TrainSettings.FOLD_COLUMN),
                name -> bands.contains(name) ? name : variable.apply(name));
        return respelled(resolved, List.of(HabitatOptions.WHERE, HabitatOptions.EVALUATE_WHERE), text -> {
            RowFilter filter = RowFilter.parse(text);
            return among(columns, filter.column()) + "=" + filter.value();
        });
    }

    private static Settings respelled(Settings options, List<Setting<?>> settings, UnaryOperator<String> spelling) {
        Settings changed = options;
        for (Setting<?> setting : settings) {
            if (options.isGiven(setting)) {
                changed = changed.with(
                        setting,
                        options.text(setting).orElseThrow().stream()
                                .map(spelling)
                                .toList());
            }
        }
        return changed;
    }

    /** Another table, which also has under each of these names the column that it spells otherwise. */
    static PointTable withColumns(PointTable points, List<String> names) {
        Table table = points.table();
        for (String name : names) {
            String own = among(points.table().names(), name);
            table = table.has(name) || !table.has(own) ? table : table.with(name, table.column(own));
        }
        return new PointTable(table, points.latitudes(), points.longitudes());
    }

    /** Cells that differ only in case, all in their commonest spelling. */
    static TextColumn merged(TextColumn cells) {
        Map<String, String> commonest = new HashMap<>();
        cells.counts().entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .forEach(
                        spelling -> commonest.putIfAbsent(folded(spelling.getKey()), CellText.trim(spelling.getKey())));
        return TextColumn.of(cells.size(), cells.parsed(cell -> commonest.getOrDefault(folded(cell), cell)));
    }

    /** With the levels of each category spelled as they are in the other rows. */
    static Table withLevels(Table rows, Function<String, Collection<String>> known) {
        Table table = rows;
        for (String name : rows.names()) {
            if (rows.column(name) instanceof TextColumn cells) {
                Collection<String> levels = known.apply(name);
                table = table.with(name, TextColumn.of(cells.size(), cells.parsed(level -> among(levels, level))));
            }
        }
        return table;
    }
}
