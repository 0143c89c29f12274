package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.cli.LocalPipeline;
import lore.cli.Lore;
import lore.cli.serve.LocalServer;
import lore.core.Text;
import lore.core.api.Access;
import lore.core.api.Disclosure;
import lore.core.records.MapPlaces;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.storage.Digests;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One run's history on both servers: exact, then blurred, then a request without blurring that fails, then one that
 * succeeds. After each step, the read-only token must find no exact place by any route.
 */
class SensitiveRunTest {
    private static final String RUN = "rare";
    private static final String API = "/api/v1/runs/" + RUN;
    private static final String DASHBOARD = "/api/v1/dashboard/runs/" + RUN;
    private static final List<Object> EXPORTS = List.of("--export", "gpkg", "parquet", "dwca");

    @TempDir
    Path folder;

    private Voles voles;
    private LocalServer local;
    private URI server;
    private ExactPlaces exact;

    /** An identifier that is made of its record's coordinates. */
    private String spelledOut;

    @BeforeEach
    void start() throws IOException {
        Stack.up();
        voles = new Voles(folder);
        Random random = new Random(3);
        voles.rows.replaceAll(row -> {
            String[] cells = row.split(",", -1);
            return Text.format(
                    "%s,%s,%s%02d7,%s%02d3,100,Burrow %s",
                    cells[0], cells[1], cells[2], random.nextInt(100), cells[3], random.nextInt(100), cells[0]);
        });
        String[] second = voles.rows.get(1).split(",", -1);
        spelledOut = "vole_" + second[2] + "_" + second[3];
        voles.rows.set(1, voles.rows.get(1).replaceFirst("1002", spelledOut));
        exact = new ExactPlaces(voles.rows, folder);
        local = new LocalServer(
                0,
                new Access(Optional.of(Stack.TOKEN), Optional.of(Stack.READ_TOKEN), List.of()),
                Settings.DEFAULTS.with(RunSettings.OUTPUT_DIR, folder.resolve("runs")),
                Map.of("run", LocalPipeline::run),
                line -> {});
    }

