package lore.platform.revisions;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import lore.core.api.Refusal;
import lore.core.api.RevisionStatus.State;
import lore.core.api.RunRequest;
import lore.platform.database.Transaction;

/**
 * A revision as the database has it.
 *
 * @param unattended no person has chosen or approved its records
 * @param restores the revision that it goes back to, or 0
 */
record RevisionRow(int number, State state, RunRequest request, boolean unattended, int restores) {
    private static final String OF_RUN =
            "select number, state, request, unattended, restores from revision where run_id = ? ";

    /** The one that the next revision builds on: the newest that was not rejected. */
    static Optional<RevisionRow> base(Transaction sql, UUID run) {
        return sql.first(RevisionRow::read, OF_RUN + "and state != 'rejected' order by number desc limit 1", run);
    }

    static RevisionRow numbered(Transaction sql, UUID run, String tag, int number) {
        return sql.first(RevisionRow::read, OF_RUN + "and number = ?", run, number)
                .orElseThrow(() -> Refusal.notFound(tag + " has no revision " + number + "."));
    }

    /** Whether its records have still to pass the {@link HoldRule}, or a person. */
    boolean isUnchecked() {
        return unattended && state != State.SUCCEEDED;
    }

    private static RevisionRow read(ResultSet row) throws SQLException {
        return new RevisionRow(
                row.getInt("number"),
                State.of(row.getString("state")),
                requireNonNull(Transaction.json(row, "request", RunRequest.class)),
                row.getBoolean("unattended"),
                row.getInt("restores"));
    }
}
