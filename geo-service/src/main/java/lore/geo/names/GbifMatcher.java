package lore.geo.names;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.settings.DownloadSettings;
import lore.core.settings.NameSettings;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Settings;
import lore.core.stage.Citation;
import lore.core.stage.Progress;
import lore.core.storage.Digests;
import lore.core.storage.Json;
import lore.core.storage.WholeFiles;
import lore.core.taxa.ScientificName;
import lore.geo.download.GbifChecklist;
import lore.geo.download.Lookups;

/** Matches names through GBIF's species match API, one at a time, keeping each answer for a month. */
final class GbifMatcher implements NameMatcher {
    private static final Duration KEPT_FOR = Duration.ofDays(30);
    private static final List<String> SPECIES_AND_BELOW =
            List.of("species", "subspecies", "variety", "form", "subvariety", "infraspecific_name");

    private final Settings settings;
    private final Lookups lookups;
    private final GbifChecklist checklist;
    private long nextRequest = System.nanoTime();

    GbifMatcher(Settings settings, Progress progress) {
        this.settings = settings;
        this.lookups = new Lookups(settings, progress);
        this.checklist = GbifChecklist.named(settings.get(NameSettings.GBIF_CHECKLIST_KEY));
    }

    Citation citation() {
        return new Citation(
                "GBIF Secretariat. GBIF species matching, against " + checklist.title()
                        + ". https://www.gbif.org/tools/species-lookup",
                "CC BY 4.0");
    }

    @Override
    public String source() {
        return checklist.title();
    }

    @Override
    public Optional<String> advice(List<NameMatch> matches) {
        long doubtful = matches.stream()
                .filter(match -> Stream.of(NameMatch.NOT_FOUND, NameMatch.REPLACED, NameMatch.SYNONYM)
                        .anyMatch(match.notes()::contains))
                .count();
        return doubtful > 0 && checklist.equals(GbifChecklist.BACKBONE)
                ? Optional.of(
                        Text.count(doubtful, "name")
                                + " came back as not found or as a synonym. GBIF's backbone is frozen and does not know recent splits, so try --gbif-checklist-key col.")
                : Optional.empty();
    }

    @Override
    public NameMatch match(String written) {
        ScientificName name = ScientificName.parse(written);
        if (name.isEmpty()) {
            return NameMatch.NONE;
        }
        // GBIF would take a qualified name only as far as its genus.
        boolean plain = name.qualifier().isEmpty() && CellText.trim(written).startsWith(name.genus() + " ");
        JsonNode answer = answer(plain ? CellText.trim(written) : (name.canonical() + " " + name.authorship()).strip());
        List<JsonNode> alternatives = new ArrayList<>();
        answer.path("diagnostics").path("alternatives").forEach(alternatives::add);
        NameMatch first = interpret(name, answer);
        if (first.isResolved()) {
            return first;
        }
        List<NameMatch> fitting = alternatives.stream()
                .map(alternative -> interpret(name, alternative))
                .filter(match -> match.isResolved()
                        && match.suggested().isEmpty()
                        && !match.notes().contains(NameMatch.SPECIES_ONLY))
                .toList();
        List<String> described = fitting.stream()
                .map(match -> match.accepted().described())
                .distinct()
                .toList();
        if (described.size() == 1 && settings.isGiven(NameSettings.HIGHER_TAXON)) {
            return fitting.get(0);
        }
        return described.size() > 1
                ? NameMatch.unresolved(described, NameMatch.MULTIPLE_ACCEPTED)
                : NameMatch.unresolved(described, first.notes().toArray(String[]::new));
    }

