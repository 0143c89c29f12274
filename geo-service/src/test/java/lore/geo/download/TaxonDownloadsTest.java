package lore.geo.download;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lore.core.Text;
import lore.core.settings.DownloadSettings;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TaxonDownloadsTest {
    private static final String COL = "7ddf754f-d193-4cc9-b351-99906754a03b";
    private static final String IN_COL = "&checklistKey=" + COL;

    /** By query. The backbone's keys are numbers, and those of the Catalogue of Life are not. */
    private static final Map<String, String> MATCHES = Map.of(
            "Aus bus",
            match("11", "EXACT"),
            "Aus bus" + IN_COL,
            match("B1", "EXACT"),
            "Aus bus" + IN_COL + "&kingdom=Animalia",
            match("B1", "EXACT"),
            "Aus cus" + IN_COL + "&kingdom=Animalia",
            match("C1", "EXACT"),
            "Aus novus" + IN_COL + "&kingdom=Animalia",
            match("A", "HIGHERRANK"),
            "Morus" + IN_COL + "&kingdom=Animalia",
            match("M", "EXACT"));

    private static final Settings RUN = Settings.DEFAULTS
            .with(RunSettings.SOURCE_TAXA, "Aus bus")
            .with(RunSettings.DEST_TAXA, "Aus bus", "Morus", "Aus novus", "Xus")
            .with(GeoSettings.SPLIT, "Aus bus=Aus bus,Aus cus Smith, 1900");

    private final List<String> leftOut = new ArrayList<>();
    private HttpServer server;
    private TaxonDownloads downloads;
    private volatile String request = "{}";

    private static String match(String key, String type) {
        return Text.format("""
                {"usage":{"key":"%s"},"diagnostics":{"matchType":"%s"},
                "classification":[{"key":"N","name":"Animalia","rank":"KINGDOM"}]}""", key, type);
    }

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", call -> {
            String query =
                    URLDecoder.decode(Objects.toString(call.getRequestURI().getRawQuery(), ""), UTF_8);
            String answer = query.isEmpty()
                    ? "{\"request\":" + request + "}"
                    : MATCHES.getOrDefault(
                            query.replace("scientificName=", ""), "{\"diagnostics\":{\"matchType\":\"NONE\"}}");
            call.sendResponseHeaders(200, answer.length());
            call.getResponseBody().write(answer.getBytes(UTF_8));
            call.close();
        });
        server.start();
        downloads = new TaxonDownloads(Settings.DEFAULTS.with(
                DownloadSettings.GBIF_URL,
                "http://127.0.0.1:" + server.getAddress().getPort()));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private List<String> keysAskedFor(Settings run) throws IOException {
        JsonNode predicate = downloads.requestFor(run, leftOut::add).get("predicate");
        assertThat(predicate.get("checklistKey").asText()).isEqualTo(COL);
        return predicate.get("values").valueStream().map(JsonNode::asText).toList();
    }

    @Test
    void asksForTheNewNamesThatGbifKnows() throws IOException {
        assertThat(keysAskedFor(RUN)).containsExactly("B1", "M", "C1");
        assertThat(leftOut).containsExactly("Aus novus", "Xus");
    }

    @Test
    void asksForNoNewNamesWhenTheirRecordsWouldGoUnused() throws IOException {
        Setting<Boolean> ignore = GeoSettings.IGNORE_IDENTIFIED;

        assertThat(keysAskedFor(RUN.with(ignore, true))).containsExactly("B1");
        assertThat(keysAskedFor(RUN.with(ignore, false))).hasSize(3);
    }

    @Test
    void anUnknownSourceTaxonStopsTheRequest() {
        assertThatThrownBy(() -> keysAskedFor(RUN.with(RunSettings.SOURCE_TAXA, "Xus yus")))
                .hasMessageContaining("GBIF does not know the name Xus yus");
    }

    private boolean covers(String taxonKey, String ownChecklist) throws IOException {
        request = Text.format("""
                {"checklistKey":"%s","predicate":{"type":"and","predicates":[
                {"type":"equals","key":"TAXON_KEY","value":"%s"%s}]}}""", COL, taxonKey, ownChecklist);
        return downloads.covers("0000001-260101120000000", List.of("Aus bus"));
    }

    @Test
    void aPredicateIsReadByItsOwnChecklistOrElseTheDefault() throws IOException {
        assertThat(covers("11", "")).isTrue();
        assertThat(covers("11", ",\"checklistKey\":null")).isTrue();
        assertThat(covers("B1", "")).isFalse();
        assertThat(covers("B1", ",\"checklistKey\":\"" + COL + "\"")).isTrue();
    }
}
