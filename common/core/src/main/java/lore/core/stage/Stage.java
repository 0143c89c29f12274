package lore.core.stage;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import lore.core.settings.Setting;
import lore.core.storage.Artifact;

/**
 * One step of the pipeline. It reads only what it declares, so the same declarations give the same outputs, and
 * {@link StageRunner} can skip it. A stage keeps no state between runs.
 */
public interface Stage {
    String name();

    /** Raised whenever the same inputs would now give other outputs. */
    int version();

    /** The settings that it reads, input files among them. */
    List<Setting<?>> settings();

    /** The earlier stages' outputs that it reads. One may be absent. */
    List<Artifact> inputs();

    default boolean readsRasters() {
        return false;
    }

    /** The stages whose warnings, counts and citations it reads. */
    default List<String> readsReportsOf() {
        return List.of();
    }

    /**
     * The inputs and settings, by path or name, that only bring records. When nothing else has changed, the stage may
     * build on its earlier outputs: see {@link StageRun#earlier}.
     */
    default Set<String> recordSources() {
        return Set.of();
    }

    void run(StageRun run) throws IOException;
}
