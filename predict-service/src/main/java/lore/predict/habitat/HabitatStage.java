package lore.predict.habitat;

import java.io.IOException;
import java.util.List;
import lore.core.BadInputException;
import lore.core.settings.AfterSplitSettings;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.gis.layers.Layers;
import lore.predict.Source;

/** Habitat models for each new taxon, as a last stage of a run that asks for them; or as {@code lore habitat}. */
public final class HabitatStage implements Stage {

    private final Source source;

    public HabitatStage(Source source) {
        this.source = source;
    }

    @Override
    public String name() {
        return "habitat";
    }

    @Override
    public int version() {
        return 3;
    }

    @Override
    public List<Setting<?>> settings() {
        return source == Source.PIPELINE
                ? List.of(
                        AfterSplitSettings.HABITAT,
                        AfterSplitSettings.HABITAT_LEARNERS,
                        AfterSplitSettings.HABITAT_VARIABLES,
                        FeatureSettings.NODATA,
                        RunSettings.SEED)
                : HabitatOptions.all();
    }

    @Override
    public List<Artifact> inputs() {
        return source == Source.FILES ? List.of() : List.of(Artifact.ASSIGNMENTS);
    }

    @Override
    public boolean readsRasters() {
        return source != Source.FILES;
    }

    @Override
    public void run(StageRun run) throws IOException {
        Settings settings = run.settings();
        if (source == Source.FILES && settings.isGiven(HabitatOptions.SAVED_MODEL)) {
            SavedProjection.write(settings, run);
        } else if (source == Source.FILES) {
            Habitat.ofSurvey(settings, run);
        } else if (source == Source.FINISHED_RUN) {
            Habitat.ofRun(run.table(Artifact.ASSIGNMENTS), Layers.of(run.rasters()), settings, run);
        } else if (settings.get(AfterSplitSettings.HABITAT)) {
            Settings options = Settings.DEFAULTS
                    .with(
                            HabitatOptions.LEARNERS,
                            settings.text(AfterSplitSettings.HABITAT_LEARNERS).orElseThrow())
                    .with(HabitatOptions.VARIABLES, settings.get(AfterSplitSettings.HABITAT_VARIABLES))
                    .with(
                            FeatureSettings.NODATA,
                            settings.text(FeatureSettings.NODATA).orElseThrow())
                    .with(RunSettings.SEED, settings.get(RunSettings.SEED));
            try {
                Habitat.ofRun(run.table(Artifact.ASSIGNMENTS), Layers.of(run.rasters()), options, run);
            } catch (BadInputException e) {
                // The new names are what the run is for, and they do not need these models.
                run.warn("There are no habitat models. " + e.getMessage());
            }
        }
    }
}