    @AfterEach
    void stop() {
        local.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"viz-service", "lore serve"})
    void noRouteGivesAReaderAnExactPlace(String which) throws IOException {
        boolean services = which.equals("viz-service");
        server = services ? Stack.api() : local.address();

        assertThat(run(services).status()).isZero();
        // The search can succeed: before the run is sensitive, it finds places in every kind of reply that has them.
        assertThat(leaks())
                .contains(
                        API + "/revisions/1/records",
                        API + "/revisions/1/artifacts/changes.csv",
                        API + "/revisions/1/artifacts/geo_disambiguated.parquet",
                        API + "/revisions/1/artifacts/exports/dwca.zip",
                        API + "/revisions/1/artifacts/exports/disambiguated.gpkg",
                        DASHBOARD + "/revisions/1/tables/review.csv",
                        DASHBOARD + "/revisions/1/record");
        assertThat(isFoundByItsPlace("1")).containsExactly(true, true);

        review();
        assertThat(run(services, "--generalize-km", 25).status()).isZero();
        assertNothingLeaks();
        assertThatAPortalCanWork();

        assertThat(run(services, "--strict-allopatry", "--allopatry-threshold", 0.001)
                        .status())
                .isEqualTo(2);
        assertNothingLeaks();
        assertThatAPortalCanWork();

        Lore unblurred = run(services);
        assertThat(unblurred.status()).isZero();
        assertThat(unblurred.err().contains("rare stays sensitive, at 25 km")).isEqualTo(services);
        assertNothingLeaks();
        read(API + "/revisions/published/artifacts/disambiguated.csv").problem(403);
        assertThat(exact.in(call(Stack.TOKEN, "GET", API + "/revisions/published/records", "")
                        .bytes()))
                .isNotEmpty();

        call(Stack.READ_TOKEN, "DELETE", API + "/sensitivity", "").problem(403);
        call(Stack.TOKEN, "DELETE", API + "/sensitivity", "").json();
        assertThat(exact.in(read(API + "/revisions/published/artifacts/disambiguated.csv")
                        .bytes()))
                .isNotEmpty();
    }

    @Test
    void aBlurredFileThatWasWrittenOverIsRefused() throws IOException {
        server = local.address();
        assertThat(run(false, "--generalize-km", 25).status()).isZero();
        String path = API + "/revisions/1/artifacts/disambiguated.csv";
        assertThat(read(path).status()).isEqualTo(200);

        // As a run without blurring leaves it, if that is stopped before its end.
        Files.writeString(folder.resolve("runs/rare/disambiguated.csv"), voles.table());
        assertThat(read(path).problem(403)).contains("has changed since it was blurred");
        assertNothingLeaks();
    }

    private Lore run(boolean services, Object... more) throws IOException {
        Object[] flags = Stream.concat(EXPORTS.stream(), Stream.of(more)).toArray();
        return services ? voles.trySubmit(RUN, flags) : voles.runLocally(RUN, flags);
    }

    /** With the place in its note. */
    private void review() {
        call(
                        Stack.TOKEN,
                        "POST",
                        DASHBOARD + "/identifications",
                        "{\"identifications\":[{\"id\":\"" + spelledOut
                                + "\",\"taxon\":\"Microtus beta\",\"note\":\"Seen again at Burrow 1002\"}]}")
                .json();
        Stack.await(
                "the review's revision", () -> read(API).json().get("published").asInt() == 2);
    }

    private void assertNothingLeaks() throws IOException {
        assertThat(leaks()).isEmpty();
        for (JsonNode revision : read(API + "/revisions").json()) {
            if (revision.get("state").asText().equals("succeeded")) {
                assertThat(isFoundByItsPlace(revision.get("revision").asText())).containsExactly(false, false);
            }
        }
    }

    private void assertThatAPortalCanWork() {
        JsonNode page = read(API + "/revisions/published/records?limit=300").json();
        assertThat(page.get("total").asInt()).isEqualTo(voles.rows.size());
        JsonNode rest = read(API + "/revisions/published/records?limit=300&after=" + page.get("next"))
                .json();
        assertThat(rest.get("records")).hasSize(voles.rows.size() - 300);
        assertThat(rest.get("next").isNull()).isTrue();
        // Half a cell of 25 km is 0.113 degrees of latitude.
        assertThat(page.at("/records/0/latitude").asDouble())
                .isCloseTo(Double.parseDouble(voles.rows.get(0).split(",", -1)[2]), within(0.113));
        assertThat(read(DASHBOARD + "/revisions/published/validation").json().get("interior"))
                .isNotEmpty();

        JsonNode published = read(API + "/revisions")
                .json()
                .valueStream()
                .filter(revision -> revision.get("state").asText().equals("succeeded"))
                .findFirst()
                .orElseThrow();
        assertThat(published.get("artifacts").fieldNames())
                .toIterable()
                .contains("disambiguated.csv", "exports/dwca.zip", "figures/map.png", "report.html")
                .allSatisfy(path -> assertThat(read(API + "/revisions/published/artifacts/" + path)
                                .status())
                        .as(path)
                        .isEqualTo(200));
    }

    /** The addresses, without their queries, at which the read-only token finds an exact place. */
    private Set<String> leaks() throws IOException {
        Set<String> leaks = new TreeSet<>();
        for (String route : routes()) {
            String[] methodAndPath = route.split(" ", 2);
            for (String path : addresses(methodAndPath[1])) {
                Api reply = call(Stack.READ_TOKEN, methodAndPath[0], path + "?id=1001&limit=1000", "");
                assertThat(reply.status()).as("%s: %s", path, reply.body()).isLessThan(500);
                if (!exact.in(reply.bytes()).isEmpty()) {
                    leaks.add(path);
                }
            }
        }
        return leaks;
    }

    /** Those of both servers, and any that readers are let through to. */
    private Set<String> routes() {
        return Stream.of(
                        Api.contract().routes().stream(),
                        local.routes().registered().stream(),
                        Disclosure.READER_ROUTES.stream().map(path -> "GET " + path))
                .flatMap(routes -> routes)
                .map(route -> route.replace("+}", "}"))
                .collect(Collectors.toSet());
    }

    /** For every revision, and every file that the writer is shown. A parameter that is new here fails the test. */
    private List<String> addresses(String template) {
        JsonNode revisions = call(Stack.TOKEN, "GET", API + "/revisions", "").json();
        Map<String, Collection<String>> values = Map.of(
                "run", List.of(RUN),
                "revision",
                        Stream.concat(
                                        revisions
                                                .valueStream()
                                                .map(one -> one.get("revision").asText()),
                                        Stream.of("latest", "published"))
                                .toList(),
                "path",
                        revisions
                                .valueStream()
                                .flatMap(one -> one.get("artifacts").propertyStream())
                                .map(Map.Entry::getKey)
                                .collect(Collectors.toSet()),
                "sha256", List.of(Digests.of(folder.resolve("voles.csv"))),
                "id", List.of("1"),
                "format", List.of("json"),
                "z", List.of("1"),
                "x", List.of("1"),
                "y", List.of("0"));
        List<String> paths = List.of(template);
        for (MatchResult part :
                Pattern.compile("\\{(\\w+)}").matcher(template).results().toList()) {
            assertThat(values).containsKey(part.group(1));
            paths = paths.stream()
                    .flatMap(path -> values.get(part.group(1)).stream().map(value -> path.replace(part.group(), value)))
                    .toList();
        }
        return paths;
    }

    /** Whether a small box, and the deepest tile, at the first record's exact place have a record in them. */
    private List<Boolean> isFoundByItsPlace(String revision) {
        String[] cells = voles.rows.get(0).split(",", -1);
        double north = Double.parseDouble(cells[2]);
        double east = Double.parseDouble(cells[3]);
        JsonNode box = read(Text.format(
                        "%s/revisions/%s/records?bbox=%s,%s,%s,%s",
                        API, revision, east - 1e-4, north - 1e-4, east + 1e-4, north + 1e-4))
                .json();
        int tiles = 1 << MapPlaces.DEEPEST_ZOOM;
        JsonNode dots = read(Text.format(
                        "%s/revisions/%s/points/%d/%d/%d",
                        DASHBOARD, revision, MapPlaces.DEEPEST_ZOOM, (int) (MapPlaces.across(east) * tiles), (int)
                                (MapPlaces.down(north) * tiles)))
                .json();
        return List.of(box.get("total").asInt() > 0, !dots.isEmpty());
    }

    private Api read(String path) {
        return call(Stack.READ_TOKEN, "GET", path, "");
    }

    private Api call(String token, String method, String path, String json) {
        return server.equals(local.address())
                ? Api.send(server, token, method, path, BodyPublishers.ofString(json))
                : Api.call(token, method, path, "application/json", BodyPublishers.ofString(json));
    }
}
