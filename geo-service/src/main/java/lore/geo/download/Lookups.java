package lore.geo.download;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import lore.core.settings.Settings;
import lore.core.stage.Progress;

/** Small requests for other packages, with the downloader's time-outs and retries. */
public final class Lookups {
    private final Http http;

    public Lookups(Settings settings, Progress progress) {
        this.http = new Http(settings, progress);
    }

    public JsonNode json(URI address) throws IOException {
        return http.json(address, Map.of());
    }
}
