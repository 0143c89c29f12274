package lore.geo.download;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Set;

/**
 * What GBIF says of one download.
 *
 * @param doi empty until it has succeeded
 * @param format such as SIMPLE_CSV or DWCA
 * @param created as ISO 8601 text
 * @param size of the zip, in bytes
 */
public record GbifDownload(
        String key, String doi, String status, String format, String created, long size, long records) {
    static GbifDownload of(JsonNode reply) throws IOException {
        String key = reply.path("key").asText();
        if (!key.matches("\\d{7}-\\d{15}")) {
            throw new IOException("GBIF's answer names no download");
        }
        return new GbifDownload(
                key,
                reply.path("doi").asText(""),
                reply.path("status").asText(),
                reply.at("/request/format").asText(),
                reply.path("created").asText(),
                reply.path("size").asLong(-1),
                reply.path("totalRecords").asLong());
    }

    public boolean isUnfinished() {
        return Set.of("PREPARING", "RUNNING", "SUSPENDED").contains(status);
    }

    public boolean hasSucceeded() {
        return status.equals("SUCCEEDED");
    }
}
