package lore.geo.names;

import java.util.List;
import java.util.Optional;
import lore.core.BadInputException;
import lore.core.settings.NameSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;

/** Finds the accepted name for a name as it was written. Thread safe. */
public interface NameMatcher {
    /** All that {@link #of} reads. */
    List<Setting<?>> SETTINGS = NameSettings.GROUP.settings();

    NameMatch match(String written);

    /** What the names are matched against, to end a sentence. */
    default String source() {
        return "the file given as --checklist";
    }

    /** What the user might try, given how the distinct names fared. */
    default Optional<String> advice(List<NameMatch> matches) {
        return Optional.empty();
    }

    /** Empty when the user named no checklist. */
    static Optional<NameMatcher> of(StageRun run) {
        Settings settings = run.settings();
        if (settings.get(NameSettings.GBIF_MATCH)) {
            if (settings.isGiven(NameSettings.CHECKLIST)) {
                throw new BadInputException("Give --checklist or --gbif-match, not both.");
            }
            GbifMatcher gbif = new GbifMatcher(settings, run.progress());
            run.cite(gbif.citation());
            run.progress().note("Asking GBIF to match the names against " + gbif.source() + ".");
            return Optional.of(gbif);
        }
        if (settings.isGiven(NameSettings.GBIF_CHECKLIST_KEY)) {
            run.warn("--gbif-checklist-key does nothing without --gbif-match.");
        }
        return settings.find(NameSettings.CHECKLIST)
                .map(file -> new ChecklistMatcher(
                        Checklist.read(file, run::warn),
                        settings.get(NameSettings.MIN_SIMILARITY),
                        settings.find(NameSettings.HIGHER_TAXON)));
    }
}
