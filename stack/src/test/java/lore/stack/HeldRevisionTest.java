package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import lore.cli.Lore;
import lore.core.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that arrive with no person behind them, the decisions on them, and the mail about them. */
class HeldRevisionTest {
    private Voles voles;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Stack.up();
        voles = new Voles(folder);
    }

    private static String state(String run, int revision) {
        return Api.ended(run, revision).get("state").asText();
    }

    private static List<String> current(String run) {
        return Stack.sql("select record_id || ' ' || method from current_records where run = ?", run);
    }

    private static Lore decide(String decision, String run, int revision) {
        return Lore.run("revision", decision, "--server", Stack.api(), "--run-tag", run, "--revision", revision);
    }

    @Test
    void aFileCutShortIsHeldUntilItIsApprovedAndTheRunCanGoBack() throws Exception {
        String run = "cut short é";
        String address = "cut%20short%20%C3%A9";
        voles.submit(run, "--notify", "curator@example.org", "portal@example.org");
        String first = Api.artifact(address, 1, "disambiguated.csv");
        assertThat(Stack.MAIL.await("portal@example.org", "revision 1 succeeded"))
                .contains("400 added");

        Stack.dropInInbox(run, voles.firstRows(100));
        assertThat(state(address, 2)).isEqualTo("held");
        assertThat(current(run)).hasSize(400);
        assertThat(Api.read("runs/" + address).json().get("published").asInt()).isOne();
        Api.get("runs/" + address + "/revisions/2/records").problem(409);
        assertThat(Api.get("runs/" + address + "/revisions/2/artifacts/changes.csv")
                        .body()
                        .lines())
                .filteredOn(line -> line.startsWith("removed"))
                .hasSize(300);
        String reason = "300 of the 400 records of revision 1 (75.0%)";
        assertThat(Lore.succeed("revision", "list", "--server", Stack.api(), "--run-tag", run)
                        .out())
                .contains("2  held", reason);
        assertThat(Stack.MAIL.await("curator@example.org", run + ", revision 2 is held"))
                .contains(reason, "https://lore.example.org/#/runs/" + address)
                .doesNotContain("Microtus", "1001", "Site ");
        Stack.await(
                "the metric",
                () -> Api.call(Stack.READ_TOKEN, "GET", "/q/metrics", "text/plain", BodyPublishers.noBody())
                        .body()
                        .lines()
                        .anyMatch(line -> line.matches("lore_revisions\\{app=\"viz\",state=\"held\",?} 1.*")));
        assertThat(decide("restore", run, 2).err()).contains("was never published");

        assertThat(decide("approve", run, 2).out()).contains("Revision 2 of " + run + " is published", "300 removed");
        assertThat(current(run)).hasSize(100);
        assertThat(decide("reject", run, 2).err()).contains("is not held: its state is succeeded");

        assertThat(decide("restore", run, 1).out()).contains("Revision 3 of " + run + " is published", "300 added");
        assertThat(Api.artifact(address, 3, "disambiguated.csv")).isEqualTo(first);
        assertThat(Api.ended(address, 3).get("stages").findValuesAsText("skipped"))
                .containsOnly("true");
        assertThat(current(run)).hasSize(400);
        assertThat(Api.call("POST", "runs/" + address + "/revisions/1/restore", "")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aReviewNeitherPublishesHeldRecordsNorIsLostWithThem() throws Exception {
        voles.submit("rejected");
        Stack.dropInInbox("rejected", voles.firstRows(319));
        assertThat(state("rejected", 2)).isEqualTo("held");

        Api.call(
                        "POST",
                        "dashboard/runs/rejected/identifications",
                        "{\"identifications\":[{\"id\":\"1001\",\"taxon\":\"Microtus beta\"}]}")
                .json();
        assertThat(state("rejected", 3)).isEqualTo("held");
        assertThat(state("rejected", 2)).isEqualTo("rejected");
        assertThat(Api.ended("rejected", 2).get("hold").asText()).endsWith("Revision 3 has taken its place.");

        assertThat(decide("reject", "rejected", 3).out()).contains("Revision 3 of rejected is rejected");
        assertThat(state("rejected", 4)).isEqualTo("succeeded");
        assertThat(current("rejected")).hasSize(400).contains("1001 confirmed");

        // A fifth exactly is not more than a fifth.
        Stack.dropInInbox("rejected", voles.firstRows(320));
        assertThat(state("rejected", 5)).isEqualTo("succeeded");
        assertThat(current("rejected")).hasSize(320).contains("1001 confirmed");
    }

    @Test
    void recordsThatLoseTheirPlacesCountAndAPersonIsNeverHeld() throws Exception {
        voles.submit("unplaced", "--hold-share", 0.05);
        IntStream.range(0, 40).forEach(row -> voles.rows.set(row, (1001 + row) + ",Microtus vetus,,,,"));
        String key = Stack.GBIF.begin(GbifStub.VOLE);
        Stack.GBIF.finish(key, voles.table());
        Stack.send("gbif.download.available", "unplaced", Text.format("""
                {"specversion":"1.0","id":"1","source":"/museum","type":"gbif.download.available",
                 "data":{"run":"unplaced","download":"%s"}}""", key));
        assertThat(Api.ended("unplaced", 2).get("hold").asText()).contains("40 of the 400", "allows 5%");

        voles.submit("unplaced");
        assertThat(state("unplaced", 3)).isEqualTo("succeeded");
        assertThat(state("unplaced", 2)).isEqualTo("rejected");
    }

    @Test
    void aScreeningJobIsHeldByItsCount() throws Exception {
        Lore.succeed(
                "submit",
                "--server",
                Stack.api(),
                "--job",
                "screen",
                "--run-tag",
                "screened-short",
                "--output-dir",
                voles.folder,
                "--occurrences-file",
                Files.writeString(voles.folder.resolve("all.csv"), voles.table()));
        Stack.dropInInbox("screened-short", voles.firstRows(10));
        assertThat(Api.ended("screened-short", 2).get("hold").asText()).contains("390 of the 400");
        assertThat(Api.call("POST", "runs/screened-short/revisions/latest/reject", "")
                        .json()
                        .get("state")
                        .asText())
                .isEqualTo("rejected");
    }

    @Test
    void mailOfAFailureWaitsForTheServerAndQuotesNothing() throws IOException {
        assertThat(voles.trySubmit("mailed", "--notify", "a@example.org\r\nBcc: b@example.org")
                        .err())
                .contains("takes plain addresses");
        List<Object> flags = List.of(
                "--run-tag",
                "mailed",
                "--output-dir",
                voles.folder,
                "--job",
                "screen",
                "--occurrences-file",
                Files.writeString(voles.folder.resolve("secret.csv"), "locality\n"));
        Stack.await("earlier mail to go", () -> Stack.sql("select 1 from mail").isEmpty());
        Stack.MAIL.whileAway(() -> {
            assertThat(Lore.refusal("submit", "--server", Stack.api(), flags, "--notify", "keeper@example.org"))
                    .contains("secret.csv");
            Stack.await(
                    "a try to fail", () -> Stack.log("viz").contains("did not take the mail to keeper@example.org"));
        });
        assertThat(Stack.MAIL.await("keeper@example.org", "mailed, revision 1 failed"))
                .doesNotContain("secret");

        Lore.refusal("submit", "--server", Stack.api(), flags, "--notify", "none");
        Stack.await("any mail to go", () -> Stack.sql("select 1 from mail").isEmpty());
        assertThat(Stack.MAIL.of("keeper@example.org")).hasSize(1);
    }
}
