package lore.core.stage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.storage.Digests;
import lore.core.storage.Json;
import lore.core.storage.RasterLibrary;
import lore.core.storage.RunStore;

/**
 * Sums up all that a stage's outputs depend on: its version, its settings and the content of its inputs.
 *
 * @param basis leaves out the stage's {@link Stage#recordSources}
 * @param digests of each input, by setting name or path
 */
record Fingerprint(String whole, String basis, Map<String, String> digests) {
    static Fingerprint of(Stage stage, Settings settings, RunStore store, RasterLibrary library) {
        Map<String, String> digests = new TreeMap<>();
        Map<String, Object> parts = new TreeMap<>();
        for (Setting<?> setting : stage.settings()) {
            if (setting.role() == Setting.Role.VALUE) {
                settings.find(setting)
                        .ifPresent(value ->
                                parts.put(setting.name(), settings.text(setting).get()));
            } else if (setting.role() == Setting.Role.INPUT
                    && !settings.paths(setting).isEmpty()) {
                digests.put(
                        setting.name(),
                        settings.paths(setting).stream().map(Digests::ofInput).collect(Collectors.joining(" ")));
            }
        }
        for (Artifact input : stage.inputs()) {
            store.digest(input).ifPresent(digest -> digests.put(input.path(), digest));
        }
        if (stage.readsRasters()) {
            library.rasters().forEach(raster -> digests.put("rasters/" + raster.name(), raster.digest()));
        }
        for (String other : stage.readsReportsOf()) {
            store.report(other)
                    .ifPresent(report -> parts.put(
                            "report/" + other, List.of(report.counts(), report.warnings(), report.citations())));
        }
        parts.putAll(digests);
        parts.put("stage/" + stage.name(), stage.version());
        String whole = Digests.of(Json.write(parts));
        parts.keySet().removeAll(stage.recordSources());
        return new Fingerprint(whole, Digests.of(Json.write(parts)), digests);
    }
}
