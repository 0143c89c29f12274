package lore.cli.stack;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import lore.core.BadInputException;

/** The checkout that holds the built services. The launcher names it in LORE_ROOT. */
record Installation(Path root) {
    static Installation of(Map<String, String> environment) {
        return new Installation(
                Path.of(environment.getOrDefault("LORE_ROOT", "")).toAbsolutePath());
    }

    Path application(String service) {
        return built(service + "-service/app/target/quarkus-app/quarkus-run.jar");
    }

    String kafkaClassPath() throws IOException {
        return Files.readString(built("stack/servers/target/kafka.classpath")).strip();
    }

    Path s3Server() {
        return built("stack/servers/target/s3proxy.jar");
    }

    /** Changes whenever the services are built again. */
    String build() {
        return LocalStack.SERVICES.stream()
                .map(service -> Long.toString(application(service).toFile().lastModified()))
                .collect(joining(" "));
    }

    private Path built(String path) {
        if (!Files.exists(root.resolve(path))) {
            throw new BadInputException("The services are not built. Run ./lore stack up in LORE's checkout.");
        }
        return root.resolve(path);
    }
}
