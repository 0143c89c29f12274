package lore.viz.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Recent;
import lore.core.api.Disclosure;
import lore.core.api.Job;
import lore.core.api.RevisionStatus;
import lore.core.api.RunRequest;
import lore.core.api.Sensitivity;
import lore.core.input.Term;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.storage.SideFiles;
import lore.gis.ranges.RangeTable;
import lore.viz.api.Call;
import lore.viz.api.Routes;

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
                .add("GET", REVISION + "/validation", call -> call.runs().validation(call.text("run"), call.revision()))
                .add("GET", REVISION + "/tables/{path+}", Dashboard::table)
                .add(
                        "GET",
                        PREFIX + "/runs/{run}/identifications",
                        call -> identifications.of(call.text("run"), call.runs()))
                .add(
                        "POST",
                        PREFIX + "/runs/{run}/identifications",
                        call -> identifications.add(
                                call.text("run"),
                                dashboard.results(call.runs(), call.text("run"), "published"),
                                call.json(Identifications.Batch.class)))
                .add(
                        "POST",
                        PREFIX + "/runs/{run}/withdrawals",
                        call -> identifications.withdraw(
                                call.text("run"), call.json(Identifications.Withdrawal.class)));
    }

    private static TablePage table(Call call) throws IOException {
        if (!SideFiles.extension(call.text("path")).equals("csv")) {
            throw new BadInputException("Only a CSV file can be shown as a table.");
        }
        try (InputStream csv = call.runs()
                .file(call.text("run"), call.revision(), new Artifact(call.text("path")))
                .opener()
                .open(0)) {
            return TablePage.of(csv, call);
        }
    }

    private Results results(Call call) {
        return results(call.runs(), call.text("run"), call.text("revision"));
    }

    private Results results(Disclosure runs, String run, String revision) {
        int number = runs.number(run, revision);
        RevisionStatus status = runs.revision(run, number).requireSucceeded();
        Sensitivity blurring = runs.mapBlurring(run, number);
        // A deleted run's tag may be used again.
        String key = Json.write(List.of(run, number, status.created(), status.artifacts(), blurring));
        synchronized (this) { // a map asks for many tiles at once, and its records should be counted once
            return recent.get(
                    key,
                    () -> new Results(
                            runs.mapRecords(run, number)
                                    .map(RevisionRecords::of)
                                    .orElseGet(() -> host.exactRecords(run, number)),
                            RangeTable.read(runs.ranges(run, number)),
                            blurring.statement()));
        }
    }
}
