package lore.cli;

import java.util.List;
import java.util.stream.Stream;

/** Every command, in the order that help lists them. */
final class Commands {
    private Commands() {}

    static List<Command> all() {
        return Stream.of(
                        PipelineCommands.all(),
                        FeatureCommands.all(),
                        FigureCommands.all(),
                        CleaningCommands.all(),
                        AfterSplitCommands.all(),
                        ServiceCommands.all(),
                        SetUpCommands.all())
                .flatMap(List::stream)
                .toList();
    }
}
