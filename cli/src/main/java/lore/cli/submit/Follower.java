package lore.cli.submit;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import lore.cli.Terminal;
import lore.core.Text;
import lore.core.api.RevisionStatus;
import lore.core.api.RevisionStatus.Activity;
import lore.core.api.RevisionStatus.StageStatus;
import lore.core.stage.Progress;

/** Tells the user what is new in each status that the server sends. */
final class Follower implements Consumer<RevisionStatus> {
    private final Terminal terminal;
    private final Set<String> told = new HashSet<>();
    private Activity last = new Activity("", 0, 0, "");
    private Progress.Task task = steps -> {};

    Follower(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(RevisionStatus status) {
        if (status.state() == RevisionStatus.State.QUEUED && told.add("queued")) {
            terminal.note("Waiting for an earlier revision to end.");
        }
        for (StageStatus stage : status.stages()) {
            if (stage.done() && told.add("stage " + stage.stage())) {
                terminal.note(Text.format(
                        "%-18s%s",
                        stage.stage(), stage.skipped() ? "unchanged" : Text.format("%.1f s", stage.seconds())));
            }
        }
        Activity now = status.activity();
        if (now != null && now.unit().isEmpty()) {
            if (told.add("note " + now.what())) {
                terminal.note(now.what());
            }
        } else if (now != null) {
            boolean same = now.what().equals(last.what()) && now.done() >= last.done();
            task = same ? task : terminal.start(now.what(), now.total(), now.unit());
            long steps = now.done() - (same ? last.done() : 0);
            if (steps > 0) {
                task.advance(steps);
            }
            last = now;
        }
    }
}
