package lore.core.input;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.table.TextColumn;

/** Reads numbers as they are typed anywhere: with a decimal point or comma, grouped thousands, or a true minus sign. */
public final class Numbers {
    private static final int LONGEST = 80;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' \u00A0\u202F’])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");
    private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private Numbers() {}

    /** NaN if it is not a number. A lone comma or point is the decimal mark. */
    public static double parse(String cell) {
        if (isSimple(cell)) {
            return Double.parseDouble(cell);
        }
        String text = signed(cell);
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        if (PLAIN.matcher(text).matches()) {
            double number = Double.parseDouble(text.replace(',', '.'));
            return Double.isFinite(number) ? number : Double.NaN;
        }
        Matcher grouped = GROUPED.matcher(text);
        return grouped.matches()
                ? Double.parseDouble(text.replace(grouped.group(1), "").replace(',', '.'))
                : Double.NaN;
    }

    /** As {@link #parse(String)}, but 1,234 or 1.234 is in thousands when its mark is not the decimal one. */
    public static double parse(String cell, boolean decimalComma) {
        String thousands = decimalComma ? "." : ",";
        boolean grouped =
                cell.contains(thousands) && EITHER_WAY.matcher(signed(cell)).matches();
        return parse(grouped ? cell.replace(thousands, "") : cell);
    }

    /** Each row's number, or NaN. Whether 1,234 is in thousands is settled from the whole column. */
    public static double[] column(TextColumn cells) {
        return column(cells, List.of());
    }

    /** Where the column itself does not tell, the other columns of its file do. */
    public static double[] column(TextColumn cells, List<TextColumn> others) {
        boolean decimalComma = usesDecimalComma(
                Stream.concat(Stream.of(cells), others.stream()).toList());
        return each(cells, cell -> parse(cell, decimalComma));
    }

    /** Goes by the first column that holds numbers which can be read only one way. */
    public static boolean usesDecimalComma(List<TextColumn> columns) {
        for (TextColumn cells : columns) {
            int commas = 0;
            for (int code = 0; code < Math.min(cells.codeCount(), 2000); code++) {
                String text = signed(cells.value(code));
                if (!Double.isNaN(parse(text)) && !EITHER_WAY.matcher(text).matches()) {
                    int mark = Math.max(text.lastIndexOf(','), text.lastIndexOf('.'));
                    boolean decimal = mark >= 0 && text.indexOf(text.charAt(mark)) == mark;
                    commas += !decimal ? 0 : text.charAt(mark) == ',' ? 1 : -1;
                }
            }
            if (commas != 0) {
                return commas > 0;
            }
        }
        return false;
    }

    /** Applies the parser once for each distinct value. */
    public static double[] each(TextColumn cells, ToDoubleFunction<String> parser) {
        double[] byCode = new double[cells.codeCount()];
        Arrays.setAll(byCode, code -> parser.applyAsDouble(cells.value(code)));
        double[] numbers = new double[cells.size()];
        Arrays.setAll(numbers, row -> byCode[cells.code(row)]);
        return numbers;
    }

    /** With ASCII signs and digits, and without the apostrophe with which a spreadsheet marks text. */
    static String signed(String cell) {
        String text = CellText.trim(cell).replace('−', '-').replace('–', '-');
        if (text.chars().anyMatch(letter -> letter >= '！' && letter <= '～')) {
            text = text.chars()
                    .map(letter -> letter >= '！' && letter <= '～' ? letter - '！' + '!' : letter)
                    .mapToObj(Character::toString)
                    .collect(joining());
        }
        return text.startsWith("'") ? text.substring(1) : text;
    }

    /** Digits with at most a minus sign and a point, as nearly every number is. */
    public static boolean isSimple(String cell) {
        int digits = 0;
        int points = 0;
        for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
            char letter = cell.charAt(i);
            if (letter >= '0' && letter <= '9') {
                digits++;
            } else if (letter != '.' || ++points > 1) {
                return false;
            }
        }
        return digits > 0 && digits <= LONGEST;
    }
}
