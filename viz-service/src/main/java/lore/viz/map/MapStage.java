package lore.viz.map;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.ExportSettings;
import lore.core.settings.MapSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.Table;
import lore.gis.basemap.Basemap;
import lore.gis.ranges.RangeTable;
import lore.viz.drawing.Backdrop;
import lore.viz.drawing.Canvas;
import org.locationtech.jts.geom.Geometry;

/** Draws the records, under their new names, on the ranges. */
public final class MapStage implements Stage {
    /** Pixels across. The picture is held in memory, at four bytes a pixel. */
    private static final int WIDEST = 12_000;

    @Override
    public String name() {
        return "map";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return MapSettings.GROUP.and(ExportSettings.GENERALIZE_KM, ExportSettings.SENSITIVE_TAXA);
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.ASSIGNMENTS, Artifact.RANGES);
    }

    @Override
    public void run(StageRun run) throws IOException {
        Table assignments = run.table(Artifact.ASSIGNMENTS);
        Canvas figure = draw(assignments, RangeTable.read(run.table(Artifact.RANGES)), run.settings(), run::warn);
        run.write(Artifact.MAP, figure::write);
        run.cite(Basemap.CITATION);
        run.processed(assignments.size());
    }

    /** The table needs the records' positions, final taxa and methods. */
    public static Canvas draw(
            Table assignments, SortedMap<String, Geometry> ranges, Settings settings, Consumer<String> warnings) {
        double pixels = 10 * settings.get(MapSettings.SCALE) * settings.get(MapSettings.DPI);
        if (pixels > WIDEST) {
            throw new BadInputException(Text.format(
                    "The map would be %,.0f pixels wide, and the most is %,d. Lower --scale or --dpi.",
                    pixels, WIDEST));
        }
        Optional<Path> folder = settings.find(MapSettings.BASEMAP_DIR);
        Optional<Backdrop> given = folder.flatMap(Backdrop::in);
        if (folder.isPresent() && given.isEmpty()) {
            warnings.accept(folder.get() + " holds no Natural Earth shapefile, so the map has the built-in basemap.");
        }
        return new SplitMap(assignments, ranges, settings).draw(given.orElseGet(Backdrop::builtIn));
    }
}
