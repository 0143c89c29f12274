package lore.cli.stack;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.stage.Progress;

/** Kafka, PostGIS, an S3 server and the five services, as processes on loopback with their state under LORE_HOME. */
public final class LocalStack {
    /** One process. Its pid is empty when it is not running. */
    public record Status(String name, OptionalLong pid, boolean ready, String address) {}

    static final List<String> SERVICES = List.of("geo", "feature", "train", "predict", "viz");
    static final String API = "viz";
    static final int MOST_REPLICAS = 6;

    private static final Duration TO_START = Duration.ofMinutes(5);
    private static final Duration TO_STOP = Duration.ofSeconds(40);

    private final Map<String, String> environment;
    private final Installation installation;
    private final Path home;
    private final Postgres database;
    private final KafkaBroker broker;
    private final S3Server objects;

    /** The services get this environment too, so its LORE_ variables reach them. */
    public LocalStack(Map<String, String> environment) {
        this.environment = environment;
        this.installation = Installation.of(environment);
        this.home = homeIn(environment);
        this.database = new Postgres(home);
        this.broker = new KafkaBroker(installation, home);
        this.objects = new S3Server(installation, home);
    }

    private static Path homeIn(Map<String, String> environment) {
        Function<String, Optional<Path>> named = name -> Optional.ofNullable(environment.get(name))
                .filter(text -> !text.isBlank())
                .map(Path::of);
        Path home = named.apply("LORE_HOME")
                .orElseGet(() -> named.apply("XDG_DATA_HOME")
                        .orElseGet(() -> named.apply("HOME")
                                .orElse(Path.of(System.getProperty("user.home")))
                                .resolve(".local/share"))
                        .resolve("lore"));
        return home.toAbsolutePath().normalize();
    }

    public Path home() {
        return home;
    }

    static Path log(Path home, String name) {
        return home.resolve("logs/" + name + ".log");
    }

    /** Starts whatever is not running, with this many replicas of each named service, and waits until all is ready. */
    public void up(Map<String, Integer> replicas, Progress progress) {
        up(replicas, false, progress);
    }

    /** The stack remembers its tokens. With {@code forgetTokens} it keeps only those in the environment. */
    public void up(Map<String, Integer> replicas, boolean forgetTokens, Progress progress) {
        exclusively(() -> {
            StackPlan old = StackPlan.read(home).orElseGet(StackPlan::fresh);
            List<Server> servers = List.of(database, broker, objects);
            StackPlan plan =
                    withPorts(old, servers).withBuild(installation.build()).withTokens(environment, forgetTokens);
            if (!plan.equals(old)) {
                stop(services(name -> MOST_REPLICAS)); // they have old code, addresses or tokens
            }
            old.tokens().forEach((variable, token) -> {
                if (!token.equals(plan.tokens().get(variable))) {
                    progress.note("The stack's earlier " + variable + " no longer works.");
                }
            });
            List<Server> services = services(name -> replicas.getOrDefault(name, 1));
            StackPlan whole = withPorts(plan, services);
            whole.write(home);
            start(servers, whole, progress);
            start(services, whole, progress);
        });
    }

    /** Stops every process. The data stays. */
    public void down() {
        if (StackPlan.read(home).isPresent()) {
            exclusively(() -> {
                stop(services(name -> MOST_REPLICAS));
                stop(List.of(database, broker, objects));
            });
        }
    }

    /** Empty when this LORE_HOME has never had a stack. */
    public List<Status> status() {
        Optional<StackPlan> plan = StackPlan.read(home);
        return everyServer()
                .filter(server -> plan.isPresent() && plan.get().ports().containsKey(server.name()))
                .map(server -> status(server, plan.orElseThrow()))
                .filter(status -> status.pid().isPresent() || !status.name().contains("-"))
                .toList();
    }

    /** The running processes by name, without asking any of them how it is. */
    public Map<String, ProcessHandle> processes() {
        Map<String, ProcessHandle> running = new LinkedHashMap<>();
        everyServer().forEach(server -> server.process().ifPresent(process -> running.put(server.name(), process)));
        return running;
    }

    private Stream<Server> everyServer() {
        return Stream.concat(Stream.of(database, broker, objects), services(name -> MOST_REPLICAS).stream());
    }

