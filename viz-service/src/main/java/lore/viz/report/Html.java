package lore.viz.report;

import java.util.Base64;
import java.util.List;

/** A page, built from the top down. Whatever is passed as text stays text. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Only for markup of our own. */
    Html markup(String markup) {
        page.append(markup);
        return this;
    }

    /** The tag may have attributes: {@code p class="note"}. */
    Html element(String tag, String text) {
        return markup("<" + tag + ">" + escaped(text) + "</" + tag.split(" ", -1)[0] + ">\n");
    }

    Html list(String kind, List<String> items) {
        markup("<ul class=\"" + kind + "\">\n");
        items.forEach(item -> element("li", item));
        return markup("</ul>\n");
    }

    /** Each row's first cell heads it; with {@code ofTaxa} it is a scientific name, unless it has a bracket or is "All". */
    Html table(String caption, List<String> headings, List<List<String>> rows, boolean ofTaxa) {
        markup("<div class=\"table\" tabindex=\"0\"><table>")
                .element("caption", caption)
                .markup("<tr>");
        headings.forEach(heading -> element("th scope=\"col\"", heading));
        markup("</tr>\n");
        for (List<String> row : rows) {
            boolean name = ofTaxa && !row.get(0).startsWith("(") && !row.get(0).equals("All");
            markup("<tr>").element(name ? "th scope=\"row\" class=\"taxon\"" : "th scope=\"row\"", row.get(0));
            row.subList(1, row.size()).forEach(cell -> element("td", cell));
            markup("</tr>\n");
        }
        return markup("</table></div>\n");
    }

    Html figure(byte[] png, String description, String caption) {
        return markup("<figure><img alt=\"" + escaped(description) + "\" src=\"data:image/png;base64,")
                .markup(Base64.getEncoder().encodeToString(png))
                .markup("\">")
                .element("figcaption", caption)
                .markup("</figure>\n");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
