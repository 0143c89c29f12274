package lore.viz.map;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.settings.ExportSettings;
import lore.core.settings.MapSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.basemap.Basemap;
import lore.gis.geodesy.Geodesy;
import lore.gis.ranges.RangeTable;
import lore.gis.vector.GeoPackage;
import lore.viz.drawing.Backdrop;
import lore.viz.drawing.Canvas;
import org.locationtech.jts.geom.Geometry;

/** Draws the records under their new names, infers each taxon's range from them, and shows where that is not as mapped. */
public final class MapStage implements Stage {
    /** Pixels across. The picture is held in memory, at four bytes a pixel. */
    private static final int WIDEST = 12_000;

    @Override
    public String name() {
        return "map";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public List<Setting<?>> settings() {
        return MapSettings.GROUP.and(ExportSettings.GENERALIZE_KM, ExportSettings.SENSITIVE_TAXA);
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.ASSIGNMENTS, Artifact.NAMED_PLACES, Artifact.RANGES);
    }

    @Override
    public void run(StageRun run) throws IOException {
        Table assignments = run.table(Artifact.ASSIGNMENTS);
        SortedMap<String, Geometry> ranges = RangeTable.read(run.table(Artifact.RANGES));
        Backdrop backdrop = backdrop(run.settings(), run::warn);
        Parallel.forEachIo(2, run.workers(), part -> {
            if (part == 0) {
                run.write(Artifact.MAP, new SplitMap(assignments, ranges, run.settings()).draw(backdrop)::write);
            } else {
                inferRanges(ranges, backdrop, run);
            }
        });
        run.cite(Basemap.CITATION);
        run.processed(assignments.size());
    }

    private static void inferRanges(SortedMap<String, Geometry> mapped, Backdrop backdrop, StageRun run) throws IOException {
        Table places = run.table(Artifact.NAMED_PLACES);
        SortedMap<String, Geometry> inferred = InferredRanges.of(places);
        List<Geometry> areas = List.copyOf(inferred.values());
        Table attributes = Table.EMPTY
                .with(Settings.DEFAULTS.get(RunSettings.NAME_COL), TextColumn.of(List.copyOf(inferred.keySet())))
                .with("area_km2", areas.stream().mapToDouble(area -> Math.rint(Geodesy.area(area) / 1e5) / 10).toArray());
        run.write(Artifact.INFERRED_RANGES, file -> GeoPackage.writeShapes(file, "ranges_inferred", attributes, areas));
        Disagreements disagreements = new Disagreements(places);
        if (!disagreements.isEmpty()) {
            run.write(Artifact.DISAGREEMENT_MAP, new DisagreementMap(places, mapped, inferred, run.settings()).draw(disagreements, backdrop)::write);
        }
    }

    /** The table needs the records' positions, final taxa and methods. */
    public static Canvas draw(
            Table assignments, SortedMap<String, Geometry> ranges, Settings settings, Consumer<String> warnings) {
        return new SplitMap(assignments, ranges, settings).draw(backdrop(settings, warnings));
    }

    /** Refuses a map that is too large, before any is drawn. */
    private static Backdrop backdrop(Settings settings, Consumer<String> warnings) {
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
        return given.orElseGet(Backdrop::builtIn);
    }
}
