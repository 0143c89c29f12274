package lore.core.stage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.PipelineSettings;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.storage.Artifact;
import lore.core.storage.Json;

/** manifest.json: what went into the latest run, and what each stage did. */
public final class Manifest {
    public static final Artifact FILE = new Artifact("manifest.json");
    public static final int FORMAT_VERSION = 1;

    private Manifest() {}

    public static ObjectNode of(Settings settings, List<StageReport> reports) {
        ObjectNode manifest = Json.MAPPER.createObjectNode().put("format_version", FORMAT_VERSION);
        manifest.putPOJO("settings", SettingsFile.byName(settings, PipelineSettings.ALL));
        Map<String, String> inputs = new TreeMap<>();
        reports.forEach(report -> inputs.putAll(report.inputs()));
        reports.forEach(report -> inputs.keySet().removeAll(report.outputs().keySet()));
        manifest.putPOJO("input_hashes", inputs);
        manifest.putPOJO("citations", gather(reports, StageReport::citations));
        ObjectNode counts = manifest.putObject("counts");
        reports.forEach(report -> report.counts().forEach(counts::put));
        manifest.putPOJO("warnings", gather(reports, StageReport::warnings));
        ObjectNode stages = manifest.putObject("stages");
        for (StageReport report : reports) {
            stages.putObject(report.stage())
                    .put("seconds", report.seconds())
                    .put("records_processed", report.recordsProcessed())
                    .put("skipped", report.skipped())
                    .putPOJO("outputs", report.outputs());
        }
        return manifest;
    }

    /** Refuses a folder that a later release wrote, before anything in it is changed. */
    public static void requireReadable(Path folder) {
        int version;
        try {
            version = Json.MAPPER
                    .readTree(Files.readAllBytes(folder.resolve(FILE.path())))
                    .path("format_version")
                    .asInt();
        } catch (IOException e) {
            return; // missing or damaged: every run writes it anew
        }
        if (version > FORMAT_VERSION) {
            throw new BadInputException(Text.format(
                    "%s has format %d, and this LORE reads up to %d. Upgrade LORE, or choose another --data-dir.",
                    folder, version, FORMAT_VERSION));
        }
    }

    /** The settings of the folder's latest run, by name; none if it has no manifest that can be read. */
    public static JsonNode settingsIn(Path folder) {
        try {
            return Json.MAPPER
                    .readTree(Files.readAllBytes(folder.resolve(FILE.path())))
                    .path("settings");
        } catch (IOException e) {
            return Json.MAPPER.missingNode();
        }
    }

    private static <T> List<T> gather(List<StageReport> reports, Function<StageReport, List<T>> part) {
        return reports.stream().map(part).flatMap(List::stream).distinct().toList();
    }
}
