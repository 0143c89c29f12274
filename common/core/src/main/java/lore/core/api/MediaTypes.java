package lore.core.api;

import java.util.Map;
import lore.core.storage.SideFiles;

/** What a file is served as. */
public final class MediaTypes {
    private static final Map<String, String> BY_EXTENSION = Map.of(
            "csv", "text/csv; charset=utf-8",
            "html", "text/html; charset=utf-8",
            "txt", "text/plain; charset=utf-8",
            "json", "application/json",
            "png", "image/png",
            "svg", "image/svg+xml");

    private MediaTypes() {}

    public static String of(String name) {
        return BY_EXTENSION.getOrDefault(SideFiles.extension(name), "application/octet-stream");
    }
}
