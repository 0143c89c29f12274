package lore.cli;

import java.util.List;

/** Commands that clean records and names. */
final class CleaningCommands {
    private CleaningCommands() {}

    static List<Command> all() {
        return List.of();
    }
}
