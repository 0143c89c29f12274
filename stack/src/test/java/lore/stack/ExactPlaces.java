package lore.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipInputStream;
import lore.core.table.Column;
import lore.core.table.ParquetInput;
import lore.core.table.Table;

/** Looks for some records' exact places in a reply: as text, as binary numbers, and inside archives and Parquet files. */
final class ExactPlaces {
    private static final Pattern CANDIDATE = Pattern.compile("\\d+\\.\\d{7,}|Burrow \\d+");

    private final Set<String> texts = new HashSet<>();
    private final Set<Long> doubles = new HashSet<>();
    private final Path scratch;

    /** The rows are {@link Voles}'s, with seven decimals, so that no other number is taken for a coordinate. */
    ExactPlaces(List<String> rows, Path scratch) {
        this.scratch = scratch;
        for (String row : rows) {
            String[] cells = row.split(",", -1);
            for (String coordinate : List.of(cells[2], cells[3])) {
                texts.add(coordinate);
                texts.add(Double.toString(Float.parseFloat(coordinate)));
                doubles.add(Double.doubleToLongBits(Double.parseDouble(coordinate)));
            }
            texts.add(cells[5]);
        }
    }

    List<String> in(byte[] content) throws IOException {
        String text = new String(content, StandardCharsets.ISO_8859_1);
        List<String> found = new ArrayList<>();
        CANDIDATE
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(texts::contains)
                .forEach(found::add);
        ByteBuffer bytes = ByteBuffer.wrap(content);
        for (int at = 0; at + Long.BYTES <= content.length; at++) {
            if (doubles.contains(bytes.getLong(at)) || doubles.contains(Long.reverseBytes(bytes.getLong(at)))) {
                found.add("a double at byte " + at);
            }
        }
        if (text.startsWith("PK")) {
            ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(content));
            while (zip.getNextEntry() != null) {
                found.addAll(in(zip.readAllBytes()));
            }
        } else if (text.startsWith("PAR1")) {
            Table table = ParquetInput.read(Files.write(scratch.resolve("reply.parquet"), content));
            for (String name : table.names()) {
                Column column = table.column(name);
                for (int row = 0; row < table.size(); row++) {
                    found.addAll(in(
                            column instanceof Column.Blobs blobs
                                    ? blobs.values()[row]
                                    : column.text(row).getBytes(UTF_8)));
                }
            }
        }
        return found;
    }
}
