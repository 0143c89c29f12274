package lore.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.minio.MinioClient;
import io.minio.PutObjectArgs;
import io.minio.errors.MinioException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import lore.cli.DataServer;
import lore.cli.stack.LocalStack;
import lore.core.stage.Progress;
import lore.core.storage.Digests;
import lore.core.storage.Folders;
import lore.platform.Faults;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The one local stack that all these tests share, and ways to look into it and to break it. */
final class Stack {
    static final String TOKEN = System.getenv("LORE_TOKEN");
    static final String READ_TOKEN = "token-that-may-read";
    static final int MOST_QUEUED = 24;
    static final GbifStub GBIF = new GbifStub();
    /** Every other data source. */
    static final DataServer SOURCES = sources();

    static final String PORTAL = "https://portal.example.org";
    static final Mailboxes MAIL = new Mailboxes();

    private static final Duration PATIENCE = Duration.ofMinutes(4);
    private static final LocalStack STACK = create();

    private Stack() {}

    private static DataServer sources() {
        try {
            return new DataServer();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static LocalStack create() {
        Map<String, String> environment = new HashMap<>(System.getenv());
        Path home = Path.of(System.getProperty("java.io.tmpdir"), "lore stack " + UUID.randomUUID());
        environment.put("LORE_HOME", home.toString());
        environment.put("LORE_READ_TOKEN", READ_TOKEN);
        environment.put("LORE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        environment.put("LORE_MAX_UPLOAD_MB", "64");
        environment.put("LORE_MAX_QUEUED", Integer.toString(MOST_QUEUED));
        environment.put("LORE_SHARE_SAMPLING_FROM", "1000");
        // Far less than the time for which tests hold a stage up.
        environment.put("LORE_KAFKA_MAX_POLL_INTERVAL_MS", "12000");
        environment.put("LORE_INBOX_POLL_SECONDS", "1");
        environment.put("LORE_CORS_ORIGINS", PORTAL);
        environment.putAll(MAIL.environment());
        environment.putAll(GBIF.environment());
        Stream.of("ZENODO", "WORLDCLIM", "EARTHENV", "NATURAL_EARTH", "TDWG")
                .forEach(source -> environment.put("LORE_" + source + "_URL", SOURCES.address()));
        LocalStack stack = new LocalStack(environment);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stack.processes().keySet().forEach(name -> kill(stack, name));
            Path logs = Path.of("target/stack-logs");
            Folders.delete(logs);
            try {
                org.apache.commons.io.FileUtils.copyDirectory(
                        home.resolve("logs").toFile(), logs.toFile());
                Folders.delete(home.resolve("postgis").toRealPath());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Folders.delete(home);
        }));
        return stack;
    }

    /** Starts whatever is not running. */
    static void up() {
        STACK.up(Map.of("feature", 2), Progress.SILENT);
    }

    /** Kafka, PostGIS and the object store, for services that the test starts itself. */
    static void onlyServers() {
        STACK.up(Map.of("geo", 0, "feature", 0, "train", 0, "predict", 0, "viz", 0), Progress.SILENT);
        STACK.processes().keySet().stream()
                .filter(name -> !List.of("kafka", "postgis", "s3").contains(name))
                .forEach(Stack::kill);
    }

    static List<LocalStack.Status> status() {
        return STACK.status();
    }

    static URI api() {
        return STACK.api().orElseThrow();
    }

    static Map<String, String> connections() {
        return STACK.connections();
    }

    /** SIGKILL, for it and its children. */
    static void kill(String name) {
        kill(STACK, name);
    }

    private static void kill(LocalStack stack, String name) {
        ProcessHandle process = stack.processes().get(name);
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        await(name + " to die", () -> !stack.processes().containsKey(name));
    }

    static String log(String name) {
        try {
            return new String(Files.readAllBytes(STACK.home().resolve("logs/" + name + ".log")), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether some service has a file with this content. */
    static boolean scratchHolds(String digest) {
        try {
            return Folders.files(STACK.home().resolve("scratch")).stream()
                    .anyMatch(
                            file -> file.endsWith("content") && Digests.of(file).equals(digest));
        } catch (IOException | RuntimeException e) {
            return false; // a file went while it was being looked at
        }
    }

    static void await(String what, BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as("waiting for " + what).isBefore(deadline);
            Faults.pause(150);
        }
    }

    static Connection connect() throws SQLException {
        Map<String, String> to = connections();
        return DriverManager.getConnection(
                to.get("LORE_DB_URL") + "?currentSchema=lore,public",
                to.get("LORE_DB_USER"),
                to.get("LORE_DB_PASSWORD"));
    }

    /** The first column of what the statement gives, if it gives anything. */
    static List<String> sql(String statement, Object... values) {
        try (Connection connection = connect();
                PreparedStatement prepared = connection.prepareStatement(statement)) {
            for (int i = 0; i < values.length; i++) {
                prepared.setObject(i + 1, values[i]);
            }
            List<String> column = new ArrayList<>();
            ResultSet rows = prepared.execute() ? prepared.getResultSet() : null;
            while (rows != null && rows.next()) {
                column.add(rows.getString(1));
            }
            return column;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    static void send(String topic, String key, String... payloads) {
        try (var producer = new KafkaProducer<>(kafka(), new StringSerializer(), new StringSerializer())) {
            for (String payload : payloads) {
                producer.send(new ProducerRecord<>(topic, key, payload)).get();
            }
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** All that the topic holds now. */
    static List<String> events(String topic) {
        try (var consumer = new KafkaConsumer<>(kafka(), new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<String> events = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(200)).forEach(record -> events.add(record.value()));
            }
            return events;
        }
    }

    private static Map<String, Object> kafka() {
        return Map.of("bootstrap.servers", connections().get("LORE_KAFKA_BOOTSTRAP_SERVERS"));
    }

    static MinioClient objects() {
        Map<String, String> to = connections();
        return MinioClient.builder()
                .endpoint(to.get("LORE_S3_ENDPOINT"))
                .region("us-east-1")
                .credentials(to.get("LORE_S3_ACCESS_KEY"), to.get("LORE_S3_SECRET_KEY"))
                .build();
    }

    static void dropInInbox(String run, String table) throws MinioException {
        byte[] bytes = table.getBytes(UTF_8);
        objects()
                .putObject(PutObjectArgs.builder()
                        .bucket("lore")
                        .object("inbox/" + run + "/" + UUID.randomUUID() + ".csv")
                        .data(bytes, bytes.length)
                        .build());
    }
}
