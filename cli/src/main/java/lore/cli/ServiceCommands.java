package lore.cli;

import java.util.List;

/** Commands for the services. */
final class ServiceCommands {
    private ServiceCommands() {}

    static List<Command> all() {
        return List.of();
    }
}
