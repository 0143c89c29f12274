package lore.geo.download;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import lore.core.BadInputException;
import lore.core.settings.DownloadSettings;
import lore.core.settings.Settings;

/** Lists the files of a Zenodo record. */
final class Zenodo {
    private Zenodo() {}

    /** For a concept record, those of its newest version. */
    static List<RemoteFile> files(int record, Settings settings, Http http) throws IOException {
        String records = settings.get(DownloadSettings.ZENODO_URL) + "/api/records/";
        JsonNode reply;
        try {
            reply = http.json(URI.create(records + record), Map.of());
        } catch (Http.Refused e) {
            if (e.status == 404 || e.status == 410) {
                throw new BadInputException("Zenodo has no record " + record + ", or it was withdrawn.", e);
            }
            throw e;
        }
        List<RemoteFile> files = new ArrayList<>();
        for (JsonNode file : reply.path("files")) {
            String name = file.path("key").asText();
            String checksum = file.path("checksum").asText();
            if (name.matches("\\w[\\w.+-]*")) { // it becomes a file name here
                files.add(new RemoteFile(
                        name,
                        URI.create(records + reply.path("id").asLong(record) + "/files/" + name + "/content"),
                        file.path("size").asLong(-1),
                        checksum.startsWith("md5:") ? checksum.substring(4) : ""));
            }
        }
        files.sort(Comparator.comparing(RemoteFile::name));
        return files;
    }
}
