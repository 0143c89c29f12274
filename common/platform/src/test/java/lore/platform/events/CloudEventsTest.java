package lore.platform.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import lore.core.BadInputException;
import lore.platform.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CloudEventsTest {
    /** As version 0.1.0 wrote it. Every later release has to read it. */
    private static final String FIRST_RELEASE = """
            {"specversion":"1.0","id":"0b1c2d3e-0000-4000-8000-000000000001","source":"/lore/geo-service",
            "type":"lore.stage.ready","time":"2026-12-18T10:00:00Z","datacontenttype":"application/json","dataversion":1,
            "data":{"run":"foxes","runId":"0b1c2d3e-0000-4000-8000-000000000002","revision":3,"service":"feature"}}""";

    private static final Event STAGE =
            new Event.StageReady("foxes", UUID.fromString("0b1c2d3e-0000-4000-8000-000000000002"), 3, "feature");

    @Test
    void readsWhatTheFirstReleaseWrote() {
        assertThat(CloudEvents.read(FIRST_RELEASE)).isEqualTo(STAGE);
        assertThat(CloudEvents.read(FIRST_RELEASE.replace("\"revision\"", "\"added\":1,\"revision\"")))
                .isEqualTo(STAGE);
        assertThat(STAGE.topic()).isEqualTo("lore.stage.feature");
    }

    @Test
    void readsEveryEventThatItWrites() {
        List<Event> events = List.of(
                STAGE,
                new Event.RevisionFinished("foxes", 1, "failed"),
                new Event.SamplingRequested("foxes", UUID.randomUUID()),
                new Event.DownloadAvailable("Füchse", "10.15468/dl.abc234"),
                new Event.DeadLettered("", 4, "geo", "line\nbreak"));

        assertThat(events).hasSameSizeAs(Event.class.getPermittedSubclasses());
        events.forEach(event -> assertThat(CloudEvents.read(CloudEvents.write(event, Service.VIZ, Map.of())))
                .isEqualTo(event));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "dataversion":1  | "dataversion":2 | has version 2, and this LORE reads up to 1
            "1.0"            | "0.3"           | not a CloudEvent 1.0
            lore.stage.ready | lore.other      | no event of type "lore.other"
            "run":"foxes",   | ``              | malformed
            "run":"foxes"    | "run":null      | malformed
            "revision":3     | "revision":"x"  | malformed
            "data":          | "payload":      | has no data
            }}               | }               | malformed
            """)
    void refusesWhatItCannotUnderstand(String part, String replacement, String reason) {
        assertThatThrownBy(() -> CloudEvents.read(FIRST_RELEASE.replace(part, replacement)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void anyKafkaPropertyHasAVariable() {
        var source = new KafkaEnvironment(Map.of(
                "LORE_KAFKA_SASL_JAAS_CONFIG",
                "module required;",
                "LORE_KAFKA_SSL_TRUSTSTORE_LOCATION",
                "",
                "LORE_TOKEN",
                "x"));

        assertThat(source.getProperties()).containsExactly(entry("kafka.sasl.jaas.config", "module required;"));
    }
}
