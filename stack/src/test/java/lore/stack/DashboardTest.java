package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.cli.Lore;
import lore.core.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard on the services, where its map comes from PostGIS. */
class DashboardTest {
    @TempDir
    Path folder;

    @BeforeEach
    void up() {
        Stack.up();
    }

    @Test
    void aReviewMakesARevision() throws Exception {
        assertThat(Api.call("", "GET", "/", "text/plain", BodyPublishers.noBody())
                        .status())
                .isEqualTo(200);
        new Voles(folder).submit("reviewed");
        String review = "dashboard/runs/reviewed/identifications";
        assertThat(Api.get("dashboard/runs/reviewed/revisions/1/count").body()).isEqualTo("400");

        Api.call(
                "POST",
                review,
                "{\"identifications\":[{\"id\":\"1001\",\"taxon\":\"Microtus beta\",\"note\":\"cytb\"}]}");

        assertThat(Api.ended("reviewed", 2).get("cause").asText()).isEqualTo("review");
        assertThat(
                        Stack.sql(
                                "select taxon || ' ' || method from current_records where run = 'reviewed' and record_id = '1001'"))
                .containsExactly("Microtus beta confirmed");
        assertThat(Api.get(review).body()).contains("cytb");
        assertThat(card("reviewed", 1, "id=1001")
                        .at("/result/disambiguation_method")
                        .asText())
                .isIn("geo", "ml");
        assertThat(card("reviewed", 2, "id=1001")
                        .at("/result/disambiguation_method")
                        .asText())
                .isEqualTo("confirmed");
    }

    @Test
    void savedReviewsStayUntilTheyAreWithdrawn() throws Exception {
        Voles voles = new Voles(folder);
        voles.submit("kept");
        Api.call("POST", "dashboard/runs/kept/identifications", """
        {"identifications":[{"id":"1001","taxon":"Microtus beta"},{"id":"1002","taxon":"Microtus alpha","note":"=M3"}]}""").json();
        String confirmed =
                "select record_id || ' ' || taxon from current_records where run = 'kept' and method = 'confirmed'";

        assertThat(voles.submit("kept").err()).contains("Nothing has changed since revision 2");
        Path own = Files.writeString(
                folder.resolve("own.csv"), "gbifID,taxon\n1001,Microtus alpha\n1003,Microtus alpha\n");
        voles.submit("kept", "--confirmed", own);
        assertThat(Stack.sql(confirmed))
                .containsExactlyInAnyOrder("1001 Microtus beta", "1002 Microtus alpha", "1003 Microtus alpha");

        Api.call("POST", "dashboard/runs/kept/withdrawals", "{\"id\":\"1003\"}").problem(404);
        Api.call("POST", "dashboard/runs/kept/withdrawals", "{\"id\":\"1001\"}").json();
        voles.submit("kept");
        assertThat(Stack.sql(confirmed)).containsExactly("1002 Microtus alpha");
        assertThat(Api.get("dashboard/runs/kept/identifications").json().findValuesAsText("note"))
                .containsExactly("=M3");
    }

    @Test
    void eachRevisionsTilesCoverItsRecordsAndNoOthers() throws Exception {
        Voles voles = new Voles(folder);
        voles.submit("tiled");
        List<String> first = List.copyOf(voles.rows);
        voles.rows.subList(0, 150).clear();
        voles.add(40);
        voles.submit("tiled");

        // Tiles 1/1/0 and 5/16/10 hold 0 to 180 and 0 to 11.25 degrees east.
        for (int[] tile : new int[][] {{1, 1, 0}, {5, 16, 10}}) {
            assertThat(cellsDrawn(1, tile)).isEqualTo(cellsOf(first, tile));
            assertThat(cellsDrawn(2, tile)).isEqualTo(cellsOf(voles.rows, tile));
        }
        assertThat(Api.get("dashboard/runs/tiled/revisions/2/record?id=1001").problem(404))
                .contains("1001");
    }

