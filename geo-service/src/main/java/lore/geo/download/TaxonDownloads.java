package lore.geo.download;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.settings.DownloadSettings;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.storage.Json;
import lore.core.taxa.ScientificName;

/** Ties GBIF downloads to taxa: asks for a download of them, and tells whether someone else's holds them. */
public final class TaxonDownloads {
    private static final String CATALOGUE_OF_LIFE = GbifChecklist.CATALOGUE_OF_LIFE.key();

    private static final Pattern TAXON_FIELD =
            Pattern.compile("(ACCEPTED_TAXON|TAXON|SPECIES|SUBGENUS|GENUS|FAMILY|ORDER|CLASS|PHYLUM|KINGDOM)_KEY");

    private final URI base;
    private final Http http;

    public TaxonDownloads(Settings settings) {
        base = settings.get(DownloadSettings.GBIF_URL);
        http = new Http(settings, Progress.SILENT);
    }

    /**
     * The body of a request for the records of a run's source taxa and, since they are evidence, of its new names.
     *
     * @param leftOut is told of each new name that GBIF does not know
     */
    public JsonNode requestFor(Settings run, Consumer<String> leftOut) throws IOException {
        Set<String> keys = new LinkedHashSet<>();
        String kingdom = "";
        for (String taxon : run.get(RunSettings.SOURCE_TAXA)) {
            JsonNode match = match(taxon, CATALOGUE_OF_LIFE, "");
            if (!isExact(match)) {
                throw new BadInputException(
                        "GBIF does not know the name " + taxon + ", so no download can be asked for.");
            }
            keys.add(match.at("/usage/key").asText());
            kingdom = kingdomOf(match);
        }
        for (String taxon : newNames(run)) {
            // A genus of plants and one of animals may share a name.
            JsonNode match = match(taxon, CATALOGUE_OF_LIFE, kingdom);
            if (isExact(match)) {
                keys.add(match.at("/usage/key").asText());
            } else {
                leftOut.accept(taxon);
            }
        }
        ObjectNode request = Json.MAPPER
                .createObjectNode()
                .put("format", "SIMPLE_CSV")
                .put("sendNotification", false)
                .put("checklistKey", CATALOGUE_OF_LIFE);
        var values = request.putObject("predicate")
                .put("type", "in")
                .put("key", "TAXON_KEY")
                .put("checklistKey", CATALOGUE_OF_LIFE)
                .putArray("values");
        keys.forEach(values::add);
        return request;
    }

    private static List<String> newNames(Settings run) {
        boolean ignored = run.given().stream()
                .anyMatch(setting -> setting.name().equals("ignore-identified")
                        && run.get(setting).equals(true));
        if (ignored) {
            return List.of();
        }
        Stream<String> splitInto = run.get(GeoSettings.SPLIT).stream()
                .flatMap(split ->
                        Stream.of(split.substring(split.indexOf('=') + 1).split(",", -1)));
        return Stream.concat(run.find(RunSettings.DEST_TAXA).orElse(List.of()).stream(), splitInto)
                .map(name -> ScientificName.parse(name).canonical())
                .filter(name -> !name.isEmpty()) // as the year of an authorship is
                .distinct()
                .toList();
    }

    /** For a name that it lacks, GBIF offers a higher taxon or a like spelling. */
    private static boolean isExact(JsonNode match) {
        return match.at("/diagnostics/matchType").asText().equals("EXACT");
    }

    private static String kingdomOf(JsonNode match) {
        return match.path("classification")
                .valueStream()
                .filter(taxon -> taxon.path("rank").asText().equals("KINGDOM"))
                .map(taxon -> taxon.path("name").asText())
                .findFirst()
                .orElse("");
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
                // Without a key of its own, a test is by GBIF's default. The request's key only picks the columns.
                JsonNode match = match(taxon, test.path("checklistKey").asText(""), "");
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

    private JsonNode match(String taxon, String checklist, String kingdom) throws IOException {
        String query = "?scientificName=" + URLEncoder.encode(taxon, UTF_8)
                + (checklist.isEmpty() ? "" : "&checklistKey=" + URLEncoder.encode(checklist, UTF_8))
                + (kingdom.isEmpty() ? "" : "&kingdom=" + URLEncoder.encode(kingdom, UTF_8));
        return http.json(URI.create(base + "/v2/species/match" + query), Map.of());
    }
}
