package lore.core.input;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** Reads an Excel workbook. A formula gives its saved result, and a date is written as ISO 8601. */
final class Workbook {
    /** Excel shows 15 digits, and stores 45.1 as 45.100000000000001. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern NOT_CODES = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|General");

    private Workbook() {}

    static TableFile read(Path file, String name, String wanted) throws IOException {
        List<Sheet> sheets = new ArrayList<>();
        Map<String, Boolean> dateFormats = new HashMap<>();
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
            for (org.dhatim.fastexcel.reader.Sheet stored : book.getSheets().toList()) {
                Sheet sheet = new Sheet(stored.getName());
                try (Stream<Row> rows = stored.openStream()) {
                    for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                        Row row = each.next();
                        sheet.add(
                                row.getRowNum(),
                                row.stream()
                                        .map(cell -> text(cell, dateFormats))
                                        .toList());
                    }
                }
                sheets.add(sheet);
            }
        } catch (RuntimeException e) {
            throw new IOException("it is a damaged workbook (" + e.getMessage() + "). Save it again, or as CSV", e);
        }
        return Sheet.choose(name, sheets, wanted);
    }

    private static String text(@Nullable Cell cell, Map<String, Boolean> dateFormats) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getValue().toString();
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.toString(cell.getDataFormatString(), "");
        boolean builtInDate = (id >= 14 && id <= 17) || id == 22;
        if (number.doubleValue() >= 1
                && number.doubleValue() < 100_000
                && (builtInDate || dateFormats.computeIfAbsent(format, Workbook::showsDate))) {
            LocalDateTime time = cell.asDate();
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        BigDecimal shown = (number.scale() == 0 ? number : number.round(SHOWN)).stripTrailingZeros();
        return Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString();
    }

    private static boolean showsDate(String format) {
        return NOT_CODES.matcher(format).replaceAll("").matches("(?i).*[dy].*");
    }
}