    @Test
    void aCardHasTheRecordsCellsAndLeadsToTheOthersAtItsPlace() throws Exception {
        Voles voles = new Voles(folder);
        voles.rows.add("twin a,Microtus vetus,49.5,10.9,250,\"'); \"\"Ås\"\"\"");
        voles.rows.add("twin b,Microtus vetus,49.5,10.9,250,");
        voles.submit("carded");

        JsonNode card = card("carded", 1, "id=twin%20a");

        assertThat(card.at("/own/locality").asText()).isEqualTo("'); \"Ås\"");
        assertThat(card.get("own").fieldNames()).toIterable().containsExactly(Voles.HEADER.split(",", -1));
        assertThat(Stream.of("latitude", "longitude", "radius", "samePlace")
                        .map(name -> card.get(name).asDouble()))
                .containsExactly(49.5, 10.9, 250.0, 2.0);
        assertThat(voles.result("carded", "disambiguated.csv")
                        .lines()
                        .filter(line -> line.startsWith("twin a"))
                        .findFirst()
                        .orElseThrow())
                .contains(
                        card.at("/result/reason").asText(),
                        "," + card.at("/result/ml_confidence").asText() + ",");
        assertThat(card.get("probabilities")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(1, within(2e-4));
        assertThat(card("carded", 1, "handle=" + card.get("next")).get("id").asText())
                .isEqualTo("twin b");
        new Voles(folder).submit("uncarded");
        Api.get("dashboard/runs/uncarded/revisions/1/record?handle=" + card.get("next"))
                .problem(404);
    }

    /** The tests that scripts/test-dashboard runs on lore serve. */
    @Test
    @EnabledIfEnvironmentVariable(named = "LORE_CHROMIUM", matches = ".+")
    void thePagesWorkInABrowser() throws Exception {
        Lore.succeed(
                "demo",
                "--data-dir",
                folder,
                "--generate-only",
                "--records",
                600,
                "--soil-layers",
                0,
                "--cell-size",
                "10m");
        Voles voles = new Voles(Files.createDirectory(folder.resolve("voles")));
        voles.submit("awaiting");
        Stack.dropInInbox("awaiting", voles.firstRows(100));
        Api.ended("awaiting", 2);
        Path log = folder.resolve("browser.log");
        ProcessBuilder npm = new ProcessBuilder("npm", "test")
                .directory(Path.of(System.getenv("LORE_ROOT"), "viz-service").toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        npm.environment()
                .putAll(Map.of(
                        "LORE_SERVER",
                        Stack.api().toString(),
                        "LORE_HELD_RUN",
                        "awaiting",
                        "LORE_STUDY",
                        folder.resolve("synthetic-inputs").toString()));

        assertThat(npm.start().waitFor()).as(Files.readString(log)).isZero();
    }

    private static JsonNode card(String run, int revision, String which) {
        return Api.get("dashboard/runs/" + run + "/revisions/" + revision + "/record?" + which)
                .json();
    }

    /** By the places in the database, since a dot's own is rounded. */
    private static Set<String> cellsDrawn(int revision, int[] tile) {
        JsonNode dots = Api.get(Text.format(
                        "dashboard/runs/tiled/revisions/%d/points/%d/%d/%d", revision, tile[0], tile[1], tile[2]))
                .json();
        Set<String> cells = new TreeSet<>();
        for (JsonNode dot : dots) {
            String[] place = Stack.sql(
                            "select ST_Y(position) || ',' || ST_X(position) from occurrence where id = ?",
                            dot.get(4).asLong())
                    .get(0)
                    .split(",", -1);
            double[] pixel = pixel(place[0], place[1], tile);
            assertThat(new double[] {dot.get(0).asDouble(), dot.get(1).asDouble()})
                    .containsExactly(pixel, within(0.26));
            assertThat(cells.add(cell(pixel))).isTrue();
        }
        assertThat(cells).isNotEmpty();
        return cells;
    }

    private static Set<String> cellsOf(List<String> rows, int[] tile) {
        return rows.stream()
                .map(row -> row.split(",", -1))
                .map(cells -> pixel(cells[2], cells[3], tile))
                .filter(pixel -> Arrays.stream(pixel).allMatch(place -> place >= -12 && place < 524))
                .map(DashboardTest::cell)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static double[] pixel(String latitude, String longitude, int[] tile) {
        double north = Math.log(Math.tan(Math.PI / 4 + Math.toRadians(Double.parseDouble(latitude)) / 2)) / Math.PI;
        double east = Double.parseDouble(longitude) / 180;
        return new double[] {
            (256 << tile[0]) * (1 + east) - 512 * tile[1], (256 << tile[0]) * (1 - north) - 512 * tile[2]
        };
    }

    private static String cell(double[] pixel) {
        return Math.floor(pixel[0] / 4) + " " + Math.floor(pixel[1] / 4);
    }
}
