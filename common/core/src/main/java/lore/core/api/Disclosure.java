package lore.core.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.Recent;
import lore.core.evaluation.Evaluation;
import lore.core.revision.Changes;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.Table;

/**
 * Who may see what: the runs, as one caller may see them. Every route of both servers reads runs through this.
 *
 * <p>A writer sees everything. A reader may call only the routes listed here, and of a sensitive run gets only the files
 * listed here, so a new route or file is refused until it is added.
 */
public final class Disclosure {
    private static final String RUN = "/api/v1/runs/{run}";
    private static final String REVISION = RUN + "/revisions/{revision}";
    private static final String RESULTS = "/api/v1/dashboard/runs/{run}/revisions/{revision}";

    /** What a reader may GET. */
    public static final List<PathTemplate> READER_ROUTES = Stream.of(
                    "/q/metrics",
                    "/api/v1/openapi",
                    "/api/v1/openapi.{format}",
                    "/api/v1/uploads/{sha256}",
                    "/api/v1/dead-letters",
                    "/api/v1/runs",
                    RUN,
                    RUN + "/watch",
                    RUN + "/revisions",
                    REVISION,
                    REVISION + "/events",
                    REVISION + "/records",
                    REVISION + "/ranges",
                    REVISION + "/artifacts/{path+}",
                    "/api/v1/dashboard/choices",
                    "/api/v1/dashboard/runs/{run}/identifications",
                    RESULTS + "/overview",
                    RESULTS + "/shapes/{z}/{x}/{y}",
                    RESULTS + "/points/{z}/{x}/{y}",
                    RESULTS + "/count",
                    RESULTS + "/record",
                    RESULTS + "/validation",
                    RESULTS + "/tables/{path+}")
            .map(PathTemplate::new)
            .toList();

    /** Safe in any revision. */
    private static final Set<String> WITHOUT_POSITIONS =
            Set.of("changes.csv", "manifest.json", "figures/reliability.png", "figures/importance.png");

    /** Safe only in a revision that was written with all the blurring that the run calls for. */
    private static final Set<String> BLURRED_WHEN_ASKED = Set.of(
            "disambiguated.csv",
            "review.csv",
            "report.html",
            "figures/map.png",
            "figures/disagreement.png",
            "ranges_inferred.gpkg",
            "figures/response_curves.png",
            "exports/disambiguated.gpkg",
            "exports/disambiguated.parquet",
            "exports/dwca.zip",
            "exports/dataset_counts.csv");

    /** The fields of evaluation.json without the response curves, which end at the outermost records' coordinates. */
    private static final Set<String> SCORES = Set.of("design", "interior", "border", "confirmed", "weights", "caveats");

    private static final String WITHHELD =
            "(Withheld from the read-only token, since it might name a sensitive place.)";

    /** By the exact table's digest and the blurring. */
    private static final Recent<List<Object>, Table> BLURRED_TABLES = new Recent<>(8);

    /** Held while a table is blurred, so that readers who come at once do not each make a copy. */
    private static final Object BLURRING = new Object();

    private final RunCatalog catalog;
    private final AccessLevel role;

    public Disclosure(RunCatalog catalog, AccessLevel role) {
        this.catalog = catalog;
        this.role = role;
    }

    static boolean isOpenToReaders(String path) {
        String plain = path.replaceFirst("/$", "");
        return READER_ROUTES.stream().anyMatch(route -> route.match(plain).isPresent());
    }

    public List<RunStatus> runs(int limit, int offset) {
        return catalog.runs(limit, offset).stream().map(this::shown).toList();
    }

    public RunStatus run(String run) {
        return shown(catalog.run(run));
    }

    public List<RevisionStatus> revisions(String run, int limit, int offset) {
        List<RevisionStatus> revisions = catalog.revisions(run, limit, offset);
        return restricted(run)
                .map(status -> revisions.stream()
                        .map(revision -> shown(status, revision))
                        .toList())
                .orElse(revisions);
    }

    public RevisionStatus revision(String run, int revision) {
        RevisionStatus whole = catalog.revision(run, revision);
        return restricted(run).map(status -> shown(status, whole)).orElse(whole);
    }

    /** As {@link RunCatalog#number}. */
    public int number(String run, String revision) {
        return catalog.number(run, revision);
    }

