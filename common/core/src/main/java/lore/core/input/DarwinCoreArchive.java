package lore.core.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads a Darwin Core Archive as its meta.xml describes it. Columns are named after their terms. */
final class DarwinCoreArchive {
    /** Opens a file of the archive, and no other. */
    interface Contents {
        InputStream open(String location) throws IOException;
    }

    private static final int LARGEST_META_BYTES = 8 << 20;

    private DarwinCoreArchive() {}

    /** The core; but of an archive of sampling events, the occurrences, each with its event's place and date. */
    static TableFile read(String name, Contents contents) throws IOException {
        Element meta = parse(contents);
        Element core = children(meta, "core").stream()
                .findFirst()
                .orElseThrow(() -> new IOException("its meta.xml describes no core file"));
        TableFile rows = table(name, core, contents);
        Optional<Element> occurrences = children(meta, "extension").stream()
                .filter(extension -> extension.getAttribute("rowType").endsWith("/Occurrence"))
                .findFirst();
        if (!core.getAttribute("rowType").endsWith("/Event") || occurrences.isEmpty()) {
            return rows;
        }
        return withEvents(table(name, occurrences.get(), contents), key(occurrences.get()), rows, key(core));
    }

    private static TableFile withEvents(TableFile occurrences, String eventKey, TableFile events, String key) {
        Map<String, Integer> eventRows = new HashMap<>();
        TextColumn keys = events.table().text(key);
        IntStream.range(0, keys.size()).forEach(row -> eventRows.putIfAbsent(keys.text(row), row));
        Table table = occurrences.table();
        IntFunction<Integer> eventOf = table.text(eventKey).parsed(id -> eventRows.getOrDefault(id, -1));
        for (String column : events.table().names()) {
            TextColumn ofEvent = events.table().text(column);
            TextColumn own = table.has(column) ? table.text(column) : TextColumn.constant("", table.size());
            if (!column.equals("id")) {
                table = table.with(
                        column,
                        TextColumn.of(
                                own.size(),
                                row -> own.isEmpty(row) && eventOf.apply(row) >= 0
                                        ? ofEvent.text(eventOf.apply(row))
                                        : own.text(row)));
            }
        }
        return events.warnings().stream().reduce(occurrences.with(table), TableFile::remarking, (one, other) -> one);
    }

    private static TableFile table(String name, Element file, Contents contents) throws IOException {
        List<TableFile> parts = new ArrayList<>();
        String delimiter = unescaped(attribute(file, "fieldsTerminatedBy", ","));
        // GBIF declares no quoting, yet quotes some cells of small downloads.
        String quote = unescaped(attribute(file, "fieldsEnclosedBy", "\"")) + "\"";
        if (delimiter.length() != 1 || delimiter.charAt(0) > 127) {
            throw new IOException("its meta.xml gives a delimiter that is not one plain character");
        }
        for (Element location : children(file, "location")) {
            try (InputStream in = contents.open(location.getTextContent().strip())) {
                parts.add(new DelimitedText(name, in, encoding(file))
                        .read(
                                delimiter.charAt(0),
                                quote.charAt(0),
                                number(attribute(file, "ignoreHeaderLines", "0")),
                                headings(file)));
            }
        }
        if (parts.isEmpty()) {
            throw new IOException("its meta.xml names no file");
        }
        TableFile rows = TableFile.stacked(parts);
        Table table = rows.table();
        for (Element field : children(file, "field")) {
            String fallback = field.getAttribute("default");
            if (!fallback.isEmpty()) {
                TextColumn given =
                        table.has(term(field)) ? table.text(term(field)) : TextColumn.constant("", table.size());
                table = table.with(
                        term(field),
                        TextColumn.of(given.size(), row -> given.isEmpty(row) ? fallback : given.text(row)));
            }
        }
        return rows.with(table);
    }

    private static List<String> headings(Element file) throws IOException {
        List<String> headings = new ArrayList<>();
        for (String tag : List.of("id", "coreid", "field")) {
            for (Element field : children(file, tag)) {
                if (field.hasAttribute("index")) {
                    int index = number(field.getAttribute("index"));
                    InputLimits.requireColumns(index);
                    headings.addAll(Collections.nCopies(Math.max(0, index + 1 - headings.size()), ""));
                    headings.set(index, tag.equals("field") ? term(field) : tag.equals("id") ? "id" : "coreRecord");
                }
            }
        }
        return headings;
    }

    /** The name of the column that links the core and its extensions. */
    private static String key(Element file) throws IOException {
        Element id = Stream.concat(children(file, "id").stream(), children(file, "coreid").stream())
                .findFirst()
                .orElseThrow(() -> new IOException("its meta.xml does not link occurrences to events"));
        int index = number(id.getAttribute("index"));
        return headings(file).get(index);
    }

    private static String term(Element field) {
        return field.getAttribute("term").replaceFirst(".*[/#:]", "");
    }

    private static Charset encoding(Element file) throws IOException {
        try {
            return Charset.forName(attribute(file, "encoding", "UTF-8"));
        } catch (IllegalArgumentException e) {
            throw new IOException("its meta.xml gives an unknown encoding, " + file.getAttribute("encoding"), e);
        }
    }

    private static int number(String text) throws IOException {
        if (!text.strip().matches("\\d{1,6}")) {
            throw new IOException("its meta.xml has \"" + text + "\" where a number should be");
        }
        return Integer.parseInt(text.strip());
    }

    private static String attribute(Element element, String name, String fallback) {
        return element.getAttribute(name).isEmpty() ? fallback : element.getAttribute(name);
    }

    private static String unescaped(String text) {
        return text.replace("\\t", "\t");
    }

    private static List<Element> children(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagNameNS("*", tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    /** With no DOCTYPE there are no entities, so the XML can name no other file or address. */
    private static Element parse(Contents contents) throws IOException {
        try (InputStream in = contents.open("meta.xml")) {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            return parser.parse(new ByteArrayInputStream(in.readNBytes(LARGEST_META_BYTES)))
                    .getDocumentElement();
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException(
                    "its meta.xml is damaged, or has a DOCTYPE, which is not allowed (" + e.getMessage() + ")", e);
        }
    }
}
