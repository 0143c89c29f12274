package lore.cli;

import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.core.stage.StageReport;
import lore.core.stage.StageRunner;
import lore.core.storage.Artifact;
import lore.core.storage.Digests;
import lore.core.storage.RasterFolder;
import lore.core.storage.RasterLibrary;
import lore.core.storage.RunStore;
import lore.geo.download.Acquisition;

/** Runs one stage by itself and tells the user what it wrote. */
public final class SingleStage {
    private SingleStage() {}

    public static StageReport run(Stage stage, Settings settings, RunStore store, Terminal terminal) {
        if (stage.readsRasters()) {
            Acquisition.requireRasterFolder(settings);
        }
        RasterLibrary rasters = stage.readsRasters()
                ? new RasterFolder(settings.get(RunSettings.RASTER_DIR), Digests::ofRaster)
                : RasterLibrary.NONE;
        StageReport report = new StageRunner(store, rasters, terminal).run(stage, settings);
        report.warnings().forEach(terminal::warn);
        report.outputs()
                .keySet()
                .forEach(path -> terminal.print(store.file(new Artifact(path)).toString()));
        return report;
    }
}
