package lore.cli;

import java.util.List;
import java.util.function.Supplier;
import lore.core.Text;
import lore.gis.geodesy.Crs;
import lore.viz.drawing.Canvas;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** lore doctor and lore completion. */
final class SetUpCommands {
    private SetUpCommands() {}

    static List<Command> all() {
        return List.of(
                new Command(
                        "doctor",
                        "Say what is missing on this machine, and how to get it.",
                        List.of(),
                        (none, terminal) -> doctor(terminal)),
                new Command(
                        "completion",
                        "Print a script that completes commands and flags in bash and zsh.",
                        List.of(),
                        (none, terminal) -> terminal.print(completion())));
    }

    /** The launcher has looked for the programs and packages by now. This tries them from Java. */
    private static void doctor(Terminal terminal) {
        boolean gdal = examine(
                "GDAL loads, and knows its coordinate systems",
                "Set LORE_GDAL_JNI to the folder of a libgdalalljni for this GDAL, or unset it. PROJ needs its proj.db.",
                () -> Crs.of("EPSG:3035"),
                terminal);
        boolean text = examine(
                "Text can be drawn",
                "Install fontconfig, FreeType, HarfBuzz and a font such as DejaVu.",
                () -> Canvas.widthOf("Microtus", Canvas.font(10)),
                terminal);
        Runtime java = Runtime.getRuntime();
        terminal.print(Text.format(
                "ok       %s, and up to %.1f GB for Java (LORE_JAVA_OPTS=-Xmx8g changes that)",
                Text.count(java.availableProcessors(), "core"), java.maxMemory() / 1e9));
        if (!gdal || !text) {
            throw new Failure("Something is missing; see above.");
        }
    }

    private static boolean examine(String what, String remedy, Supplier<?> trial, Terminal terminal) {
        try {
            var unused = trial.get();
            terminal.print("ok       " + what);
            return true;
        } catch (RuntimeException | LinkageError | InternalError e) {
            terminal.print("MISSING  " + what + " (" + (e.getCause() == null ? e : e.getCause()) + ")");
            terminal.print("         " + remedy);
            return false;
        }
    }

    private static String completion() {
        CommandLine root = new CommandLine(CommandSpec.create().name("lore"));
        for (Command command : Commands.all()) {
            String[] words = command.name().split(" ", -1);
            CommandLine parent = root;
            if (words.length == 2) {
                if (!root.getSubcommands().containsKey(words[0])) {
                    root.addSubcommand(words[0], CommandSpec.create());
                }
                parent = java.util.Objects.requireNonNull(root.getSubcommands().get(words[0]));
            }
            parent.addSubcommand(words[words.length - 1], flagsOf(command));
        }
        return AutoComplete.bash("lore", root);
    }

    /** The script keeps a flag's choices under its label, so no two flags may share one, as they do in the help. */
    private static CommandSpec flagsOf(Command command) {
        CommandSpec flags = CommandSpec.create();
        Main.parser(command)
                .getCommandSpec()
                .options()
                .forEach(flag -> flags.addOption(
                        flag.toBuilder().paramLabel(flag.longestName()).build()));
        return flags;
    }
}
