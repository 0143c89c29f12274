package lore.cli.serve;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import lore.cli.Main;
import lore.cli.Terminal;
import lore.core.BadInputException;
import lore.core.api.Access;
import lore.core.api.MediaTypes;
import lore.core.api.Problem;
import lore.core.api.RunCatalog;
import lore.core.api.RunRequest;
import lore.core.api.RunStatus;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.viz.dashboard.Call;
import lore.viz.dashboard.Dashboard;
import lore.viz.dashboard.Pages;
import lore.viz.dashboard.Reply;
import lore.viz.dashboard.Routes;

/** The dashboard over a folder of runs, on loopback: its pages, and as much of the services' API as they call. */
public final class LocalServer implements AutoCloseable {
    private static final String RUN = "/api/v1/runs/{run}";
    private static final int THREADS = 8;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final LocalUploads uploads;
    private final Access access;
    private final Routes routes;

    /**
     * Starts it.
     *
     * @param machine --output-dir, and whatever else a request may not choose
     * @param work what each kind of job does
     */
    public LocalServer(int port, Access access, Settings machine, Map<String, BiConsumer<Settings, Terminal>> work) {
        this.access = access;
        uploads = new LocalUploads(machine.get(RunSettings.OUTPUT_DIR));
        routes = routes(new LocalRuns(machine, uploads, work));
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (BindException e) {
            throw new BadInputException(
                    "Port " + port + " is in use or not allowed. Choose another with --port, or 0 for any free one.",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException("The server could not be started", e);
        }
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    public URI address() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
    }

    private Routes routes(LocalRuns runs) {
        return Dashboard.routes(runs)
                .add("POST", "/api/v1/uploads", call -> uploads.add(call.body()))
                .add("GET", "/api/v1/runs", call -> runs.runs(call.limit(), call.offset()))
                .add("POST", "/api/v1/runs", call -> runs.submit(call.json(RunRequest.class)))
                .add("GET", RUN, call -> runs.run(call.text("run")))
                .add("POST", RUN + "/cancel", call -> after(runs::cancel, runs, call))
                .add("POST", RUN + "/retry", call -> after(runs::retry, runs, call))
                .add("GET", RUN + "/revisions", call -> runs.revisions(call.text("run"), call.limit(), call.offset()))
                .add("GET", RUN + "/revisions/{revision}/artifacts/{path+}", call -> artifact(runs, call));
    }

    private static RunStatus after(Consumer<String> action, RunCatalog runs, Call call) {
        action.accept(call.text("run"));
        return runs.run(call.text("run"));
    }

    /** A file may hold users' text, so it is given no access to this server. */
    private static Reply artifact(RunCatalog runs, Call call) {
        String run = call.text("run");
        InputStream file = runs.open(run, runs.number(run, call.text("revision")), new Artifact(call.text("path")));
        return new Reply(
                200,
                Map.of(
                        "Content-Type",
                        MediaTypes.of(call.text("path")),
                        "Content-Security-Policy",
                        "sandbox",
                        "Cache-Control",
                        "no-store"),
                file);
    }

    private void handle(HttpExchange exchange) throws IOException {
        Reply reply = answer(exchange);
        try (exchange;
                InputStream body = reply.body()) {
            reply.headers().forEach(exchange.getResponseHeaders()::set);
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            boolean headOnly = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(reply.status(), headOnly ? -1 : 0);
            body.transferTo(headOnly ? OutputStream.nullOutputStream() : exchange.getResponseBody());
        }
    }

    private Reply answer(HttpExchange exchange) {
        String method = exchange.getRequestMethod().replace("HEAD", "GET");
        URI address = exchange.getRequestURI();
        Headers headers = exchange.getRequestHeaders();
        try {
            if (method.equals("GET")
                    && Pages.PATHS.matcher(address.getRawPath()).matches()) {
                return Pages.at(address.getRawPath());
            }
            Optional<Problem> refusal = access.refusal(
                    method, headers.getFirst("Authorization"), headers.getFirst("Host"), headers.getFirst("Origin"));
            return refusal.isPresent()
                    ? Reply.of(refusal.get())
                    : routes.answer(method, address.getRawPath(), address.getRawQuery(), exchange.getRequestBody());
        } catch (BadInputException e) {
            return Reply.of(Problem.of(e));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return Reply.of(Problem.of(500, Main.describe(e)));
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        uploads.close();
    }
}
