package lore.predict.habitat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import lore.core.Text;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.storage.SideFiles;
import lore.core.table.Table;
import lore.gis.layers.BandMatching;
import lore.gis.layers.RasterStack;
import lore.gis.tables.PointTable;
import lore.model.learning.Variable;

/** What to predict onto, by the name of the folder for its results. The present is "". */
record Scenarios(Map<String, RasterStack> rasters, Map<String, Target> tables) {

    /** A user's table to predict onto, and the variables of its rows. */
    record Target(Table own, Table variables) {}

    private static final Set<String> RASTER_EXTENSIONS = Set.of("tif", "tiff", "vrt", "img", "nc", "grd", "asc", "bil");

    /** They are opened before any fitting, so that a fault in one shows at once. */
    static Scenarios open(Predictors present, List<BandMatching.Origin> origins, Settings options, StageRun run) {
        Map<String, RasterStack> rasters = new LinkedHashMap<>();
        Map<String, Target> tables = new LinkedHashMap<>();
        if (present.areAllRasters()) {
            rasters.put("", present.stack());
        }
        HabitatOptions.scenarios(options).forEach((name, place) -> {
            if (isRaster(place)) {
                rasters.put(
                        name,
                        matched(
                                List.of(place),
                                present.variables(),
                                origins,
                                options.get(HabitatOptions.PROJECT_LABELS),
                                options,
                                run));
            } else {
                PointTable own = PointTable.read(Path.of(place), options, run::warn);
                PointTable points = TableSpellings.withColumns(own, present.names());
                tables.put(
                        name,
                        new Target(
                                own.table(), present.preferring(points.table()).at(points, run)));
            }
        });
        return new Scenarios(rasters, tables);
    }

    /** A band for each of the variables, from other rasters than those of the fit. */
    static RasterStack matched(
            List<String> places,
            List<Variable> variables,
            List<BandMatching.Origin> origins,
            List<String> labels,
            Settings options,
            StageRun run) {
        RasterStack offered = RasterStack.at(places, options.get(FeatureSettings.NODATA));
        List<BandMatching.Origin> wanted = variables.stream()
                .map(variable -> origins.stream()
                        .filter(origin -> origin.variable().equals(variable.name()))
                        .findFirst()
                        .orElse(new BandMatching.Origin(variable.name(), "", 1, 1)))
                .toList();
        // A signed address keeps its secret in the query.
        String place = Text.some(places.stream()
                .map(each -> each.replaceFirst("^(https?:[^?#]*).*", "$1"))
                .toList());
        RasterStack found = labels.isEmpty()
                ? BandMatching.find(wanted, offered, place, run::warn)
                : labelled(offered, labels, wanted);
        return found.withCategories(variables.stream()
                .filter(Variable::categorical)
                .map(Variable::name)
                .toList());
    }

    /** A label is a variable's name, or what its stack called it. */
    private static RasterStack labelled(RasterStack offered, List<String> labels, List<BandMatching.Origin> wanted) {
        List<String> names = wanted.stream().map(BandMatching.Origin::variable).toList();
        UnaryOperator<String> meant = label -> wanted.stream()
                .filter(origin -> !names.contains(label)
                        && origin.bands() > 1
                        && origin.description().equalsIgnoreCase(label))
                .map(BandMatching.Origin::variable)
                .findFirst()
                .orElse(TableSpellings.among(names, label));
        return offered.labelled(labels.stream().map(meant).toList()).only(names);
    }

    private static boolean isRaster(String place) {
        return place.contains("://")
                || Files.isDirectory(Path.of(place))
                || RASTER_EXTENSIONS.contains(SideFiles.extension(place));
    }
}
