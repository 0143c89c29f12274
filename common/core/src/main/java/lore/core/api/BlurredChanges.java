package lore.core.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lore.core.Recent;
import lore.core.storage.Digests;

/** changes.csv has no positions, but an identifier may spell one out. */
final class BlurredChanges {
    private static final int RECORD_ID = 1;

    /** By the stored file's digest. Empty when it can be sent as it is. */
    private static final Recent<String, Optional<StoredFile>> CHECKED = new Recent<>(100);

    private BlurredChanges() {}

    /** Without the identifiers that a blurred record would lose. */
    static StoredFile of(StoredFile changes, Sensitivity sensitivity) {
        return CHECKED.get(changes.sha256(), () -> rewritten(changes, sensitivity))
                .orElse(changes);
    }

    private static Optional<StoredFile> rewritten(StoredFile changes, Sensitivity sensitivity) {
        try {
            List<String> ids = new ArrayList<>();
            try (CsvReader<CsvRecord> rows = rows(changes)) {
                rows.forEach(row -> ids.add(row.getField(RECORD_ID)));
            }
            List<String> safe = sensitivity.blurIds(ids);
            if (safe.equals(ids)) {
                return Optional.empty();
            }
            StringWriter text = new StringWriter();
            try (CsvReader<CsvRecord> rows = rows(changes);
                    CsvWriter out =
                            CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
                int number = 0;
                for (CsvRecord row : rows) {
                    List<String> cells = new ArrayList<>(row.getFields());
                    cells.set(RECORD_ID, safe.get(number++));
                    out.writeRecord(cells);
                }
            }
            byte[] bytes = text.toString().getBytes(UTF_8);
            return Optional.of(new StoredFile(
                    bytes.length,
                    Digests.of(text.toString()),
                    offset -> new ByteArrayInputStream(bytes, (int) offset, bytes.length)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static CsvReader<CsvRecord> rows(StoredFile changes) throws IOException {
        return CsvReader.builder()
                .ofCsvRecord(new InputStreamReader(changes.opener().open(0), UTF_8));
    }
}
