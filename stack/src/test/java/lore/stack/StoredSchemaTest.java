package lore.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lore.platform.database.Schema;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dump of a released version's database, after one small run, must migrate and read whole. */
class StoredSchemaTest {
    @ParameterizedTest
    @ValueSource(strings = "schema-1.sql")
    void aStoredDatabaseMigratesWithItsRecords(String sample) throws Exception {
        Stack.up();
        Stack.sql("create database restored");
        Map<String, String> to = Stack.connections();
        String url = to.get("LORE_DB_URL").replaceFirst("/postgres$", "/restored");
        try (Connection connection =
                        DriverManager.getConnection(url, to.get("LORE_DB_USER"), to.get("LORE_DB_PASSWORD"));
                Statement sql = connection.createStatement();
                InputStream dump = getClass().getResourceAsStream("/formats/" + sample)) {
            sql.execute("create extension postgis");
            sql.execute(new String(dump.readAllBytes(), UTF_8));

            Schema.migrate(Flyway.configure()
                    .dataSource(url, to.get("LORE_DB_USER"), to.get("LORE_DB_PASSWORD"))
                    .schemas("lore")
                    .load());

            ResultSet rows = sql.executeQuery(
                    "select concat_ws(' ', run, record_id, taxon, method, public.ST_AsText(position), attributes->>'scientificName') from lore.current_records order by record_id");
            List<String> records = new ArrayList<>();
            while (rows.next()) {
                records.add(rows.getString(1));
            }
            assertThat(records)
                    .containsExactly(
                            "sample 1 Aus albus geo POINT(1 0.5) Aus albus",
                            "sample 2 Aus brevis geo POINT(3 0.5) Aus albus");

            // The sample was not sensitive, and the request of one that was would make it so.
            String blurring =
                    "select coalesce(generalize_km ->> 0, 'none') from lore.revision join lore.run on id = run_id where number >= sensitive_from and not unattended";
            assertThat(only(sql.executeQuery(blurring))).isEqualTo("none");
            sql.execute(
                    "update lore.revision set request = jsonb_set(request, '{settings,generalize-km}', '[\"25\"]')");
            assertThat(only(sql.executeQuery(blurring))).isEqualTo("25");
        } finally {
            Stack.sql("drop database restored with (force)");
        }
    }

    private static String only(ResultSet rows) throws SQLException {
        assertThat(rows.next()).isTrue();
        return rows.getString(1);
    }
}
