package lore.core.api;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import lore.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/**
 * A run as a server takes it. The files make up a small folder of its own, and a setting that names an input names a
 * file or folder in there, never a place on the server.
 *
 * @param job what is to be done; "run" when it is left out
 * @param settings values by name, as on the command line
 * @param files the SHA-256 of an upload, by the name that it has in this run: "ranges/foxes.shp"
 */
public record RunRequest(String job, Map<String, List<String>> settings, Map<String, String> files) {
    public static final String RUN = "run";

    public RunRequest(
            @Nullable String job, @Nullable Map<String, List<String>> settings, @Nullable Map<String, String> files) {
        this.job = job == null ? RUN : job;
        this.settings = settings == null ? Map.of() : new TreeMap<>(settings);
        this.files = files == null ? Map.of() : new TreeMap<>(files);
    }

    public RunRequest without(Collection<Setting<?>> unwanted) {
        Map<String, List<String>> kept = new TreeMap<>(settings);
        unwanted.forEach(setting -> kept.remove(setting.name()));
        return new RunRequest(job, kept, files);
    }

    /** The other jobs are geo-service's alone. */
    public boolean passesEveryService() {
        return job.equals(RUN);
    }

    /** The files that belong to an input: itself, all in it if it is a folder, and those beside it with its stem. */
    public SortedMap<String, String> filesOf(String input) {
        int dot = input.lastIndexOf('.');
        boolean sides = files.containsKey(input) && dot > input.lastIndexOf('/');
        String prefix = sides ? input.substring(0, dot + 1) : input + "/";
        SortedMap<String, String> found = new TreeMap<>(files);
        found.keySet().removeIf(name -> !name.equals(input) && !name.startsWith(prefix));
        return found;
    }
}
