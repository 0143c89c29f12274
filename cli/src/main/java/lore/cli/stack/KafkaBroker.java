package lore.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lore.core.storage.WholeFiles;

/** One Kafka node, broker and controller at once. */
final class KafkaBroker extends JavaServer {
    static final String NAME = "kafka";
    private static final String CONTROLLER = "kafka-controller";

    KafkaBroker(Installation installation, Path home) {
        super(installation, home, NAME);
    }

    @Override
    public List<String> ports() {
        return List.of(NAME, CONTROLLER);
    }

    @Override
    public String address(StackPlan plan) {
        return "127.0.0.1:" + plan.port(NAME);
    }

    @Override
    public void start(StackPlan plan) throws IOException {
        Path data = home.resolve("kafka/data");
        Path settings = home.resolve("kafka/server.properties");
        String controller = "127.0.0.1:" + plan.port(CONTROLLER);
        WholeFiles.writeText(
                settings,
                """
                process.roles=broker,controller
                node.id=1
                controller.listener.names=CONTROLLER
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                group.initial.rebalance.delay.ms=0
                # After a crash, the node waits this long for its own earlier registration to lapse.
                broker.session.timeout.ms=6000
                log.cleaner.dedupe.buffer.size=8000000
                metadata.max.idle.interval.ms=0
                num.network.threads=1
                num.io.threads=2
                """
                        + properties(Map.of(
                                "listeners", "PLAINTEXT://" + address(plan) + ",CONTROLLER://" + controller,
                                "advertised.listeners", "PLAINTEXT://" + address(plan) + ",CONTROLLER://" + controller,
                                "controller.quorum.voters", "1@" + controller,
                                "log.dirs", data.toString())));
        if (!Files.exists(data.resolve("meta.properties"))) {
            String cluster =
                    Base64.getUrlEncoder().withoutPadding().encodeToString(("lore" + plan.id()).getBytes(UTF_8));
            Programs.run(
                    java(kafka("kafka.tools.StorageTool", "format", "-t", cluster, "-c", settings.toString())), log());
        }
        launch(kafka("kafka.Kafka", settings.toString()), Map.of());
    }

    private List<String> kafka(String... arguments) throws IOException {
        return Stream.concat(
                        Stream.of(
                                "-Xmx512m",
                                "-XX:TieredStopAtLevel=1",
                                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                                "-cp",
                                installation.kafkaClassPath()),
                        Stream.of(arguments))
                .toList();
    }
}
