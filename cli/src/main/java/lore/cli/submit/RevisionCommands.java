package lore.cli.submit;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.cli.Command;
import lore.cli.Terminal;
import lore.core.Text;
import lore.core.api.RevisionStatus;
import lore.core.revision.Changes;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;

/** lore revision: a run's revisions on a server, and what a person decides about them. */
public final class RevisionCommands {
    private static final SettingGroup RUN =
            SettingGroup.of("The run on the server", RunSettings.RUN_TAG, ServerAddress.SERVER);
    private static final SettingGroup WHICH = new SettingGroup("The revision");
    private static final Setting<Integer> REVISION =
            WHICH.add(Setting.integer("revision", "Its number, as lore revision list shows it.", 1, 999_999_999)
                    .as(Setting.Role.LOCAL));

    private RevisionCommands() {}

    public static List<Command> all() {
        return List.of(
                new Command(
                        "revision list",
                        "List a run's revisions on a server, and say why one is held.",
                        List.of(RUN),
                        RevisionCommands::list),
                decision("approve", "Publish a held revision."),
                decision("reject", "Set a held revision aside."),
                decision("restore", "Go back to an earlier revision's records and settings, as a new revision."));
    }

    private static Command decision(String decision, String summary) {
        return new Command("revision " + decision, summary, List.of(RUN, WHICH), (settings, terminal) -> {
            String run = settings.get(RunSettings.RUN_TAG);
            int revision = settings.get(REVISION);
            ApiClient api = ServerAddress.client(settings, terminal);
            RevisionStatus end = api.follow(run, api.decide(run, revision, decision), status -> {});
            if (end.state() == RevisionStatus.State.REJECTED) {
                terminal.print(Text.format(
                        "Revision %d of %s is rejected. Revision %d is the published one.",
                        revision, run, api.run(run).published()));
            } else {
                Submit.requireSuccess(end, UnaryOperator.identity());
                terminal.print(Text.format("Revision %d of %s is published.", end.revision(), run));
                if (!end.changes().isEmpty()) {
                    terminal.print(Changes.describe(end.revision(), end.changes()));
                }
            }
        });
    }

    private static void list(Settings settings, Terminal terminal) {
        for (RevisionStatus revision :
                ServerAddress.client(settings, terminal).revisions(settings.get(RunSettings.RUN_TAG))) {
            terminal.print(Text.format(
                    "%4d  %-9s  %s  %s",
                    revision.revision(),
                    revision.state().word(),
                    Instant.parse(revision.created()).truncatedTo(ChronoUnit.SECONDS),
                    revision.cause()));
            Stream.concat(
                            Stream.ofNullable(revision.hold()),
                            Stream.ofNullable(revision.failure()).map(RevisionStatus.Failure::message))
                    .forEach(why -> terminal.print("      " + why));
        }
    }
}
