package lore.cli.stack;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import lore.core.BadInputException;
import lore.core.storage.Json;
import lore.core.storage.WholeFiles;

/**
 * stack.json: the ports, passwords and tokens of one local stack. Only its owner can read it.
 *
 * @param id tells this stack's processes from another's
 * @param readerPassword of the database role that may only read
 * @param tokens the API's, by the name of their variable
 * @param ports by the name of what listens there
 * @param build of the services that were last started
 */
record StackPlan(
        String id,
        String databasePassword,
        String readerPassword,
        String s3Secret,
        Map<String, String> tokens,
        Map<String, Integer> ports,
        String build) {
    static final List<String> TOKEN_VARIABLES = List.of("LORE_TOKEN", "LORE_READ_TOKEN");

    private static final int USUAL_API_PORT = 8470;
    /** Below the ports that systems give to outgoing connections, which could take one while its server is down. */
    private static final int LOWEST_PORT = 20_000;

    private static final int HIGHEST_PORT = 32_000;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** The first release's file has no tokens and no reader's password. */
    StackPlan {
        readerPassword = requireNonNullElseGet(readerPassword, StackPlan::secret);
        tokens = requireNonNullElse(tokens, Map.of());
    }

    static Optional<StackPlan> read(Path home) {
        try {
            return Files.exists(file(home)) ? Optional.of(Json.read(file(home), StackPlan.class)) : Optional.empty();
        } catch (IOException e) {
            throw new BadInputException(file(home) + " cannot be read. Restore it, or choose another LORE_HOME.", e);
        }
    }

    static StackPlan fresh() {
        return new StackPlan(secret().substring(0, 12), secret(), secret(), secret(), Map.of(), Map.of(), "");
    }

    void write(Path home) {
        writePrivately(file(home), Json.write(this));
    }

    static void writePrivately(Path file, String text) {
        WholeFiles.write(file, draft -> {
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            Files.writeString(draft, text);
        });
    }

    int port(String name) {
        return requireNonNull(ports.get(name), name);
    }

    /** With a port for something that is about to start: the one that it had, if that is still free. */
    StackPlan withFreePort(String name) {
        Map<String, Integer> others = new TreeMap<>(ports);
        Integer had = others.remove(name);
        int port = had != null ? had : name.equals(LocalStack.API) ? USUAL_API_PORT : anyPort();
        while (others.containsValue(port) || !isFree(port)) {
            port = anyPort();
        }
        others.put(name, port);
        return new StackPlan(id, databasePassword, readerPassword, s3Secret, tokens, others, build);
    }

    StackPlan withBuild(String newBuild) {
        return new StackPlan(id, databasePassword, readerPassword, s3Secret, tokens, ports, newBuild);
    }

    /** A token that the environment sets replaces the remembered one. The other stays, unless it is to be forgotten. */
    StackPlan withTokens(Map<String, String> environment, boolean forget) {
        Map<String, String> newTokens = new TreeMap<>(forget ? Map.of() : tokens);
        for (String variable : TOKEN_VARIABLES) {
            String token = environment.getOrDefault(variable, "").strip();
            if (!token.isEmpty()) {
                newTokens.put(variable, token);
            }
        }
        return new StackPlan(id, databasePassword, readerPassword, s3Secret, newTokens, ports, build);
    }

    private static int anyPort() {
        return RANDOM.nextInt(LOWEST_PORT, HIGHEST_PORT);
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }

    private static String secret() {
        byte[] bytes = new byte[20];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private static Path file(Path home) {
        return home.resolve("stack.json");
    }
}