    public StoredFile file(String run, int revision, Artifact artifact) {
        Optional<RunStatus> restricted = restricted(run);
        if (restricted.isEmpty()) {
            return catalog.file(run, revision, artifact);
        }
        String listed = catalog.revision(run, revision).artifacts().get(artifact.path());
        if (!safeFiles(restricted.get(), revision).test(artifact.path())) {
            throw new Refusal(
                    403,
                    run + " is sensitive, and this file may hold exact positions. It takes the token that may write.");
        }
        StoredFile file = catalog.file(run, revision, artifact);
        // In a run folder, a later run that failed may have written over it without blurring.
        if (!WITHOUT_POSITIONS.contains(artifact.path()) && !file.sha256().equals(listed)) {
            throw new Refusal(
                    403,
                    run
                            + " is sensitive, and this file has changed since it was blurred. It takes the token that may write.");
        }
        return artifact.equals(Changes.FILE)
                ? BlurredChanges.of(file, restricted.get().sensitivity())
                : file;
    }

    /** The held-out scores of the revision's model; an empty object if it has none. */
    public JsonNode validation(String run, int revision) throws IOException {
        if (!catalog.revision(run, revision).artifacts().containsKey(Evaluation.FILE.path())) {
            return Json.MAPPER.createObjectNode();
        }
        try (InputStream json =
                catalog.file(run, revision, Evaluation.FILE).opener().open(0)) {
            return Json.MAPPER.readValue(json, ObjectNode.class).retain(SCORES);
        }
    }

    /** The range maps, which are not coarsened. */
    public Table ranges(String run, int revision) {
        return catalog.table(run, revision, Artifact.RANGES);
    }

    /** Answers from the blurred records if this caller may not see the exact ones. */
    public <T> T records(String run, int revision, Function<Table, T> fromBlurred, Supplier<T> exact) {
        return restricted(run)
                .map(status -> fromBlurred.apply(blurred(run, revision, required(status, revision))))
                .orElseGet(exact);
    }

    /** How the dashboard's map is blurred. That is for writers too, since a screen is easily shown to others. */
    public Sensitivity mapBlurring(String run, int revision) {
        return required(catalog.run(run), revision);
    }

    /** The revision's records, blurred. Empty when the run is not sensitive. */
    public Optional<Table> mapRecords(String run, int revision) {
        return Optional.of(mapBlurring(run, revision))
                .filter(Sensitivity::blurs)
                .map(blurring -> blurred(run, revision, blurring));
    }

    /** For records' identifiers, which may spell out a place. */
    public List<String> identifiers(String run, List<String> ids) {
        return restricted(run).map(status -> status.sensitivity().blurIds(ids)).orElse(ids);
    }

    /** For free text about a run, such as a curator's note. It is withheld, too, when there is no such run. */
    public UnaryOperator<String> freeText(String run) {
        boolean open;
        try {
            open = restricted(run).isEmpty();
        } catch (Refusal e) {
            open = false;
        }
        return open ? UnaryOperator.identity() : text -> text.isEmpty() ? text : WITHHELD;
    }

    /** The run, if something of it is hidden from this caller. */
    private Optional<RunStatus> restricted(String run) {
        return role == AccessLevel.WRITER
                ? Optional.empty()
                : Optional.of(catalog.run(run)).filter(this::isRestricted);
    }

    private boolean isRestricted(RunStatus run) {
        return role != AccessLevel.WRITER && run.sensitivity().blurs();
    }

    /** A record that is of a sensitive taxon now may have another name in another revision, so those are blurred whole. */
    private static Sensitivity required(RunStatus run, int revision) {
        return revision == run.published()
                ? run.sensitivity()
                : run.sensitivity().forAllTaxa();
    }

    private Predicate<String> safeFiles(RunStatus run, int revision) {
        boolean blurred = catalog.writtenWith(run.run(), revision).satisfies(required(run, revision));
        return path -> WITHOUT_POSITIONS.contains(path) || (blurred && BLURRED_WHEN_ASKED.contains(path));
    }

    private RunStatus shown(RunStatus run) {
        return isRestricted(run)
                ? new RunStatus(run.run(), shown(run, run.latest()), run.published(), run.sensitivity())
                : run;
    }

    /** A failure's message may quote a row. */
    private RevisionStatus shown(RunStatus run, RevisionStatus revision) {
        Map<String, String> files = new LinkedHashMap<>(revision.artifacts());
        files.keySet().removeIf(safeFiles(run, revision.revision()).negate());
        RevisionStatus.Failure failure = revision.failure();
        return revision.with(failure == null ? null : new RevisionStatus.Failure(WITHHELD, failure.badInput()), files);
    }

    private Table blurred(String run, int revision, Sensitivity blurring) {
        String digest =
                catalog.revision(run, revision).requireSucceeded().artifacts().get(Artifact.ASSIGNMENTS.path());
        List<Object> key = List.of(String.valueOf(digest), blurring);
        return BLURRED_TABLES.find(key).orElseGet(() -> {
            synchronized (BLURRING) {
                return BLURRED_TABLES.get(key, () -> blurring.blur(catalog.table(run, revision, Artifact.ASSIGNMENTS)));
            }
        });
    }
}
