package lore.platform.revisions;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.core.api.RevisionStatus.Failure;
import lore.core.api.RevisionStatus.State;
import lore.core.revision.Changes;
import lore.core.storage.Json;
import lore.platform.database.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * How a revision ended, for the log and for mail.
 *
 * @param changes counts by kind; empty if it did not get as far as counting them
 */
record RevisionOutcome(
        String run,
        int revision,
        State state,
        Map<String, Long> changes,
        @Nullable String hold) {
    static RevisionOutcome read(ResultSet row, int revision, State state) throws SQLException {
        JsonNode changes = Json.read(Objects.toString(row.getString("changes"), "{}"), JsonNode.class);
        return new RevisionOutcome(
                row.getString("tag"),
                revision,
                state,
                changes.propertyStream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, count -> count.getValue().asLong())),
                row.getString("hold"));
    }

    String logLine(@Nullable Failure failure) {
        return Stream.concat(
                        Stream.concat(Stream.of(headline() + "."), facts()),
                        Stream.ofNullable(failure).map(Failure::message))
                .collect(Collectors.joining(" "))
                .replaceAll("\\p{Cc}", " ");
    }

    /** For each address that the run names. A failure's message is left out, since it may quote a record. */
    void queueMail(Transaction sql, UUID runId) {
        String advice =
                switch (state) {
                    case HELD -> "The published records are unchanged. Approve or reject it here:";
                    case FAILED -> "The published records are unchanged. The cause is shown here:";
                    default -> "The run is here:";
                };
        String body = Stream.of(Stream.of(headline() + "."), facts(), Stream.of(advice))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n\n"));
        sql.update(
                "insert into mail (address, subject, body, page) select unnest(notify), ?, ?, ? from run where id = ?",
                "[LORE] " + headline(),
                body,
                "#/runs/" + URLEncoder.encode(run, UTF_8).replace("+", "%20"),
                runId);
    }

    private String headline() {
        String ending =
                switch (state) {
                    case HELD -> "is held";
                    case CANCELLED, REJECTED -> "was " + state.word();
                    default -> state.word();
                };
        return run + ", revision " + revision + " " + ending;
    }

    private Stream<String> facts() {
        return Stream.concat(
                Stream.ofNullable(hold),
                changes.isEmpty() ? Stream.empty() : Stream.of(Changes.describe(revision, changes)));
    }
}
