package lore.core.api;

import static java.util.stream.Collectors.joining;

import java.util.List;
import lore.core.BadInputException;
import lore.core.settings.PipelineSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;

/** A kind of work that a server does, with the settings that it takes. */
public record Job(String name, List<Setting<?>> settings) {
    public static List<Job> all() {
        return List.of(new Job(RunRequest.RUN, PipelineSettings.ALL));
    }

    public static Job of(String name) {
        return all().stream()
                .filter(job -> job.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The job must be one of "
                        + all().stream().map(Job::name).collect(joining(", ")) + "."));
    }

    /** Whether a setting goes to the server. Places, addresses, threads and passwords are each machine's own. */
    public static boolean travels(Setting<?> setting) {
        return setting.role() == Setting.Role.VALUE
                || setting.role() == Setting.Role.INPUT
                || setting.equals(RunSettings.RUN_TAG)
                || setting.equals(RunSettings.FORCE);
    }
}
