package lore.viz.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.EvidenceSummary;
import lore.core.records.Generalisation;
import lore.core.records.InputFiles;
import lore.core.records.Method;
import lore.core.records.RunCounts;
import lore.core.records.Tally;
import lore.core.screening.Check;
import lore.core.settings.DownloadSettings;
import lore.core.settings.MapSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Citation;
import lore.core.stage.Stage;
import lore.core.stage.StageReport;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.storage.RasterFile;
import lore.viz.map.MethodStyle;

/** Writes report.html, which needs no other file, and its charts as figures of their own. */
public final class ReportStage implements Stage {
    @Override
    public String name() {
        return "report";
    }

    @Override
    public int version() {
        return 4;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(MethodsParagraph.SETTINGS, List.of(MapSettings.SYNTHETIC), Generalisation.SETTINGS)
                .<Setting<?>>flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(
                Artifact.MAP,
                Artifact.DISAGREEMENT_MAP,
                Artifact.NAMED_PLACES,
                InputFiles.FILE,
                Evaluation.FILE,
                EvidenceSummary.FILE);
    }

    /** For their names, which say whom to credit. */
    @Override
    public boolean readsRasters() {
        return true;
    }

    @Override
    public List<String> readsReportsOf() {
        return List.of("geo", "features", "analysis", "train", "predict", "export", "map");
    }

    @Override
    public void run(StageRun run) throws IOException {
        Settings settings = run.settings();
        List<StageReport> reports = readsReportsOf().stream()
                .map(run::reportOf)
                .flatMap(Optional::stream)
                .toList();
        Map<String, Long> counts = new HashMap<>();
        reports.forEach(report -> counts.putAll(report.counts()));
        Tally tally = Tally.read(counts);
        RunCounts found = new RunCounts(counts);
        Optional<Evaluation> evaluation = read(run, Evaluation.FILE, Evaluation.class);
        Optional<EvidenceSummary> evidence = read(run, EvidenceSummary.FILE, EvidenceSummary.class);
        List<Citation> sources =
                settings.get(MapSettings.SYNTHETIC) ? List.of() : DataCredits.of(settings, run.rasters());
        sources.forEach(run::cite);

        Html page = new Html().markup(head());
        summary(page, settings, tally, found);
        List<String> warnings = reports.stream()
                .flatMap(report -> report.warnings().stream())
                .distinct()
                .toList();
        if (!warnings.isEmpty()) {
            page.list("warnings", warnings);
        }
        page.figure(
                Files.readAllBytes(run.file(Artifact.MAP)),
                "Map of the new taxa's ranges and records",
                "The records under their new names. At full size: " + Artifact.MAP.path());
        countTable(page, tally);
        flagTable(page, counts);
        new EvidenceSection(found, evidence, run).addTo(page);
        audit(page, found);
        if (evaluation.isPresent()) {
            new ValidationSection(evaluation.get(), tally.taxa(), run).addTo(page);
        }
        page.element("h2", "Methods")
                .element("p class=\"paste\"", MethodsParagraph.of(settings, tally, found, evaluation, evidence));
        read(run, InputFiles.FILE, InputFiles.class).ifPresent(files -> inputTable(page, files, run.rasters()));
        page.element("h2", "Cite")
                .list(
                        "citations",
                        Stream.of(
                                        MethodCitations.of(found, evaluation, evidence).stream(),
                                        sources.stream(),
                                        reports.stream().flatMap(report -> report.citations().stream()))
                                .flatMap(some -> some)
                                .distinct()
                                .map(citation -> citation.text()
                                        + (citation.licence().isEmpty() ? "" : " [" + citation.licence() + "]"))
                                .toList());
        if (!settings.isGiven(DownloadSettings.GBIF_DOI) && !settings.get(MapSettings.SYNTHETIC)) {
            page.element(
                    "p class=\"note\"",
                    "Add the sources of your own records, range maps and rasters. If the records are a GBIF download, GBIF's terms require its DOI: give it with --gbif-doi.");
        }
        run.writeText(Artifact.REPORT, page.markup("</html>\n").toString());
    }

    private static <T> Optional<T> read(StageRun run, Artifact file, Class<T> type) throws IOException {
        return run.has(file) ? Optional.of(Json.read(run.file(file), type)) : Optional.empty();
    }

