package lore.platform.events;

import java.util.UUID;
import lore.platform.Service;

/** Every event there is. Each carries references, never data; {@link CloudEvents} gives its form on the wire. */
public sealed interface Event {
    /** The run's tag, which keys the event. */
    String run();

    String topic();

    /** The service before has finished with a revision, and this one may begin. */
    record StageReady(String run, UUID runId, int revision, String service) implements Event {
        @Override
        public String topic() {
            return Topics.of(Service.of(service));
        }
    }

    /** A revision has succeeded or failed, or been cancelled, held or rejected. For others to act on: no service reads it. */
    record RevisionFinished(String run, int revision, String state) implements Event {
        @Override
        public String topic() {
            return Topics.REVISIONS;
        }
    }

    /** A share of a revision's rasters waits to be sampled. */
    record SamplingRequested(String run, UUID share) implements Event {
        @Override
        public String topic() {
            return Topics.SAMPLING;
        }
    }

    /** GBIF has finished a download for the run, named by its key or DOI. Anyone may send it. */
    record DownloadAvailable(String run, String download) implements Event {
        @Override
        public String topic() {
            return Topics.DOWNLOADS;
        }
    }

    /** An event could not be handled. The API has it under this number. Without a run, the tag is empty. */
    record DeadLettered(String run, long deadLetter, String service, String reason) implements Event {
        @Override
        public String topic() {
            return Topics.DEAD_LETTERS;
        }
    }
}
