package lore.viz.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Recent;
import lore.core.api.Job;
import lore.core.api.RevisionStatus;
import lore.core.api.RunCatalog;
import lore.core.api.RunRequest;
import lore.core.input.Term;
import lore.core.records.Generalisation;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.storage.SideFiles;
import lore.gis.ranges.RangeTable;
import org.locationtech.jts.geom.Geometry;

/** The routes that only the dashboard's pages use. Unlike the rest of the API, they may change with the pages. */
public final class Dashboard {
    public static final String PREFIX = "/api/v1/dashboard";

    private static final String REVISION = PREFIX + "/runs/{run}/revisions/{revision}";

    private final DashboardHost host;
    private final Recent<String, Results> recent = new Recent<>(3);

    private Dashboard(DashboardHost host) {
        this.host = host;
    }

    public static Routes routes(DashboardHost host) {
        Dashboard dashboard = new Dashboard(host);
        Previews previews = new Previews(host);
        Identifications identifications = new Identifications(host);
        return new Routes()
                .add(
                        "GET",
                        PREFIX + "/choices",
                        call -> Map.of(
                                "jobs",
                                Job.all().stream().map(Job::name).toList(),
                                "terms",
                                Stream.of(Term.values()).map(Term::spelling).toList()))
                .add("POST", PREFIX + "/previews/records", call -> previews.records(call.json(RunRequest.class)))
                .add("POST", PREFIX + "/previews/ranges", call -> previews.ranges(call.json(RunRequest.class)))
                .add(
                        "GET",
                        REVISION + "/overview",
                        call -> dashboard.results(call).overview())
                .add(
                        "GET",
                        REVISION + "/shapes/{z}/{x}/{y}",
                        call -> dashboard.results(call).shapes(Tile.of(call)))
                .add(
                        "GET",
                        REVISION + "/points/{z}/{x}/{y}",
                        call -> dashboard.results(call).points().in(Tile.of(call), PointFilter.of(call)))
                .add(
                        "GET",
                        REVISION + "/count",
                        call -> dashboard.results(call).points().count(PointFilter.of(call)))
                .add(
                        "GET",
                        REVISION + "/record",
                        call -> dashboard.results(call).record(call))
                .add("GET", REVISION + "/tables/{path+}", dashboard::table)
                .add("GET", PREFIX + "/runs/{run}/identifications", call -> identifications.of(call.text("run")))
                .add(
                        "POST",
                        PREFIX + "/runs/{run}/identifications",
                        call -> identifications.add(
                                call.text("run"),
                                dashboard.results(call.text("run"), "published"),
                                call.json(Identifications.Batch.class)));
    }

    private TablePage table(Call call) throws IOException {
        String run = call.text("run");
        if (!SideFiles.extension(call.text("path")).equals("csv")) {
            throw new BadInputException("Only a CSV file can be shown as a table.");
        }
        try (InputStream csv = host.catalog()
                .open(run, host.catalog().number(run, call.text("revision")), new Artifact(call.text("path")))) {
            return TablePage.of(csv, call);
        }
    }

    private Results results(Call call) {
        return results(call.text("run"), call.text("revision"));
    }

    /** Every revision is blurred as the latest is, so that marking a taxon as sensitive covers its past too. */
    private Results results(String run, String revision) {
        RunCatalog catalog = host.catalog();
        int number = catalog.number(run, revision);
        RevisionStatus status = catalog.revision(run, number);
        Settings settings = host.settings(run);
        // A deleted run's tag may be used again.
        String key = Json.write(List.of(
                run,
                number,
                status.created(),
                status.artifacts(),
                SettingsFile.byName(settings, Generalisation.SETTINGS)));
        synchronized (this) { // a map asks for many tiles at once, and its records should be counted once
            return recent.get(key, () -> read(run, number, Generalisation.of(settings)));
        }
    }

    /** Sensitive records are blurred before anything reads them, which takes the whole table. */
    private Results read(String run, int revision, Generalisation blurring) {
        SortedMap<String, Geometry> ranges = RangeTable.read(host.catalog().table(run, revision, Artifact.RANGES));
        return blurring.isOn()
                ? new Results(
                        new TableRecords(blurring.apply(host.catalog().table(run, revision, Artifact.ASSIGNMENTS))),
                        ranges,
                        blurring.statement())
                : new Results(host.records(run, revision), ranges, "");
    }
}
