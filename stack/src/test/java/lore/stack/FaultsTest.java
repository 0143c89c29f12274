package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.cli.Lore;
import lore.cli.stack.LocalStack;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
    @TempDir
    static Path folder;

    private static Voles voles;
    private static String expected;

    @BeforeAll
    static void prepare() throws IOException {
        voles = new Voles(folder);
        expected = voles.expected();
    }

    @BeforeEach
    void start() {
        Stack.up();
    }

    private static Hold heldAt(String run, String stage) throws IOException, SQLException {
        Hold hold = new Hold(run, stage);
        voles.submit(run, "--no-wait");
        hold.awaitReached();
        return hold;
    }

    @Test
    void everyServiceMayBeKilledInMidStage() throws Exception {
        List<String> stages = List.of("map", "predict", "train", "features", "geo");
        List<Hold> holds = new ArrayList<>();
        for (String stage : stages) {
            holds.add(heldAt("killed-in-" + stage, stage));
        }

        Stream.of("geo", "feature", "feature-2", "train", "predict", "viz").forEach(Stack::kill);
        for (Hold hold : holds) {
            hold.close();
        }
        assertThat(
                        Stack.sql(
                                "select stage from stage_state s join run r on r.id = run_id where report is null and tag like 'killed-in-%'"))
                .containsExactlyInAnyOrderElementsOf(stages);
        Stack.up();

        stages.forEach(stage -> voles.assertWhole("killed-in-" + stage, 1, expected));
    }

    @Test
    void theBrokerMayBeKilled() throws Exception {
        try (Hold unused = heldAt("no-broker", "geo")) {
            Stack.kill("kafka");
        }
        Stack.await(
                "the event to wait in the outbox",
                () -> !Stack.sql("select 1 from outbox where key = 'no-broker'").isEmpty());
        Stack.up();

        voles.assertWhole("no-broker", 1, expected);
    }

    @Test
    void theDatabaseMayBeKilled() throws Exception {
        try (Hold unused = heldAt("no-database", "train")) {
            Stack.kill("postgis");
        }
        Stack.up();

        voles.assertWhole("no-database", 1, expected);
    }

    @Test
    void theObjectStoreMayBeKilled() throws Exception {
        Supplier<Long> complaints = () -> (Stack.log("feature") + Stack.log("feature-2"))
                .lines()
                .filter(line -> line.contains("will be repeated"))
                .count();
        long before = complaints.get();
        try (Hold unused = heldAt("no-objects", "geo")) {
            Stack.kill("s3");
        }
        Stack.await("feature-service to miss the store", () -> complaints.get() > before);
        Stack.up();

        voles.assertWhole("no-objects", 1, expected);
    }

    @Test
    void eventsMayComeTwice() throws Exception {
        try (Hold unused = heldAt("twice", "train")) {
            repeatEventsOf("twice");
        }
        JsonNode first = Api.ended("twice", 1);
        repeatEventsOf("twice");
        voles.submit("after-twice");

        voles.assertWhole("twice", 1, expected);
        assertThat(Api.get("runs/twice").json().get("latest")).isEqualTo(first);
        assertThat(Stack.log("train").lines().filter(line -> line.contains(" twice, revision 1: train begins")))
                .hasSize(1);
        assertThat(Stack.events("lore.revisions"))
                .filteredOn(event -> event.contains("\"twice\""))
                .hasSize(1);
    }

    private static void repeatEventsOf(String run) {
        for (String service : List.of("geo", "feature", "train", "predict", "viz")) {
            String topic = "lore.stage." + service;
            Stack.send(
                    topic,
                    run,
                    Stack.events(topic).stream()
                            .filter(event -> event.contains('"' + run + '"'))
                            .toArray(String[]::new));
        }
    }

    @Test
    void aMalformedEventIsSetAsideAndWorkGoesOn() throws Exception {
        String newer = "{\"specversion\":\"1.0\",\"type\":\"lore.stage.ready\",\"dataversion\":2,\"data\":{}}";
        Stack.send("lore.stage.train", "after-rubbish", "{ rubbish \0", null, newer);
        voles.submit("after-rubbish");

        voles.assertWhole("after-rubbish", 1, expected);
        Stack.await("three dead letters", () -> lettersOf("after-rubbish").size() == 3);
        assertThat(lettersOf("after-rubbish")).anySatisfy(letter -> {
            assertThat(letter.get("payload").asText()).isEqualTo(newer);
            assertThat(letter.get("reason").asText()).contains("version 2, and this LORE reads up to 1");
        });
        Stack.await(
                "them to be announced",
                () -> Stack.events("lore.dead-letters").stream()
                        .anyMatch(event -> event.contains("The event is malformed")));
    }

    private static List<JsonNode> lettersOf(String key) {
        return Api.get("dead-letters")
                .json()
                .valueStream()
                .filter(letter -> letter.get("key").asText().equals(key))
                .toList();
    }

    @Test
    void aRevisionThatKeepsKillingItsServiceIsSetAsideAndCanBeReplayed() throws Exception {
        Stack.sql("""
                create function crashed() returns trigger language plpgsql as $$ begin
                    new.crashes = 5;
                    return new;
                end $$""");
        Stack.sql("""
                create trigger crashed before update on revision for each row
                when (old.service = 'train' and new.service = 'predict') execute function crashed()""");
        Lore failed;
        try {
            failed = voles.trySubmit("deadly");
        } finally {
            Stack.sql("drop function crashed cascade");
        }
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("predict-service gave up", "died 5 times");

        Api.call("POST", "dead-letters/" + lettersOf("deadly").get(0).get("id") + "/replay", "")
                .json();

        voles.assertWhole("deadly", 1, expected);
        assertThat(lettersOf("deadly").get(0).hasNonNull("replayed")).isTrue();
    }

    @Test
    void aLongStageKeepsItsPartitionAndItsHealth() throws Exception {
        try (Hold unused = heldAt("slow", "predict")) {
            int logged = Stack.log("predict").length();
            Instant pastThePollInterval = Instant.now().plusSeconds(15);
            voles.submit("overtaking");
            Stack.await("time to pass", () -> Instant.now().isAfter(pastThePollInterval));

            assertThat(Stack.status()).allMatch(LocalStack.Status::ready);
            assertThat(Stack.log("predict").substring(logged)).doesNotContain("poll timeout", "revoked");
        }
        voles.assertWhole("slow", 1, expected);
        voles.assertWhole("overtaking", 1, expected);
    }

    @Test
    void replicasShareRunsAndTheLayersOfOneRun() throws Exception {
        // The run's own replica cannot keep a share until another has helped with one.
        Stack.sql("""
                create function await_help() returns trigger language plpgsql as $$ begin
                    for i in 1..1200 loop
                        exit when exists (select from share where run_id = new.run_id and state = 'helped');
                        perform pg_sleep(0.1);
                    end loop;
                    return new;
                end $$""");
        Stack.sql(
                "create trigger await_help before update on share for each row when (new.state = 'kept') execute function await_help()");
        List<String> runs =
                IntStream.range(0, 4).mapToObj(i -> "side-by-side-" + i).toList();
        try {
            for (String run : runs) {
                voles.submit(run, "--no-wait");
            }
            runs.forEach(run -> voles.assertWhole(run, 1, expected));
        } finally {
            Stack.sql("drop function await_help cascade");
        }

        assertThat(Stack.sql("select distinct tag from share join run on run.id = run_id where state = 'helped'"))
                .containsAll(runs);
        assertThat(List.of(Stack.log("feature"), Stack.log("feature-2"))).allMatch(log -> log.contains("side-by-side"));
    }
}
