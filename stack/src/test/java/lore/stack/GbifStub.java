package lore.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import lore.core.Text;
import lore.core.storage.Json;

/** GBIF's download and name-matching API for one account, on loopback. */
final class GbifStub {
    static final String PASSWORD = "password-of-the-museum";
    static final String VOLE = "2438600";
    /** Of the two new names, the one that GBIF knows. */
    static final String NEW_VOLE = "9900001";

    private static final String DOWNLOADS = "/v1/occurrence/download/";

    /** The bodies of the requests for a download. */
    final List<String> requests = new CopyOnWriteArrayList<>();
    /** What those requests get, in turn: a key, or a status such as 420. The last is repeated. */
    final Deque<String> replies = new java.util.concurrent.ConcurrentLinkedDeque<>();

    final AtomicInteger listings = new AtomicInteger();

    private final HttpServer server;
    private final Map<String, ObjectNode> downloads = new ConcurrentHashMap<>();
    private final Map<String, byte[]> zips = new ConcurrentHashMap<>();

    GbifStub() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::answer);
        server.start();
    }

    Map<String, String> environment() {
        return Map.of(
                "LORE_GBIF_URL",
                "http://127.0.0.1:" + server.getAddress().getPort(),
                "LORE_GBIF_USER",
                "museum",
                "LORE_GBIF_PASSWORD",
                PASSWORD,
                "LORE_GBIF_POLL_SECONDS",
                "1");
    }

    /** Starts a download of a taxon, and gives its key. */
    synchronized String begin(String taxonKey) {
        String key = Text.format("%07d-260101120000000", downloads.size() + 1);
        ObjectNode download = Json.MAPPER
                .createObjectNode()
                .put("key", key)
                .put("status", "RUNNING")
                .put("created", Instant.now().toString());
        download.putObject("request")
                .put("format", "SIMPLE_CSV")
                .putObject("predicate")
                .put("type", "equals")
                .put("key", "TAXON_KEY")
                .put("value", taxonKey);
        downloads.put(key, download);
        return key;
    }

    /** Gives its DOI. */
    String finish(String key, String table) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(key + ".csv"));
            zip.write(table.getBytes(UTF_8));
        }
        zips.put(key, bytes.toByteArray());
        String doi = "10.15468/dl.x" + key.substring(2, 7);
        downloads.put(
                key,
                downloads
                        .get(key)
                        .deepCopy()
                        .put("status", "SUCCEEDED")
                        .put("doi", doi)
                        .put("size", bytes.size()));
        return doi;
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        String query =
                URLDecoder.decode(Objects.toString(exchange.getRequestURI().getRawQuery(), ""), UTF_8);
        String login = "Basic " + Base64.getEncoder().encodeToString(("museum:" + PASSWORD).getBytes(UTF_8));
        boolean signedIn = login.equals(exchange.getRequestHeaders().getFirst("Authorization"));
        if (path.equals("/v2/species/match") && query.contains("Microtus vetus")) {
            send(exchange, 200, """
                    {"usage":{"key":"2438600","canonicalName":"Microtus vetus","rank":"SPECIES"},"diagnostics":{"matchType":"EXACT"},
                    "classification":[{"key":"1","rank":"KINGDOM"},{"key":"2438591","rank":"GENUS"}]}""");
        } else if (path.equals("/v2/species/match")) {
            send(
                    exchange,
                    200,
                    query.contains("Microtus alpha")
                            ? "{\"usage\":{\"key\":\"" + NEW_VOLE + "\"},\"diagnostics\":{\"matchType\":\"EXACT\"}}"
                            : "{\"diagnostics\":{\"matchType\":\"NONE\"}}");
        } else if (path.equals(DOWNLOADS + "user/museum") && signedIn) {
            Instant from = Instant.parse(query.replaceFirst(".*from=([^&]+).*", "$1"));
            List<ObjectNode> listed = downloads.values().stream()
                    .filter(download ->
                            !Instant.parse(download.get("created").asText()).isBefore(from))
                    .toList();
            send(exchange, 200, Json.write(Map.of("endOfRecords", true, "results", listed)));
            listings.incrementAndGet();
        } else if (path.equals(DOWNLOADS + "request") && signedIn) {
            requests.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            String reply = replies.size() > 1 ? replies.remove() : replies.element();
            send(exchange, reply.length() == 3 ? Integer.parseInt(reply) : 201, reply);
        } else if (path.startsWith(DOWNLOADS + "request/")) {
            send(
                    exchange,
                    200,
                    zips.get(path.substring(path.lastIndexOf('/') + 1).replace(".zip", "")));
        } else {
            Optional<ObjectNode> named = downloads.values().stream()
                    .filter(download -> Stream.of("key", "doi")
                            .anyMatch(id ->
                                    path.equals(DOWNLOADS + download.path(id).asText())))
                    .findFirst();
            send(
                    exchange,
                    named.isPresent() ? 200 : 404,
                    named.map(ObjectNode::toString).orElse("Not found"));
        }
    }

    private static void send(HttpExchange exchange, int status, String body) throws IOException {
        send(exchange, status, body.getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
