package lore.cli.stack;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One process of the local stack. */
interface Server {
    String name();

    /** Its process, if it is running. */
    Optional<ProcessHandle> process();

    /** Returns without waiting for it to be ready. */
    void start(StackPlan plan) throws IOException;

    boolean isReady(StackPlan plan);

    /** Asks it to end, without waiting. */
    void stop() throws IOException;

    String address(StackPlan plan);

    /** The names in the plan of the ports that it listens on. */
    default List<String> ports() {
        return List.of(name());
    }
}
