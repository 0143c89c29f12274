package lore.gis.raster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lore.core.Text;

/** Serves one file on loopback, by byte ranges as a web server or S3 does, and counts what is asked of it. */
final class RangeServer implements AutoCloseable {

    final AtomicInteger requests = new AtomicInteger();
    final AtomicLong bytes = new AtomicLong();

    private final HttpServer server;
    private final String name;
    private final byte[] content;

    RangeServer(Path file) throws IOException {
        name = "/" + file.getFileName();
        content = Files.readAllBytes(file);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    String authority() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.incrementAndGet();
        try (exchange) {
            Matcher range = Pattern.compile("bytes=(\\d+)-(\\d+)")
                    .matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
            if (String.valueOf(exchange.getRequestURI().getQuery()).contains("delimiter")) {
                byte[] listing = Text.format(
                                "<?xml version=\"1.0\"?><ListBucketResult><Prefix/><Contents><Key>%s</Key><Size>%d</Size></Contents></ListBucketResult>",
                                name.substring(1), content.length)
                        .getBytes(UTF_8);
                exchange.sendResponseHeaders(200, listing.length);
                exchange.getResponseBody().write(listing);
            } else if (!exchange.getRequestURI().getPath().endsWith(name)) {
                exchange.sendResponseHeaders(404, -1);
            } else if (range.matches()) {
                int from = Integer.parseInt(range.group(1));
                int count = Math.min(content.length, Integer.parseInt(range.group(2)) + 1) - from;
                bytes.addAndGet(count);
                exchange.getResponseHeaders()
                        .set("Content-Range", "bytes " + from + "-" + (from + count - 1) + "/" + content.length);
                exchange.sendResponseHeaders(206, count);
                exchange.getResponseBody().write(content, from, count);
            } else {
                exchange.getResponseHeaders().set("Content-Length", Integer.toString(content.length));
                exchange.sendResponseHeaders(200, -1);
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
