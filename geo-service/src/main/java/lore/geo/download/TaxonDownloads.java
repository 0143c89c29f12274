package lore.geo.download;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.settings.DownloadSettings;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.storage.Json;

/** Ties GBIF downloads to taxa: asks for a download of them, and tells whether someone else's holds them. */
public final class TaxonDownloads {
    /** Catalogue of Life, which GBIF keeps up to date. Its own backbone, the default, is frozen. */
    private static final String CATALOGUE_OF_LIFE = "7ddf754f-d193-4cc9-b351-99906754a03b";

    private static final Pattern TAXON_FIELD =
            Pattern.compile("(ACCEPTED_TAXON|TAXON|SPECIES|SUBGENUS|GENUS|FAMILY|ORDER|CLASS|PHYLUM|KINGDOM)_KEY");

    private final URI base;
    private final Http http;

    public TaxonDownloads(Settings settings) {
        base = settings.get(DownloadSettings.GBIF_URL);
        http = new Http(settings, Progress.SILENT);
    }

    /** The body of a request for all the records of these taxa. */
    public JsonNode requestFor(List<String> taxa) throws IOException {
        ObjectNode request = Json.MAPPER
                .createObjectNode()
                .put("format", "SIMPLE_CSV")
                .put("sendNotification", false)
                .put("checklistKey", CATALOGUE_OF_LIFE);
        var keys = request.putObject("predicate")
                .put("type", "in")
                .put("key", "TAXON_KEY")
                .put("checklistKey", CATALOGUE_OF_LIFE)
                .putArray("values");
        for (String taxon : taxa) {
            JsonNode match = match(taxon, CATALOGUE_OF_LIFE);
            if (!match.at("/diagnostics/matchType").asText().equals("EXACT")) {
                throw new BadInputException(
                        "GBIF does not know the name " + taxon + ", so no download can be asked for.");
            }
            keys.add(match.at("/usage/key").asText());
        }
        return request;
    }

    /** Whether the download's query asks for each of the taxa, or for a group above it. */
    public boolean covers(String key, List<String> taxa) throws IOException {
        JsonNode request = http.json(
                        URI.create(base + "/v1/occurrence/download/" + DownloadSettings.gbifDownload(key)), Map.of())
                .path("request");
        List<JsonNode> tests = taxonTests(request.path("predicate")).toList();
        for (String taxon : taxa) {
            boolean covered = false;
            for (JsonNode test : tests) {
                JsonNode match = match(
                        taxon,
                        test.path("checklistKey")
                                .asText(request.path("checklistKey").asText("")));
                Set<String> lineage = Stream.concat(
                                Stream.of(match.path("usage"), match.path("acceptedUsage")),
                                match.path("classification").valueStream())
                        .map(usage -> usage.path("key").asText("none"))
                        .collect(toSet());
                covered |= Stream.concat(
                                Stream.of(test.path("value")),
                                test.path("values").valueStream())
                        .map(JsonNode::asText)
                        .anyMatch(lineage::contains);
            }
            if (!covered) {
                return false;
            }
        }
        return true;
    }

    /** A "not" keeps its test under another name, and so is passed over. */
    private static Stream<JsonNode> taxonTests(JsonNode predicate) {
        return TAXON_FIELD.matcher(predicate.path("key").asText()).matches()
                ? Stream.of(predicate)
                : predicate.path("predicates").valueStream().flatMap(TaxonDownloads::taxonTests);
    }

    private JsonNode match(String taxon, String checklist) throws IOException {
        String query = "?scientificName=" + URLEncoder.encode(taxon, UTF_8)
                + (checklist.isEmpty() ? "" : "&checklistKey=" + URLEncoder.encode(checklist, UTF_8));
        return http.json(URI.create(base + "/v2/species/match" + query), Map.of());
    }
}
