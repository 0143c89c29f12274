package lore.geo.screening;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lore.core.screening.Check;
import lore.core.settings.PredictSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingsFile;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.geo.names.MatchedNames;
import lore.geo.names.NameMatcher;
import lore.gis.tables.Occurrences;

/** Sorts records into clean and discarded ones, in the files that Biodatascreen writes. */
public final class ScreenStage implements Stage {
    @Override
    public String name() {
        return "screen";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(
                        RecordSettings.GROUP.and(RunSettings.OCCURRENCES_FILE, PredictSettings.RAW_CSV),
                        Screening.SETTINGS,
                        NameMatcher.SETTINGS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Artifact> inputs() {
        return List.of();
    }

    @Override
    public void run(StageRun run) throws IOException {
        List<String> remarks = new ArrayList<>();
        Screening.loadMaps();
        Occurrences records = Occurrences.read(
                run.settings().get(RunSettings.OCCURRENCES_FILE),
                run.settings(),
                remarks::add,
                Occurrences.Need.values());
        remarks.addAll(records.faults());
        remarks.forEach(run::warn);
        Optional<MatchedNames> matches =
                NameMatcher.of(run).map(matcher -> new MatchedNames(records.names(), matcher, run));
        Findings findings = Screening.of(records, matches, run);
        Verdicts verdicts =
                new Verdicts(records.size(), findings, Screening.weighing(Check.Weight.DISCARDED, run.settings()));
        ExecutionLog log = new ExecutionLog(records, findings, verdicts);
        new ScreenFiles(records, matches, findings, verdicts)
                .write(run, log.whole(remarks, SettingsFile.byName(run.settings(), settings())));
        run.progress().note(log.summary());
        run.count("records", records.size());
        run.count("clean", verdicts.clean().length);
        run.count("discarded", records.size() - verdicts.clean().length);
        run.count("unreadable_rows", records.badRows().size());
        findings.checks().forEach(check -> run.count(check.id(), findings.failures(check)));
        run.processed(records.size());
    }
}
