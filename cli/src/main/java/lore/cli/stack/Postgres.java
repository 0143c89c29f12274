package lore.cli.stack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.storage.Folders;

/** A private PostgreSQL cluster. PostgreSQL refuses to run as root, so for root it runs as the user postgres. */
final class Postgres implements Server {
    static final String NAME = "postgis";
    static final String USER = "lore";

    private static final boolean AS_ROOT = System.getProperty("user.name", "").equals("root");
    private static final Path SYSTEM_FOLDER = Path.of("/var/lib/postgresql");

    private final Path home;
    private final Path folder;
    private final Path log;

    Postgres(Path home) {
        this.home = home;
        this.folder = home.resolve(NAME);
        this.log = LocalStack.log(home, NAME);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String address(StackPlan plan) {
        return "postgresql://127.0.0.1:" + plan.port(NAME) + "/postgres";
    }

    @Override
    public Optional<ProcessHandle> process() {
        return Programs.process(folder.resolve("data/postmaster.pid"), "bin/postgres");
    }

    @Override
    public void start(StackPlan plan) throws IOException {
        if (!Files.exists(folder.resolve("data"))) {
            create(plan);
        }
        // A killed server that nobody has reaped yet would look alive to its successor.
        Files.deleteIfExists(data().resolve("postmaster.pid"));
        String options = "-p " + plan.port(NAME)
                + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=200 -c jit=off"
                + " -c shared_buffers=256MB -c wal_init_zero=off";
        Programs.run(command("pg_ctl", "start", "--no-wait", "-D", data().toString(), "-o", options), log);
        for (int waited = 0; waited < 100 && process().isEmpty(); waited++) {
            Programs.pause();
        }
    }

    @Override
    public boolean isReady(StackPlan plan) {
        try {
            return Files.readAllLines(data().resolve("postmaster.pid")).stream()
                    .anyMatch(line -> line.strip().equals("ready"));
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void stop() throws IOException {
        Programs.run(command("pg_ctl", "stop", "--no-wait", "-m", "fast", "-D", data().toString()), log);
    }

    private Path data() throws IOException {
        return folder.toRealPath().resolve("data");
    }

    private void create(StackPlan plan) throws IOException {
        if (!Files.exists(folder)) {
            Files.deleteIfExists(folder);
            makeFolder(plan);
        }
        Path real = folder.toRealPath();
        Path password = real.resolve("password");
        Path draft = real.resolve("draft");
        Folders.delete(draft);
        StackPlan.writePrivately(password, plan.databasePassword());
        try {
            if (AS_ROOT) {
                var owner = real.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres");
                Files.setOwner(real, owner);
                Files.setOwner(password, owner);
            }
            Programs.run(
                    command(
                            "initdb",
                            "-D",
                            draft.toString(),
                            "-U",
                            USER,
                            "--pwfile=" + password,
                            "--auth=scram-sha-256",
                            "--encoding=UTF8",
                            "--no-locale"),
                    log);
            Files.move(draft, data());
        } finally {
            Files.deleteIfExists(password);
        }
    }

    /** Where the user postgres cannot get to LORE_HOME, as under /root, the folder there is a link. */
    private void makeFolder(StackPlan plan) throws IOException {
        if (AS_ROOT) {
            Set<PosixFilePermission> permissions = new HashSet<>(Files.getPosixFilePermissions(home));
            permissions.add(PosixFilePermission.OTHERS_EXECUTE);
            Files.setPosixFilePermissions(home, permissions);
        }
        if (!AS_ROOT || Programs.exitStatus(asOwner(Stream.of("test", "-x", home.toString())), log) == 0) {
            Files.createDirectory(folder);
        } else {
            Files.createSymbolicLink(folder, Files.createDirectories(SYSTEM_FOLDER.resolve("lore-" + plan.id())));
        }
    }

    private List<String> command(String program, String... arguments) throws IOException {
        return asOwner(Stream.concat(Stream.of(programs().resolve(program).toString()), Stream.of(arguments)));
    }

    private static List<String> asOwner(Stream<String> command) {
        String runuser = Programs.onPath("runuser").map(Path::toString).orElse("/usr/sbin/runuser");
        return Stream.concat(AS_ROOT ? Stream.of(runuser, "-u", "postgres", "--") : Stream.of(), command)
                .toList();
    }

    /** Debian keeps them off the path, by version. A cluster stays with the version that made it. */
    private Path programs() throws IOException {
        Path versionFile = folder.resolve("data/PG_VERSION");
        Stream<String> versions = Files.exists(versionFile)
                ? Stream.of(Files.readString(versionFile).strip())
                : IntStream.iterate(30, version -> version >= 13, version -> version - 1)
                        .mapToObj(Integer::toString)
                        .filter(version ->
                                Files.exists(Path.of("/usr/share/postgresql", version, "extension/postgis.control")));
        return versions.map(version -> Path.of("/usr/lib/postgresql", version, "bin/pg_ctl"))
                .filter(Files::isExecutable)
                .findFirst()
                .or(() -> Programs.onPath("pg_ctl"))
                .map(program -> program.resolveSibling(""))
                .orElseThrow(() -> new BadInputException(
                        "PostgreSQL with PostGIS was not found. Install them, and put pg_ctl on the PATH."));
    }
}
