package lore.core.input;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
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
    /** The entry that marks a zip as a workbook. */
    static final String CONTENTS = "xl/workbook\\.xml";

    /** Excel shows 15 digits, and stores 45.1 as 45.100000000000001. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern FROM_1904 = Pattern.compile("date1904\\s*=\\s*[\"'](1|true)");
    private static final Pattern NOT_CODES = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|General");

    private Workbook() {}

    /** Workbooks from older Macs count days from 1904. The library misses the usual way of saying so. */
    static LocalDate dayZero(Archive book) throws IOException {
        try (InputStream in = book.open(book.find(CONTENTS).orElseThrow())) {
            return FROM_1904
                            .matcher(new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8))
                            .find()
                    ? LocalDate.of(1904, 1, 1)
                    : DateReader.EXCEL_EPOCH;
        }
    }

    static TableFile read(Path file, String name, String wanted, LocalDate dayZero) throws IOException {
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
                                        .map(cell -> text(cell, dateFormats, dayZero))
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

    private static String text(@Nullable Cell cell, Map<String, Boolean> dateFormats, LocalDate dayZero) {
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
            // Excel counts a 29 February 1900 that never was.
            double days = number.doubleValue()
                    + (number.doubleValue() < 60 && dayZero.equals(DateReader.EXCEL_EPOCH) ? 1 : 0);
            LocalDateTime time = dayZero.atStartOfDay().plusSeconds(Math.round(days * 86_400));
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
