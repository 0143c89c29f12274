package lore.core.api;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.storage.Digests;
import lore.core.storage.Json;
import org.jspecify.annotations.Nullable;

/** What a server accepts as a run, and when two requests are the same. */
public final class Requests {
    private static final int MOST_FILES = 10_000;

    private Requests() {}

    public static List<Setting<?>> known(RunRequest request) {
        return Job.of(request.job()).settings();
    }

    /** The request in its plain spelling, without files that no setting names. */
    public static RunRequest checked(RunRequest request) {
        if (request.files().size() > MOST_FILES) {
            throw new Refusal(413, Text.format("A run may have at most %,d files.", MOST_FILES));
        }
        request.files().forEach(Requests::checkFile);
        request.settings().forEach((name, values) -> {
            if (values == null || values.stream().anyMatch(value -> value == null || value.contains("\0"))) {
                throw new BadInputException("The setting " + name + " needs a value, or a list of values.");
            }
        });
        Settings settings = Settings.parse(request.settings(), known(request));
        Map<String, List<String>> values = new TreeMap<>();
        SortedMap<String, String> files = new TreeMap<>();
        for (Setting<?> setting : known(request)) {
            if (!settings.isGiven(setting)) {
                continue;
            }
            if (!Job.travels(setting)) {
                throw new BadInputException(setting.flag() + " is the server's to choose, and cannot be sent.");
            }
            values.put(setting.name(), settings.text(setting).orElseThrow());
            if (setting.role() == Setting.Role.INPUT) {
                settings.text(setting).orElseThrow().forEach(name -> files.putAll(filesOf(request, setting, name)));
            }
        }
        for (String name : files.keySet()) {
            if (!files.subMap(name + "/", name + "0").isEmpty()) {
                throw new BadInputException(name + " cannot be both a file and a folder.");
            }
        }
        return new RunRequest(request.job(), values, files);
    }

    private static void checkFile(String name, @Nullable String sha256) {
        FileNames.checked(name);
        if (sha256 == null || !sha256.matches("[0-9a-f]{64}")) {
            throw new BadInputException("The file " + name + " needs the sha256 that its upload was answered with.");
        }
    }

    private static Map<String, String> filesOf(RunRequest request, Setting<?> setting, String name) {
        Map<String, String> files = request.filesOf(name);
        if (files.isEmpty()) {
            throw new BadInputException(setting.flag() + " must name a file or folder among the request's files, and \""
                    + name + "\" is none. The server reads no path of its own.");
        }
        return files;
    }

    public static Settings settings(RunRequest request) {
        return Settings.parse(request.settings(), known(request));
    }

    /** Of all that bears on the result. What an input is called does not. */
    public static String fingerprint(RunRequest request) {
        Settings settings = settings(request);
        Map<String, Object> parts = new TreeMap<>();
        for (Setting<?> setting : known(request)) {
            if (!settings.isGiven(setting) || settings.text(setting).equals(setting.fallback())) {
                continue;
            }
            List<String> values = settings.text(setting).orElseThrow();
            if (setting.role() == Setting.Role.INPUT) {
                parts.put(
                        setting.name(),
                        values.stream().map(name -> contents(request, name)).toList());
            } else if (setting.role() == Setting.Role.VALUE) {
                parts.put(setting.name(), values);
            }
        }
        return Digests.of(request.job() + Json.write(parts));
    }

    private static List<String> contents(RunRequest request, String input) {
        boolean folder = !request.files().containsKey(input);
        return request.filesOf(input).entrySet().stream()
                .map(file -> (folder ? file.getKey().substring(input.length()) : "") + file.getValue())
                .toList();
    }
}
