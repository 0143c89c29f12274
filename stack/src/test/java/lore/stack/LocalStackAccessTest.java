package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import lore.cli.stack.LocalStack;
import lore.core.stage.Progress;
import lore.core.storage.Folders;
import lore.core.storage.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Who gets into a local stack. It has one of its own, with only viz-service, since it changes the tokens. */
class LocalStackAccessTest {
    private static final Path HOME = Path.of(System.getProperty("java.io.tmpdir"), "lore-access-" + UUID.randomUUID());
    private static final Path PLAN = HOME.resolve("stack.json");
    private static final Map<String, Integer> ONLY_VIZ = Map.of("geo", 0, "feature", 0, "train", 0, "predict", 0);

    private static LocalStack fromShellWith(Map<String, String> tokens) {
        Map<String, String> environment = new HashMap<>(tokens);
        environment.put("LORE_HOME", HOME.toString());
        environment.put("LORE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        List.of("LORE_ROOT", "LORE_GDAL_JNI").forEach(name -> environment.put(name, System.getenv(name)));
        return new LocalStack(environment);
    }

    @BeforeAll
    static void startFromTheFirstReleasesFile() throws IOException {
        Files.createDirectories(HOME);
        Files.writeString(PLAN, """
                {"id": "%s", "databasePassword": "of-the-owner", "s3Secret": "of-the-bucket", "ports": {}, "build": ""}
                """.replace("%s", UUID.randomUUID().toString().substring(24)));
        fromShellWith(Map.of("LORE_TOKEN", "write", "LORE_READ_TOKEN", "read")).up(ONLY_VIZ, Progress.SILENT);
    }

    @AfterAll
    static void stop() throws IOException {
        fromShellWith(Map.of()).down();
        Folders.delete(HOME.resolve("postgis").toRealPath());
        Folders.delete(HOME);
    }

    /** The status of a request to list the runs, with each token in turn. */
    private static List<Integer> statuses(String... tokens) {
        var runs = fromShellWith(Map.of()).api().orElseThrow().resolve("/api/v1/runs");
        return List.of(tokens).stream()
                .map(token -> Containers.send(HttpRequest.newBuilder(runs).header("Authorization", "Bearer " + token))
                        .statusCode())
                .toList();
    }

    @Test
    void remembersItsTokensUntilToldOtherwise() throws IOException {
        LocalStack bare = fromShellWith(Map.of("LORE_READ_TOKEN", " "));
        bare.processes().get("viz").destroyForcibly();
        Stack.await("viz to die", () -> bare.api().isEmpty());

        bare.up(ONLY_VIZ, Progress.SILENT);
        assertThat(statuses("none", "write", "read")).containsExactly(401, 200, 200);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(PLAN)))
                .isEqualTo("rw-------");

        fromShellWith(Map.of("LORE_TOKEN", "newer")).up(ONLY_VIZ, Progress.SILENT);
        assertThat(statuses("write", "newer", "read")).containsExactly(401, 200, 200);

        bare.up(ONLY_VIZ, true, Progress.SILENT);
        assertThat(statuses("none")).containsExactly(200);
    }

    @Test
    void theReaderRoleReadsTheTwoViewsAndNothingElse() throws Exception {
        String url = fromShellWith(Map.of()).connections().get("LORE_DB_URL");
        try (Connection owner = DriverManager.getConnection(url, "lore", "of-the-owner");
                Statement sql = owner.createStatement()) {
            sql.execute("""
                    with made as (insert into lore.run (id, tag) values (gen_random_uuid(), 'voles') returning id)
                    insert into lore.taxon_range (run_id, first_revision, taxon, outline)
                    select id, 1, 'Aus bus', 'SRID=4326;MULTIPOLYGON(((0 0,2 0,2 1,0 0)))' from made""");
        }
        String password =
                Json.read(PLAN, ObjectNode.class).get("readerPassword").asText();
        try (Connection reader = DriverManager.getConnection(url, "lore_reader", password);
                Statement sql = reader.createStatement()) {
            ResultSet row = sql.executeQuery("""
                    select concat_ws(' ', taxon, ST_Area(outline), (select count(*) from lore.current_records),
                        (select string_agg(f_table_name, ',' order by f_table_name) from geometry_columns))
                    from lore.current_ranges""");
            assertThat(row.next()).isTrue();
            assertThat(row.getString(1)).isEqualTo("Aus bus 1 0 current_ranges,current_records");

            for (String forbidden : List.of(
                    "delete from lore.run",
                    "select from lore.revision",
                    "drop view lore.current_ranges",
                    "create table lore.mine (a int)",
                    "alter role lore_reader superuser")) {
                assertThatThrownBy(() -> sql.execute(forbidden), forbidden)
                        .isInstanceOfSatisfying(
                                SQLException.class,
                                refusal -> assertThat(refusal.getSQLState()).isEqualTo("42501"));
            }
        }
    }
}
