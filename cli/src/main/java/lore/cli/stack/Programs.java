package lore.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Runs other programs for the stack. */
final class Programs {
    private static final String ZOMBIE = "\nState:\tZ";

    private Programs() {}

    /** Runs it to its end, with its output added to the log. */
    static void run(List<String> command, Path log) throws IOException {
        if (exitStatus(command, log) != 0) {
            throw failure(command.get(0) + " failed", log);
        }
    }

    static int exitStatus(List<String> command, Path log) throws IOException {
        try {
            return logged(command, log).directory(new File("/")).start().waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        }
    }

    static ProcessBuilder logged(List<String> command, Path log) throws IOException {
        Files.createDirectories(log.resolveSibling(""));
        return new ProcessBuilder(command)
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    }

    /** With the end of the log, which is where the cause will be. */
    static IllegalStateException failure(String what, Path log) {
        try {
            List<String> lines = new String(Files.readAllBytes(log), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("\t"))
                    .toList();
            String end = String.join("\n", lines.subList(Math.max(0, lines.size() - 8), lines.size()));
            return new IllegalStateException(what + ". The end of " + log + ":\n" + end);
        } catch (IOException e) {
            return new IllegalStateException(what + ", and left no log.", e);
        }
    }

    static Optional<Path> onPath(String program) {
        return Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    static boolean listens(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    /** The process in a pid file, if its command line shows that the number has not passed to another. */
    static Optional<ProcessHandle> process(Path pidFile, String mark) {
        try {
            long pid = Long.parseLong(
                    Files.readString(pidFile).lines().findFirst().orElse("").strip());
            return ProcessHandle.of(pid).filter(process -> commandLine(process).contains(mark));
        } catch (IOException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** The JDK gives up on a line as long as a class path makes it, so Linux is asked directly. */
    private static String commandLine(ProcessHandle process) {
        try {
            Path folder = Path.of("/proc/" + process.pid());
            String line = startOf(folder.resolve("cmdline"));
            // It is empty for a moment while one program makes way for another, as setsid does for java.
            for (int tries = 0;
                    line.isEmpty()
                            && tries < 100
                            && !startOf(folder.resolve("status")).contains(ZOMBIE);
                    tries++) {
                LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
                line = startOf(folder.resolve("cmdline"));
            }
            return line;
        } catch (IOException e) {
            return process.info().commandLine().orElse("");
        }
    }

    /** In one read, since a second might be of another program. */
    private static String startOf(Path inProc) throws IOException {
        try (InputStream in = Files.newInputStream(inProc)) {
            byte[] start = new byte[1 << 16];
            return new String(start, 0, Math.max(0, in.read(start)), UTF_8);
        }
    }

    static void pause() {
        try {
            Thread.sleep(200);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        }
    }
}