    private static void summary(Html page, Settings settings, Tally tally, RunCounts found) {
        String title = "New names for records of " + String.join(", ", settings.get(RunSettings.SOURCE_TAXA));
        page.element("title", title)
                .element("h1", title)
                .element(
                        "p class=\"note\"",
                        "Made on " + LocalDate.now(ZoneOffset.UTC) + " (UTC) by " + MethodsParagraph.program() + ".");
        if (settings.get(MapSettings.SYNTHETIC)) {
            page.element(
                    "p class=\"banner\"", "These data are synthetic. Nothing here is a finding about a real taxon.");
        }
        long all = Stream.of(Method.values()).mapToLong(tally::of).sum();
        page.element(
                "p class=\"lead\"",
                Text.format(
                        "Of %s, %,d have a name under the new taxonomy. %s",
                        Text.count(all, "record"),
                        all - tally.of(Method.EXCLUDED),
                        String.join(" ", found.sentences())));
        page.element(
                "p",
                "disambiguated.csv gives the confidence and the reason for each record, and review.csv lists those to check against the specimen.");
    }

    private static void audit(Html page, RunCounts found) {
        page.element("h2", "How many names are right")
                .element(
                        "p",
                        found.audit()
                                .map(right -> Text.format(
                                        "About %s of the names are right %s, with a 95%% interval. This rests on %s from the top of review.csv, drawn at random with known chances and then checked. Each was scored by the name that LORE gave it without knowing the answer. It holds for the records that were named from their coordinates.",
                                        right.percent(),
                                        right.interval(),
                                        Text.count(found.of(RunCounts.AUDITED), "record")))
                                .orElse(
                                        "That is not known yet. The first rows of review.csv are a random sample. Check ten or more from the top, and better fifty, and give the file as --confirmed: with the default model, this section then gives the share of right names with its interval."));
    }

    private static void inputTable(Html page, InputFiles files, List<RasterFile> rasters) {
        page.element("h2", "Inputs")
                .table(
                        "The files that were read",
                        List.of("File", "Given as", "Digest, as manifest.json begins it"),
                        files.inputs().stream()
                                .map(input -> List.of(
                                        input.name(),
                                        input.flag(),
                                        input.digest()
                                                .substring(
                                                        0,
                                                        Math.min(
                                                                16,
                                                                input.digest().length()))))
                                .toList(),
                        false);
        if (!rasters.isEmpty()) {
            page.element(
                    "p",
                    "The environment is from " + Text.count(rasters.size(), "raster") + ": "
                            + Text.some(rasters.stream().map(RasterFile::name).toList()) + ".");
        }
    }

    private static void countTable(Html page, Tally tally) {
        List<MethodStyle> used = Stream.of(MethodStyle.values())
                .filter(style -> tally.of(style.method()) > 0)
                .toList();
        BiFunction<String, ToLongFunction<Method>, List<String>> row = (name, count) -> {
            long[] cells =
                    used.stream().map(MethodStyle::method).mapToLong(count).toArray();
            return Stream.concat(
                            Stream.of(name),
                            LongStream.concat(
                                            Arrays.stream(cells),
                                            LongStream.of(Arrays.stream(cells).sum()))
                                    .mapToObj(cell -> Text.format("%,d", cell)))
                    .toList();
        };
        List<List<String>> rows = new ArrayList<>();
        tally.taxa()
                .forEach(taxon ->
                        rows.add(row.apply(taxon.isEmpty() ? "(no name)" : taxon, method -> tally.of(taxon, method))));
        rows.add(row.apply("All", tally::of));
        page.table(
                "Records by taxon and method",
                Stream.of(Stream.of("Taxon"), used.stream().map(MethodStyle::label), Stream.of("All"))
                        .flatMap(part -> part)
                        .toList(),
                rows,
                true);
    }

    private static void flagTable(Html page, Map<String, Long> counts) {
        List<List<String>> rows = new ArrayList<>();
        for (Check check : Check.values()) {
            long flagged = counts.getOrDefault("flagged_" + check.id(), 0L);
            if (flagged > 0) {
                rows.add(List.of(check.id() + ": " + check.meaning(), Text.format("%,d", flagged)));
            }
        }
        if (!rows.isEmpty()) {
            page.table("Checks that records failed, as in the flags column", List.of("Check", "Records"), rows, false);
        }
    }

    private static String head() throws IOException {
        try (InputStream in = requireNonNull(ReportStage.class.getResourceAsStream("head.html"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
