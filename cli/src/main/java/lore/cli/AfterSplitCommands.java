package lore.cli;

import java.util.List;

/** Commands for the work after a split. */
final class AfterSplitCommands {
    private AfterSplitCommands() {}

    static List<Command> all() {
        return List.of();
    }
}
