package lore.cli;

import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.PipelineSettings;
import lore.core.settings.Setting;
import lore.core.settings.Setting.Arity;
import lore.core.settings.Setting.Role;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The lore command. Exit status: 0 done, 2 bad input or usage, 1 anything else. */
public final class Main {
    private static final SettingGroup GENERAL = new SettingGroup("General");
    private static final Setting<Path> CONFIG =
            GENERAL.add(Setting.place("config", "A YAML file of settings, such as a run.yaml. Flags override it."));
    private static final Setting<String> LOG_LEVEL = GENERAL.add(Setting.choice(
                    "log-level", "WARNING and above hide progress.", "DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL")
            .orElse("INFO")
            .as(Role.LOCAL));
    private static final Setting<Boolean> DEBUG = GENERAL.add(
            Setting.flag("debug", "Show the stack trace of an error.").as(Role.LOCAL));

    private final PrintStream out;
    private final PrintStream err;

    public Main(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        System.exit(new Main(System.out, System.err).run(arguments));
    }

    /** Returns the exit status. */
    public int run(String... arguments) {
        List<String> words = List.of(arguments);
        try {
            for (Command command : Commands.all()) {
                List<String> name = List.of(command.name().split(" ", -1));
                if (Collections.indexOfSubList(words, name) == 0) {
                    run(command, words.subList(name.size(), words.size()));
                    return 0;
                }
            }
            return runWithoutCommand(words);
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            err.println(Terminal.printable("lore: " + describe(e)));
            if (words.contains(DEBUG.flag())) {
                e.printStackTrace(err);
            }
            return e instanceof BadInputException ? 2 : 1;
        }
    }

