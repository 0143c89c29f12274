package lore.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import lore.core.Text;

/** GBIF, Zenodo and the file servers, on loopback. Files honour Range. */
public final class DataServer implements AutoCloseable {
    static final String KEY = "0012345-260101120000000";
    static final String DOI = "10.15468/dl.abc234";
    static final String GBIF = "/v1/occurrence/download/";

    /** Each request as "GET /path bytes=0-". */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, HttpHandler> routes = new ConcurrentHashMap<>();
    private final Map<String, Deque<HttpHandler>> firstAnswers = new ConcurrentHashMap<>();

    public DataServer() throws IOException {
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            requests.add((exchange.getRequestMethod() + " " + path + " "
                            + Objects.toString(exchange.getRequestHeaders().getFirst("Range"), ""))
                    .strip());
            HttpHandler first = exchange.getRequestMethod().equals("HEAD")
                    ? null
                    : firstAnswers.getOrDefault(path, new ArrayDeque<>()).poll();
            boolean stock = exchange.getRequestHeaders().getFirst("User-Agent").startsWith("Java");
            (stock ? answer(403, "") : first != null ? first : routes.getOrDefault(path, answer(404, "")))
                    .handle(exchange);
            exchange.close();
        });
        server.start();
    }

    public String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The flags that point every source here. */
    List<String> flags() {
        return Stream.of("gbif", "zenodo", "worldclim", "earthenv", "natural-earth")
                .flatMap(source -> Stream.of("--" + source + "-url", address()))
                .toList();
    }

    public void route(String path, HttpHandler handler) {
        routes.put(path, handler);
    }

    /** Answers to give before the path's usual one. */
    void first(String path, HttpHandler... handlers) {
        firstAnswers.put(path, new ArrayDeque<>(List.of(handlers)));
    }

    void gbif(String key, String doi, String table) throws IOException {
        byte[] zip = zip(Map.of(key + ".csv", table.getBytes(UTF_8)));
        Stream.of(key, doi).forEach(id -> route(GBIF + id, answer(200, status(key, doi, "SUCCEEDED", zip.length))));
        route(GBIF + "request/" + key + ".zip", answer(302, "", "Location", "/files/" + key));
        route("/files/" + key, file(zip));
    }

    static String status(String key, String doi, String status, long size) {
        return Text.format(
                "{\"key\":\"%s\",\"doi\":\"%s\",\"status\":\"%s\",\"size\":%d,\"totalRecords\":2,\"request\":{\"format\":\"SIMPLE_CSV\"}}",
                key, doi, status, size);
    }

    /** A concept record that redirects to its version. */
    public void zenodo(int concept, Map<String, byte[]> files) {
        String version = "/api/records/" + (concept + 1);
        files.forEach((name, bytes) -> route(version + "/files/" + name + "/content", file(bytes)));
        String listing = files.entrySet().stream()
                .map(file -> Text.format(
                        "{\"key\":\"%s\",\"size\":%d,\"checksum\":\"md5:%s\"}",
                        file.getKey(), file.getValue().length, md5(file.getValue())))
                .collect(joining(","));
        route("/api/records/" + concept, answer(302, "", "Location", version));
        route(version, answer(200, "{\"id\":" + (concept + 1) + ",\"files\":[" + listing + "]}"));
    }

    static HttpHandler answer(int status, String body, String... header) {
        return exchange -> {
            if (header.length > 0) {
                exchange.getResponseHeaders().set(header[0], header[1]);
            }
            send(exchange, status, body.getBytes(UTF_8));
        };
    }

    public static HttpHandler file(byte[] bytes) {
        return exchange -> {
            String range = exchange.getRequestHeaders().getFirst("Range");
            String tag = '"' + md5(bytes) + '"';
            boolean partial = range != null
                    && Objects.toString(exchange.getRequestHeaders().getFirst("If-Range"), tag)
                            .equals(tag);
            int from = partial ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
            exchange.getResponseHeaders().set("ETag", tag);
            if (partial) {
                exchange.getResponseHeaders()
                        .set("Content-Range", "bytes " + from + "-" + (bytes.length - 1) + "/" + bytes.length);
            }
            send(exchange, partial ? 206 : 200, Arrays.copyOfRange(bytes, from, bytes.length));
        };
    }

    /** Promises the whole file, and hangs up part of the way. */
    static HttpHandler brokenOff(byte[] bytes, int after) {
        return exchange -> {
            exchange.getResponseHeaders().set("ETag", '"' + md5(bytes) + '"');
            exchange.sendResponseHeaders(200, bytes.length);
            exchange.getResponseBody().write(bytes, 0, after);
            exchange.getResponseBody().flush();
            throw new IOException("hanging up");
        };
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Length", Integer.toString(body.length));
        exchange.getResponseHeaders().set("Connection", "close");
        exchange.sendResponseHeaders(status, head || body.length == 0 ? -1 : body.length);
        if (!head && body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }

    public static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static String md5(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
