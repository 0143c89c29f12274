package lore.predict.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import lore.core.Text;
import lore.core.table.Column;
import lore.core.table.Table;

/**
 * A zip of occurrence.txt, its description and its metadata.
 *
 * @param occurrences each column is named for its term, and the first is the identifier
 * @param eml see {@link EmlDocument}
 */
record DarwinCoreArchive(Table occurrences, String eml) {
    private static final Set<String> GBIF_TERMS =
            Set.of("gbifID", "datasetKey", "elevation", "elevationAccuracy", "depth", "depthAccuracy");
    private static final Set<String> DUBLIN_CORE_TERMS = Set.of("license", "rightsHolder", "references");

    /** Fixed, so that the same records give the same bytes. */
    private static final LocalDateTime WRITTEN = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final String META = """
            <?xml version="1.0" encoding="UTF-8"?>
            <archive xmlns="http://rs.tdwg.org/dwc/text/" metadata="eml.xml">
              <core encoding="UTF-8" fieldsTerminatedBy="\\t" linesTerminatedBy="\\n" fieldsEnclosedBy=""
                    ignoreHeaderLines="1" rowType="http://rs.tdwg.org/dwc/terms/Occurrence">
                <files><location>occurrence.txt</location></files>
                <id index="0"/>
            %s  </core>
            </archive>
            """;

    void write(Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            start(zip, "meta.xml").write(Text.format(META, fields()).getBytes(UTF_8));
            start(zip, "eml.xml").write(eml.getBytes(UTF_8));
            if (!datasetCounts().isEmpty()) {
                start(zip, "dataset_counts.csv").write(datasetCounts().getBytes(UTF_8));
            }
            Writer text = new BufferedWriter(new OutputStreamWriter(start(zip, "occurrence.txt"), UTF_8));
            writeOccurrences(text);
            text.flush();
        }
    }

    /** Lines of datasetKey,records with no heading, for GBIF's derived-dataset form. Empty when no record has a key. */
    String datasetCounts() {
        return !occurrences.has("datasetKey")
                ? ""
                : occurrences.text("datasetKey").counts().entrySet().stream()
                        .filter(dataset -> dataset.getKey().matches("\\w[\\w./-]*"))
                        .map(dataset -> dataset.getKey() + "," + dataset.getValue() + "\n")
                        .collect(joining());
    }

    private static OutputStream start(ZipOutputStream zip, String name) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(WRITTEN);
        zip.putNextEntry(entry);
        return zip;
    }

    private String fields() {
        List<String> terms = occurrences.names();
        return IntStream.range(0, terms.size())
                .mapToObj(i ->
                        "    <field index=\"" + i + "\" term=\"" + namespace(terms.get(i)) + terms.get(i) + "\"/>\n")
                .collect(joining());
    }

    private static String namespace(String term) {
        if (GBIF_TERMS.contains(term)) {
            return "http://rs.gbif.org/terms/1.0/";
        }
        return DUBLIN_CORE_TERMS.contains(term) ? "http://purl.org/dc/terms/" : "http://rs.tdwg.org/dwc/terms/";
    }

    /** As GBIF writes them: nothing is quoted, and a tab or a line break in a value becomes a space. */
    private void writeOccurrences(Writer text) throws IOException {
        List<Column> columns =
                occurrences.names().stream().map(occurrences::column).toList();
        text.write(String.join("\t", occurrences.names()) + "\n");
        for (int row = 0; row < occurrences.size(); row++) {
            for (int i = 0; i < columns.size(); i++) {
                text.write(columns.get(i)
                        .text(row)
                        .replace('\t', ' ')
                        .replace('\n', ' ')
                        .replace('\r', ' '));
                text.write(i + 1 < columns.size() ? '\t' : '\n');
            }
        }
    }
}