    private static Status status(Server server, StackPlan plan) {
        OptionalLong pid =
                server.process().stream().mapToLong(ProcessHandle::pid).findFirst();
        return new Status(server.name(), pid, pid.isPresent() && server.isReady(plan), server.address(plan));
    }

    /** Where the API is, if viz-service is running. */
    public Optional<URI> api() {
        Server api = service(API);
        return StackPlan.read(home)
                .filter(plan -> api.process().isPresent())
                .map(plan -> URI.create(api.address(plan)));
    }

    /** The names of the variables whose tokens the API asks for. */
    List<String> tokenVariables() {
        Map<String, String> tokens = StackPlan.read(home).map(StackPlan::tokens).orElse(Map.of());
        return StackPlan.TOKEN_VARIABLES.stream().filter(tokens::containsKey).toList();
    }

    /** The variables that lead a service to this stack's servers. */
    public Map<String, String> connections() {
        return connections(StackPlan.read(home).orElseThrow());
    }

    private Map<String, String> connections(StackPlan plan) {
        return Map.of(
                "LORE_DB_URL",
                "jdbc:" + database.address(plan),
                "LORE_DB_USER",
                Postgres.USER,
                "LORE_DB_PASSWORD",
                plan.databasePassword(),
                "LORE_DB_READ_PASSWORD",
                plan.readerPassword(),
                "LORE_KAFKA_BOOTSTRAP_SERVERS",
                broker.address(plan),
                "LORE_S3_ENDPOINT",
                objects.address(plan),
                "LORE_S3_BUCKET",
                "lore",
                "LORE_S3_ACCESS_KEY",
                S3Server.ACCESS_KEY,
                "LORE_S3_SECRET_KEY",
                plan.s3Secret());
    }

    private List<Server> services(ToIntFunction<String> replicas) {
        return SERVICES.stream()
                .flatMap(name -> IntStream.rangeClosed(1, replicas.applyAsInt(name))
                        .mapToObj(replica -> service(replica == 1 ? name : name + "-" + replica)))
                .toList();
    }

    private Server service(String name) {
        return new ServiceProcess(installation, home, name, plan -> {
            Map<String, String> shared = new HashMap<>(environment);
            shared.putAll(connections(plan));
            StackPlan.TOKEN_VARIABLES.forEach(
                    variable -> shared.put(variable, plan.tokens().getOrDefault(variable, "")));
            return shared;
        });
    }

    private static StackPlan withPorts(StackPlan plan, List<Server> servers) {
        StackPlan changed = plan;
        for (Server server : servers) {
            for (String port : server.process().isEmpty() ? server.ports() : List.<String>of()) {
                changed = changed.withFreePort(port);
            }
        }
        return changed;
    }

    private void start(List<Server> servers, StackPlan plan, Progress progress) throws IOException {
        List<Server> stopped =
                servers.stream().filter(server -> server.process().isEmpty()).toList();
        if (!stopped.isEmpty()) {
            progress.note("Starting " + stopped.stream().map(Server::name).collect(joining(", ")) + ".");
        }
        for (Server server : stopped) {
            server.start(plan);
        }
        Instant deadline = Instant.now().plus(TO_START);
        for (Server server : servers) {
            while (server.process().isEmpty() || !server.isReady(plan)) {
                if (server.process().isEmpty() || Instant.now().isAfter(deadline)) {
                    throw Programs.failure(server.name() + " did not start", log(home, server.name()));
                }
                Programs.pause();
            }
        }
    }

    private static void stop(List<Server> servers) throws IOException {
        for (Server server : servers) {
            if (server.process().isPresent()) {
                server.stop();
            }
        }
        Instant deadline = Instant.now().plus(TO_STOP);
        for (Server server : servers) {
            while (server.process().isPresent()) {
                if (Instant.now().isAfter(deadline)) {
                    server.process().ifPresent(ProcessHandle::destroyForcibly);
                }
                Programs.pause();
            }
        }
    }

    private interface Change {
        void make() throws IOException;
    }

    /** Two commands at once would start everything twice, so the second waits. */
    private void exclusively(Change change) {
        try (FileChannel lock = FileChannel.open(
                Files.createDirectories(home).resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            var unused = lock.lock();
            change.make();
        } catch (IOException e) {
            throw new UncheckedIOException("The stack in " + home + " could not be changed (LORE_HOME moves it)", e);
        }
    }
}
