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

    /** Empty when the user named no checklist. */
    static Optional<NameMatcher> of(StageRun run) {
        Settings settings = run.settings();
        if (settings.get(NameSettings.GBIF_MATCH)) {
            if (settings.isGiven(NameSettings.CHECKLIST)) {
                throw new BadInputException("Give --checklist or --gbif-match, not both.");
            }
            run.cite(GbifMatcher.CITATION);
            return Optional.of(new GbifMatcher(settings, run.progress()));
        }
        return settings.find(NameSettings.CHECKLIST)
                .map(file -> new ChecklistMatcher(
                        Checklist.read(file, run::warn),
                        settings.get(NameSettings.MIN_SIMILARITY),
                        settings.find(NameSettings.HIGHER_TAXON)));
    }
}