    private int runWithoutCommand(List<String> words) {
        String first = words.isEmpty() ? "" : words.get(0);
        if (first.equals("--version")) {
            out.println("lore " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
            return 0;
        }
        boolean asked = words.contains("--help") || words.contains("-h") || first.equals("help");
        if (!asked && !first.isEmpty()) {
            String typed = String.join(
                    " ",
                    words.stream()
                            .limit(2)
                            .filter(word -> !word.startsWith("-"))
                            .toList());
            List<String> names = Commands.all().stream().map(Command::name).toList();
            throw new BadInputException("There is no command \"" + (typed.isEmpty() ? first : typed) + "\"."
                    + Text.didYouMean(typed, names) + " See lore --help.");
        }
        PrintStream stream = asked ? out : err;
        stream.println("Gives old occurrence records their new names after a species is split.\n");
        stream.println("Usage: lore COMMAND [FLAGS]\n");
        Commands.all().forEach(command -> stream.println(Text.format("  %-18s%s", command.name(), command.summary())));
        stream.println("\nlore COMMAND --help lists a command's flags.");
        return asked ? 0 : 2;
    }

    private void run(Command command, List<String> flags) {
        ParseResult parsed = parse(parser(command, false), flags);
        if (parsed.isUsageHelpRequested()) {
            out.print(parser(command).getUsageMessage(CommandLine.Help.Ansi.OFF));
            return;
        }
        List<Setting<?>> known = SettingGroup.flatten(groupsOf(command));
        Settings settings = Settings.DEFAULTS;
        for (Setting<?> setting : known) {
            OptionSpec option = parsed.matchedOption(setting.flag());
            if (option != null) {
                List<String> values = option.stringValues();
                boolean many = setting.arity() == Arity.MANY;
                settings = settings.with(setting, many ? values : values.subList(values.size() - 1, values.size()));
            }
        }
        if (settings.isGiven(CONFIG)) {
            // A run's file may be given to one stage, so it may hold the other stages' settings too.
            List<Setting<?>> allowed =
                    Stream.concat(PipelineSettings.ALL.stream(), known.stream()).toList();
            settings = SettingsFile.read(settings.get(CONFIG), allowed).overriddenBy(settings);
        }
        boolean quiet = !Set.of("DEBUG", "INFO").contains(settings.get(LOG_LEVEL));
        Settings own = settings.without(CONFIG).without(LOG_LEVEL).without(DEBUG);
        command.action().accept(own, new Terminal(out, err, quiet));
    }

    private static ParseResult parse(CommandLine parser, List<String> flags) {
        try {
            return parser.parseArgs(flags.toArray(String[]::new));
        } catch (ParameterException e) {
            String hint = e instanceof UnmatchedArgumentException unknown
                    ? Text.didYouMean(
                            unknown.getUnmatched().get(0),
                            parser.getCommandSpec().optionsMap().keySet())
                    : "";
            throw new BadInputException(
                    e.getMessage() + "." + hint + " See " + parser.getCommandName() + " --help.", e);
        }
    }

    private static List<SettingGroup> groupsOf(Command command) {
        return Stream.concat(command.groups().stream(), Stream.of(GENERAL)).toList();
    }

    static CommandLine parser(Command command) {
        return parser(command, true);
    }

    /** Only the help needs the flags in sections, which are slow to build. */
    private static CommandLine parser(Command command, boolean inSections) {
        CommandSpec spec = CommandSpec.create().name("lore " + command.name()).interpolateVariables(false);
        spec.usageMessage()
                .description(command.summary())
                .customSynopsis(spec.name() + " [FLAGS]")
                .sortOptions(false)
                .width(110)
                .longOptionsMaxWidth(32);
        spec.addOption(
                OptionSpec.builder("-h", "--help").usageHelp(true).hidden(true).build());
        Set<Setting<?>> seen = new HashSet<>();
        for (SettingGroup group : groupsOf(command)) {
            List<OptionSpec> options = group.settings().stream()
                    .filter(seen::add)
                    .map(Main::option)
                    .toList();
            if (inSections && !options.isEmpty()) {
                ArgGroupSpec.Builder section =
                        ArgGroupSpec.builder().validate(false).heading("%n" + group.title() + "%n");
                options.forEach(section::addArg);
                spec.addArgGroup(section.build());
            } else {
                options.forEach(spec::addOption);
            }
        }
        return new CommandLine(spec).setExpandAtFiles(false).setSeparator("=").setOverwrittenOptionsAllowed(true);
    }

    private static OptionSpec option(Setting<?> setting) {
        boolean choices = setting.label().contains("|");
        String fallback = setting.fallback()
                .map(values -> String.join(" ", values))
                .filter(text -> !text.isEmpty() && !text.equals("false"))
                .map(text -> " [" + text + "]")
                .orElse("");
        String help =
                setting.help() + (choices ? " One of " + setting.label().replace("|", ", ") + "." : "") + fallback;
        OptionSpec.Builder option = OptionSpec.builder(setting.flag())
                .description(help.replace("%", "%%"))
                .paramLabel(choices ? "CHOICE" : setting.label());
        if (choices) {
            option.completionCandidates(List.of(setting.label().split("\\|", -1)));
        }
        return switch (setting.arity()) {
            case NONE ->
                option.type(boolean.class)
                        .arity("0..1")
                        .fallbackValue("true")
                        .paramLabel("false")
                        .build();
            case ONE -> option.type(String.class).arity("1").build();
            case MANY ->
                option.type(String[].class)
                        .arity("1..*")
                        .hideParamSyntax(true)
                        .paramLabel((choices ? "CHOICE" : setting.label()) + "...")
                        .build();
        };
    }

    /** A fault as the user is told of it. */
    public static String describe(Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return "Out of memory. Give Java more with LORE_JAVA_OPTS=-Xmx8g, or use fewer --workers.";
        }
        if (fault instanceof UncheckedIOException && fault.getCause() != null) {
            String cause = fault.getCause().toString().replaceFirst("^java\\.io\\.IOException: ", "");
            return fault.getMessage() + ": " + cause
                    + (cause.contains("No space left") ? ". Free some, or write to another disk, and run again." : "");
        }
        return fault instanceof BadInputException || fault instanceof Failure
                ? String.valueOf(fault.getMessage())
                : Objects.toString(fault.getMessage(), fault.toString()) + " (--debug shows where)";
    }
}
