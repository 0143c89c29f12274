package lore.viz.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lore.viz.api.Call;

/** Some rows of a CSV file that LORE wrote, and how many there are in all. */
record TablePage(int total, List<Map<String, String>> rows) {
    /** Takes limit and offset, and column with value to keep only the rows that have it. */
    static TablePage of(InputStream csv, Call call) {
        Optional<String> column = call.find("column");
        int offset = call.offset();
        int limit = call.limit();
        List<Map<String, String>> rows = new ArrayList<>();
        int total = 0;
        for (NamedCsvRecord row : CsvReader.builder().ofNamedCsvRecord(new InputStreamReader(csv, UTF_8))) {
            if (column.isEmpty() || row.findField(column.get()).equals(call.find("value"))) {
                if (total >= offset && rows.size() < limit) {
                    rows.add(row.getFieldsAsMap());
                }
                total++;
            }
        }
        return new TablePage(total, rows);
    }
}