    private NameMatch interpret(ScientificName name, JsonNode answer) {
        JsonNode usage = answer.path("usage");
        String found =
                ScientificName.parse(usage.path("canonicalName").asText()).canonical();
        boolean climbed = answer.path("diagnostics").path("matchType").asText().equals("HIGHERRANK");
        boolean speciesOnly = !name.infraspecificEpithet().isEmpty() && found.equals(name.binomial());
        String asked = speciesOnly ? name.binomial() : name.canonical();
        boolean sameRank = name.specificEpithet().isEmpty() || SPECIES_AND_BELOW.contains(rankOf(usage));
        if (found.isEmpty() || !sameRank || (climbed && !speciesOnly) || asked.length() > 2 * found.length()) {
            return NameMatch.NONE;
        }
        double similarity = Spellings.similarity(asked, found, Spellings.edits(asked, found));
        String status = usage.path("status").asText();
        boolean synonym = answer.path("synonym").asBoolean() || status.contains("SYNONYM");
        Taxon taxon = taxon(synonym ? answer.path("acceptedUsage") : usage, answer.path("classification"));
        if (similarity < settings.get(NameSettings.MIN_SIMILARITY) - 1e-9
                || !settings.find(NameSettings.HIGHER_TAXON)
                        .map(taxon::isWithin)
                        .orElse(true)) {
            return NameMatch.NONE;
        }
        if (status.contains("PROPARTE") || status.contains("AMBIGUOUS")) {
            return NameMatch.unresolved(List.of(), NameMatch.SYNONYM, NameMatch.MULTIPLE_ACCEPTED);
        }
        if (status.equals("MISAPPLIED") || taxon.name().isEmpty()) {
            return NameMatch.unresolved(List.of(), NameMatch.SYNONYM, NameMatch.NO_ACCEPTED_NAME);
        }
        NameMatch match = NameMatch.resolved(taxon, synonym);
        return speciesOnly ? match.speciesOnly() : similarity < 1 ? match.misspelled(found, similarity) : match;
    }

    private static Taxon taxon(JsonNode usage, JsonNode classification) {
        Map<String, String> higher = new HashMap<>();
        classification.forEach(
                taxon -> higher.put(rankOf(taxon), taxon.path("name").asText()));
        return new Taxon(
                "GBIF:" + usage.path("key").asText(),
                ScientificName.parse(usage.path("canonicalName").asText()).canonical(),
                usage.path("authorship")
                        .asText(ScientificName.parse(usage.path("name").asText())
                                .authorship()),
                rankOf(usage),
                higher);
    }

    private static String rankOf(JsonNode usage) {
        return usage.path("rank").asText().toLowerCase(Locale.ROOT);
    }

    private synchronized JsonNode answer(String name) {
        String address = settings.get(DownloadSettings.GBIF_URL) + "/v2/species/match?verbose=true&scientificName="
                + encoded(name)
                + "&checklistKey=" + encoded(checklist.key());
        Path file =
                settings.get(ScreenSettings.REFERENCE_DIR).resolve("gbif-names").resolve(Digests.of(address) + ".json");
        return kept(file).orElseGet(() -> {
            JsonNode answer = ask(URI.create(address));
            WholeFiles.writeText(file, answer.toString());
            return answer;
        });
    }

    private static Optional<JsonNode> kept(Path file) {
        try {
            boolean fresh =
                    Files.getLastModifiedTime(file).toInstant().plus(KEPT_FOR).isAfter(Instant.now());
            return Optional.of(Json.read(file, JsonNode.class)).filter(answer -> fresh && answer.has("diagnostics"));
        } catch (IOException e) {
            return Optional.empty(); // missing or damaged: GBIF is asked again
        }
    }

    private JsonNode ask(URI address) {
        while (nextRequest - System.nanoTime() > 0) {
            LockSupport.parkNanos(nextRequest - System.nanoTime());
        }
        nextRequest = System.nanoTime() + (long) (1e9 / settings.get(NameSettings.GBIF_RATE));
        try {
            JsonNode answer = lookups.json(address);
            if (!answer.has("diagnostics")) {
                throw new IOException(address + " did not answer with a match");
            }
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "GBIF could not be asked about a name. Its answers so far are kept; run this again, or use --checklist",
                    e);
        }
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
