package lore.core.api;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lore.core.settings.Setting;
import lore.core.stage.StageReport;
import org.jspecify.annotations.Nullable;

/**
 * Where one revision of a run stands. Times are ISO 8601, in UTC.
 *
 * @param cause what started it
 * @param service the service that has it, or had it last
 * @param hold why it was not published, if it is held or rejected
 * @param changes counts by kind of change; empty until it has succeeded or is held
 * @param artifacts the SHA-256 of each file that it has written, by path
 */
public record RevisionStatus(
        String run,
        int revision,
        State state,
        String cause,
        String created,
        @Nullable String finished,
        String service,
        @Nullable Activity activity,
        @Nullable Failure failure,
        @Nullable String hold,
        List<StageStatus> stages,
        Map<String, Long> changes,
        Map<String, String> artifacts) {

    RevisionStatus with(@Nullable Failure shownFailure, Map<String, String> shownArtifacts) {
        return new RevisionStatus(
                run,
                revision,
                state,
                cause,
                created,
                finished,
                service,
                activity,
                shownFailure,
                hold,
                stages,
                changes,
                shownArtifacts);
    }

    /** Only a revision that has succeeded has records to show. */
    public RevisionStatus requireSucceeded() {
        if (state != State.SUCCEEDED) {
            throw Refusal.conflict("Revision " + revision + " of " + run + " has not succeeded, so it has no records.");
        }
        return this;
    }

    /** A revision is queued while an earlier one of its run is under way, and held until a person decides on it. */
    public enum State {
        QUEUED,
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED,
        HELD,
        REJECTED;

        @JsonValue
        public String word() {
            return Setting.spelling(this);
        }

        public static State of(String word) {
            return valueOf(word.toUpperCase(Locale.ROOT));
        }

        /** No service has anything more to do for it. */
        public boolean isFinal() {
            return this != QUEUED && this != RUNNING;
        }
    }

    /** What a stage is doing now; the total is 0 when it is not known. */
    public record Activity(String what, long done, long total, String unit) {}

    /** With {@code badInput}, the user can mend it, and the message is the one that {@code lore run} gives. */
    public record Failure(String message, boolean badInput) {}

    /** A stage that has begun; it has a report once it is done. */
    public record StageStatus(
            String stage, boolean done, boolean skipped, double seconds, long processed, List<String> warnings) {
        public static StageStatus begun(String stage) {
            return new StageStatus(stage, false, false, 0, 0, List.of());
        }

        public static StageStatus of(StageReport report) {
            return new StageStatus(
                    report.stage(),
                    true,
                    report.skipped(),
                    report.seconds(),
                    report.recordsProcessed(),
                    report.warnings());
        }
    }
}
