package lore.cli.stack;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lore.cli.Command;
import lore.cli.Failure;
import lore.cli.Terminal;
import lore.core.Text;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;

/** lore stack up, status and down. */
public final class StackCommands {
    private static final SettingGroup GROUP = new SettingGroup("The stack");
    private static final Setting<List<Map.Entry<String, Integer>>> REPLICAS = GROUP.add(Setting.of(
                    "replicas", "More processes of a service, as in feature=2.", "SERVICE=N", StackCommands::replicas)
            .many()
            .orElse());

    private static final Setting<Boolean> FORGET_TOKENS = GROUP.add(Setting.flag(
            "forget-tokens", "Drop the tokens that the stack remembers, and use only those that are set now, if any."));

    private StackCommands() {}

    public static List<Command> all() {
        return List.of(
                new Command(
                        "stack up",
                        "Start Kafka, PostGIS, an S3 server and the five services on this machine.",
                        List.of(GROUP),
                        StackCommands::up),
                new Command(
                        "stack status",
                        "Show the local stack's processes and addresses.",
                        List.of(),
                        (settings, terminal) -> status(terminal)),
                new Command(
                        "stack down", "Stop the local stack, and keep its data.", List.of(), (settings, terminal) -> {
                            LocalStack stack = new LocalStack(System.getenv());
                            stack.down();
                            terminal.note("Nothing is running in " + stack.home() + ".");
                        }));
    }

    private static void up(Settings settings, Terminal terminal) {
        Map<String, Integer> replicas = new HashMap<>();
        settings.get(REPLICAS).forEach(entry -> replicas.put(entry.getKey(), entry.getValue()));
        new LocalStack(System.getenv()).up(replicas, settings.get(FORGET_TOKENS), terminal);
        status(terminal);
    }

    /** Fails unless all is ready, so that a script can ask. */
    private static void status(Terminal terminal) {
        LocalStack stack = new LocalStack(System.getenv());
        List<LocalStack.Status> processes = stack.status();
        for (LocalStack.Status process : processes) {
            String state = process.ready() ? "up" : process.pid().isPresent() ? "not ready" : "down";
            String pid = process.pid().isPresent() ? "pid " + process.pid().getAsLong() : "";
            terminal.print(Text.format("%-11s%-11s%-13s%s", process.name(), state, pid, process.address()));
        }
        if (processes.isEmpty() || !processes.stream().allMatch(LocalStack.Status::ready)) {
            throw new Failure("The stack in " + stack.home() + " is not up. Start it with lore stack up.");
        }
        terminal.print("\nAPI and dashboard: " + stack.api().orElseThrow());
        terminal.print("Data and logs: " + stack.home());
        terminal.print("Passwords, in " + stack.home().resolve("stack.json") + ":");
        terminal.print("  PostGIS, to read only: user lore_reader, password under readerPassword");
        terminal.print("  S3: bucket lore, access key " + S3Server.ACCESS_KEY + ", secret key under s3Secret");
        if (stack.tokenVariables().isEmpty()) {
            terminal.warn(
                    "The stack has no token, so anyone on this machine can read and delete its runs. To guard it, set LORE_TOKEN and run lore stack up.");
        } else {
            terminal.print("  API: " + String.join(" and ", stack.tokenVariables()) + " under tokens");
        }
    }

    private static Map.Entry<String, Integer> replicas(String text) {
        String[] parts = text.strip().split("=", -1);
        if (parts.length != 2
                || !LocalStack.SERVICES.contains(parts[0])
                || !parts[1].matches("[1-" + LocalStack.MOST_REPLICAS + "]")) {
            throw new IllegalArgumentException("must be one of " + String.join(", ", LocalStack.SERVICES)
                    + ", then = and a number from 1 to " + LocalStack.MOST_REPLICAS);
        }
        return Map.entry(parts[0], Integer.parseInt(parts[1]));
    }
}
