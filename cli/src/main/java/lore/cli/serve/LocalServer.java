package lore.cli.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import lore.cli.Main;
import lore.cli.Terminal;
import lore.core.BadInputException;
import lore.core.api.Access;
import lore.core.api.Disclosure;
import lore.core.api.Problem;
import lore.core.api.RequestHead;
import lore.core.api.RunRequest;
import lore.core.api.Submitted;
import lore.core.api.WriteLog;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.viz.api.Call;
import lore.viz.api.FileReplies;
import lore.viz.api.RecordFilter;
import lore.viz.api.RecordPage;
import lore.viz.api.RecordQuery;
import lore.viz.api.Reply;
import lore.viz.api.Routes;
import lore.viz.dashboard.Dashboard;
import lore.viz.dashboard.Pages;

/** The dashboard over a folder of runs, on loopback: its pages, and as much of the services' API as they call. */
public final class LocalServer implements AutoCloseable {
    private static final String RUN = "/api/v1/runs/{run}";
    private static final int THREADS = 8;
    private static final long NO_BODY = -1;
    private static final long CHUNKED = 0;

    private interface RunAction {
        void on(String run) throws IOException;
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final LocalUploads uploads;
    private final Access access;
    private final LocalRuns runs;
    private final Routes routes;
    private final Consumer<String> log;

    /**
     * Starts it.
     *
     * @param machine --output-dir, and whatever else a request may not choose
     * @param work what each kind of job does
     * @param log is told of each write, and of the end of each job
     */
    public LocalServer(
            int port,
            Access access,
            Settings machine,
            Map<String, BiConsumer<Settings, Terminal>> work,
            Consumer<String> log) {
        this.log = log;
        this.access = access;
        uploads = new LocalUploads(machine.get(RunSettings.OUTPUT_DIR));
        runs = new LocalRuns(machine, uploads, work, log);
        routes = register();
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

    public Routes routes() {
        return routes;
    }

    private Routes register() {
        return Dashboard.routes(runs)
                .add("POST", "/api/v1/uploads", call -> uploads.add(call.body()))
                .add("GET", "/api/v1/runs", call -> call.runs().runs(call.limit(), call.offset()))
                .add("POST", "/api/v1/runs", call -> {
                    Submitted submitted = runs.submit(call.json(RunRequest.class));
                    return Reply.json(submitted).with("Location", submitted.location());
                })
                .add("GET", RUN, call -> call.runs().run(call.text("run")))
                .add("POST", RUN + "/cancel", then(runs::cancel))
                .add("POST", RUN + "/retry", then(runs::retry))
                .add("DELETE", RUN + "/sensitivity", then(runs::resetSensitivity))
                .add(
                        "GET",
                        RUN + "/revisions",
                        call -> call.runs().revisions(call.text("run"), call.limit(), call.offset()))
                .add("GET", RUN + "/revisions/{revision}/records", this::records)
                .add("GET", RUN + "/revisions/{revision}/artifacts/{path+}", LocalServer::artifact);
    }

    /** Answers with the run's status after the action. */
    private static Routes.Handler then(RunAction action) {
        return call -> {
            action.on(call.text("run"));
            return call.runs().run(call.text("run"));
        };
    }

    private RecordPage records(Call call) {
        Map<String, String> given = call.values();
        RecordQuery query = RecordQuery.of(
                RecordFilter.of(given.get("bbox"), given.get("taxon"), given.get("method")),
                given.get("after"),
                given.get("limit"));
        String run = call.text("run");
        int revision = call.revision();
        return call.runs()
                .records(
                        run,
                        revision,
                        query::pageOf,
                        () -> query.pageOf(runs.table(run, revision, Artifact.ASSIGNMENTS)));
    }

    private static Reply artifact(Call call) {
        String path = call.text("path");
        return FileReplies.of(
                call.head(), path, call.runs().file(call.text("run"), call.revision(), new Artifact(path)));
    }

    /** A fault in the body leaves the exchange open, so that the connection is dropped and the client can tell. */
    private void handle(HttpExchange exchange) throws IOException {
        RequestHead request = new RequestHead(
                exchange.getRequestMethod(),
                exchange.getRequestURI().getRawPath(),
                exchange.getRemoteAddress().getAddress().getHostAddress(),
                exchange.getRequestHeaders()::getFirst);
        Reply reply = answer(request, exchange);
        if (!request.onlyReads() && !access.isPreflight(request)) {
            log.accept(WriteLog.line(
                    request,
                    access.credential(request),
                    reply.status(),
                    reply.headers().get("Location")));
        }
        access.replyHeaders(request).forEach(exchange.getResponseHeaders()::set);
        reply.headers().forEach(exchange.getResponseHeaders()::set);
        String length = reply.headers().get("Content-Length");
        if (request.method().equals("HEAD") || !reply.hasBody() || "0".equals(length)) {
            exchange.sendResponseHeaders(reply.status(), NO_BODY);
        } else {
            exchange.sendResponseHeaders(reply.status(), length == null ? CHUNKED : Long.parseLong(length));
            reply.body().writeTo(exchange.getResponseBody());
        }
        exchange.close();
    }

    private Reply answer(RequestHead request, HttpExchange exchange) {
        try {
            if (access.isPreflight(request)) {
                return Reply.empty(204, Map.of());
            }
            if (request.onlyReads() && Pages.PATHS.matcher(request.path()).matches()) {
                return Pages.at(request.path());
            }
            Disclosure visible = new Disclosure(runs, access.admit(request));
            return routes.answer(request, exchange.getRequestURI().getRawQuery(), exchange.getRequestBody(), visible);
        } catch (BadInputException e) {
            return Reply.of(Problem.of(e));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // Its message could quote a record.
            log.accept(request.path() + " failed: " + Main.describe(e));
            return Reply.of(Problem.of(500, "The request failed. The terminal of lore serve says why."));
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        uploads.close();
    }
}
