package lore.viz.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import lore.core.api.Refusal;
import lore.core.storage.SideFiles;
import lore.viz.api.Reply;

/** The dashboard's own files. They hold no data, so they are served without a token. */
public final class Pages {
    public static final Pattern PATHS = Pattern.compile("/|/assets/[a-z-]+\\.(js|css|svg)");

    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
    private static final Map<String, String> BORROWED =
            Map.of("leaflet.js", LEAFLET + "leaflet-src.esm.js", "leaflet.css", LEAFLET + "leaflet.css");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private Pages() {}

    public static Reply at(String path) throws IOException {
        String name = path.equals("/") ? "index.html" : path.substring(path.lastIndexOf('/') + 1);
        InputStream file = PATHS.matcher(path).matches()
                ? Pages.class.getResourceAsStream(BORROWED.getOrDefault(name, name))
                : null;
        if (file == null) {
            throw Refusal.notFound("There is no such page.");
        }
        byte[] content;
        try (file) {
            content = file.readAllBytes();
        }
        String type = TYPES.get(SideFiles.extension(name)) + "; charset=utf-8";
        return new Reply(
                200,
                Map.of(
                        "Content-Type",
                        type,
                        "Content-Security-Policy",
                        POLICY,
                        "Referrer-Policy",
                        "no-referrer",
                        "Cache-Control",
                        "no-cache"),
                out -> out.write(content));
    }
}
