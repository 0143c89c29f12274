package lore.cli;

import java.util.List;
import java.util.stream.Stream;
import lore.cli.stack.StackCommands;
import lore.cli.submit.RevisionCommands;
import lore.cli.submit.Submit;

/** Commands for the services. */
final class ServiceCommands {
    private ServiceCommands() {}

    static List<Command> all() {
        return Stream.of(StackCommands.all(), Submit.commands(), RevisionCommands.all())
                .flatMap(List::stream)
                .toList();
    }
}
