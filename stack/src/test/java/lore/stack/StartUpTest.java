package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service refuses to start where it would be unsafe. */
class StartUpTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        Stack.up();
    }

    private String refusal(Map<String, String> changes) throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        System.getenv("LORE_ROOT") + "/train-service/app/target/quarkus-app/quarkus-run.jar")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(Stack.connections());
        builder.environment().put("LORE_HTTP_PORT", "0");
        builder.environment().putAll(changes);
        Process service = builder.start();
        try {
            assertThat(service.waitFor(3, TimeUnit.MINUTES)).isTrue();
            assertThat(service.exitValue()).isNotZero();
        } finally {
            service.destroyForcibly();
        }
        return Files.readString(log);
    }

    @Test
    void beyondLoopbackWithoutAToken() throws Exception {
        assertThat(refusal(Map.of("LORE_TOKEN", "", "LORE_HTTP_HOST", "0.0.0.0")))
                .contains("Set LORE_TOKEN to listen on 0.0.0.0");
    }

    @Test
    void withoutKeysForTheObjectStore() throws Exception {
        assertThat(refusal(Map.of("LORE_S3_SECRET_KEY", ""))).contains("Set LORE_S3_SECRET_KEY");
    }

    @Test
    void onASchemaOfALaterRelease() throws Exception {
        Stack.sql("""
                insert into flyway_schema_history (installed_rank, version, description, type, script, installed_by, execution_time, success)
                values (999, '999', 'later', 'SQL', 'V999__later.sql', 'lore', 1, true)""");
        try {
            assertThat(refusal(Map.of())).contains("schema version 999, which a later LORE wrote");
        } finally {
            Stack.sql("delete from flyway_schema_history where version = '999'");
        }
    }
}
