package lore.predict.habitat;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Numbers;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.learning.Response;

/**
 * How a column's cells stand for the response.
 *
 * @param levels the cells that stand for 0, 1 and so on; none when they are numbers, or words for yes and no
 * @param blankIsBackground the column has presences and gaps alone, as biomod2 writes them
 */
record Coding(String column, ResponseType type, List<String> levels, boolean blankIsBackground) {

    private static final Set<String> YES = Set.of("yes", "y", "true", "t", "present", "presence");
    private static final Set<String> NO = Set.of("no", "n", "false", "f", "absent", "absence");

    static Coding of(Table table, String column, Settings options) {
        List<String> given = options.get(HabitatOptions.LEVELS).stream()
                .map(Variables::level)
                .distinct()
                .toList();
        Set<String> cells = table.text(column).counts().keySet();
        if (given.isEmpty()
                && options.find(HabitatOptions.TYPE).orElse(ResponseType.PRESENCE) == ResponseType.PRESENCE
                && cells.stream().anyMatch(cell -> yesOrNo(cell) == 1)
                && cells.stream()
                        .allMatch(cell ->
                                yesOrNo(cell) == 1 || CellText.value(cell).isEmpty())) {
            return new Coding(column, ResponseType.PRESENCE, given, true);
        }
        ResponseType type = options.find(HabitatOptions.TYPE)
                .orElseGet(() -> given.isEmpty()
                        ? typeOf(table.text(column))
                        : given.size() == 2 ? ResponseType.BINARY : ResponseType.ORDINAL);
        if (!given.isEmpty() || !type.hasClasses()) {
            return new Coding(column, type, given, false);
        }
        boolean numeric = Variables.isNumeric(table.text(column));
        if (type == ResponseType.ORDINAL && !numeric) {
            throw new BadInputException("Give the classes of " + column + " in their order, with --levels.");
        }
        Comparator<String> order = numeric ? Comparator.comparingDouble(Numbers::parse) : String.CASE_INSENSITIVE_ORDER;
        return new Coding(
                column,
                type,
                Variables.categories(table, column).counts().keySet().stream()
                        .filter(level -> !level.isEmpty())
                        .sorted(order)
                        .toList(),
                false);
    }

    private static ResponseType typeOf(TextColumn cells) {
        if (cells.counts().keySet().stream()
                .allMatch(cell -> CellText.value(cell).isEmpty() || yesOrNo(cell) >= 0)) {
            return ResponseType.BINARY;
        }
        return Variables.isNumeric(cells) ? ResponseType.ofNumbers(Numbers.column(cells)) : ResponseType.MULTICLASS;
    }

    /** 1 or 0, and -1 for a cell that says neither. */
    private static int yesOrNo(String cell) {
        String word = Variables.level(cell).toLowerCase(Locale.ROOT);
        return word.equals("1") || YES.contains(word) ? 1 : word.equals("0") || NO.contains(word) ? 0 : -1;
    }

    boolean isNumeric() {
        return levels.isEmpty() && !type.isYesOrNo();
    }

    Response read(Table table) {
        TextColumn cells = table.text(column);
        boolean coded = !isNumeric();
        double[] values = coded ? Numbers.each(cells, this::code) : Variables.numbers(table, column);
        for (int row : Rows.where(
                values.length,
                row -> !Double.isNaN(values[row]) && (!type.allows(values[row]) || (coded && values[row] < 0)))) {
            throw new BadInputException(Text.format(
                    "The column %s has \"%s\", which a response of type %s%s cannot be. Mend it, or change --response-type or --levels.",
                    column,
                    cells.text(row),
                    Setting.spelling(type),
                    levels.isEmpty() ? "" : " (" + Text.some(levels) + ")"));
        }
        return type.response(values, levels.size());
    }

    /** NaN for a missing value, and -1 for one that is not known. */
    private double code(String cell) {
        String level = Variables.level(cell);
        if (level.isEmpty()) {
            return blankIsBackground ? 0 : Double.NaN;
        }
        return levels.isEmpty() ? yesOrNo(cell) : levels.indexOf(TableSpellings.among(levels, level));
    }
}
