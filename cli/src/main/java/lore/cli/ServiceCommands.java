package lore.cli;

import java.util.List;
import java.util.stream.Stream;
import lore.cli.stack.StackCommands;
import lore.cli.submit.Submit;

/** Commands for the services. */
final class ServiceCommands {
    private ServiceCommands() {}

    static List<Command> all() {
        return Stream.concat(StackCommands.all().stream(), Submit.commands().stream())
                .toList();
    }
}
