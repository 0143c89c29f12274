package lore.predict.richness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.evaluation.HabitatResults;
import lore.core.evaluation.RasterMap;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.storage.Json;
import lore.core.storage.RasterFolder;
import lore.gis.layers.RasterStack;
import lore.predict.habitat.HabitatOptions;

/** The species in the rasters that the user named. A band is a species, except in what lore habitat wrote. */
final class SpeciesRasters {

    private static final String RESULTS = "habitat.json";

    private final Settings options;
    private final StageRun run;

    private SpeciesRasters(Settings options, StageRun run) {
        this.options = options;
        this.run = run;
    }

    static List<Species> of(Settings options, StageRun run) {
        SpeciesRasters rasters = new SpeciesRasters(options, run);
        List<String> places = options.get(RichnessOptions.RASTERS).stream()
                .flatMap(rasters::at)
                .toList();
        List<RasterStack.Band> bands =
                RasterStack.at(places, options.get(FeatureSettings.NODATA)).bands();
        return IntStream.range(0, bands.size())
                .filter(i -> bands.get(i).number() == 1)
                .mapToObj(i -> bands.subList(i, i + bands.get(i).bandsInFile()))
                .flatMap(SpeciesRasters::inFile)
                .toList();
    }

    /** The place itself, unless it is or holds a folder that lore habitat wrote. */
    private Stream<String> at(String place) {
        if (place.contains("://") || !Files.isDirectory(Path.of(place))) {
            return Stream.of(place);
        }
        Path folder = Path.of(place).toAbsolutePath().normalize();
        if (resultsFor(folder).isPresent()) {
            return inHabitatFolder(folder);
        }
        List<Path> files = RasterFolder.filesIn(folder);
        Set<Path> habitats = files.stream()
                .map(file -> file.resolveSibling(""))
                .distinct()
                .flatMap(own -> outermostHabitatFolder(folder, own).stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (habitats.isEmpty()) {
            return Stream.of(place);
        }
        return Stream.concat(
                habitats.stream().flatMap(this::inHabitatFolder),
                files.stream()
                        .filter(file -> habitats.stream().noneMatch(file::startsWith))
                        .map(Path::toString));
    }

    private static Optional<Path> outermostHabitatFolder(Path top, Path within) {
        Path folder = top;
        for (Path name : top.relativize(within)) {
            folder = folder.resolve(name);
            if (Files.isRegularFile(folder.resolve(RESULTS))) {
                return Optional.of(folder);
            }
        }
        return Optional.empty();
    }

    /** Its map of presence, unless it has none or the user has a threshold of their own. Projections in it are passed over. */
    private Stream<String> inHabitatFolder(Path folder) {
        HabitatResults results = resultsFor(folder)
                .orElseThrow(
                        () -> new BadInputException(folder + " has lost its " + RESULTS + ". Run lore habitat again."));
        if (!results.folders().isEmpty()) {
            return results.folders().stream()
                    .map(folder::resolve)
                    .filter(own -> !own.normalize().equals(folder))
                    .flatMap(this::inHabitatFolder);
        }
        Path raster = Stream.of(HabitatResults.PRESENCE, HabitatResults.SUITABILITY)
                .skip(options.isGiven(RichnessOptions.THRESHOLD) ? 1 : 0)
                .map(name -> folder.resolve(name + ".tif"))
                .filter(file -> !mapsOf(file).isEmpty())
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                folder
                                        + " has no map of the present. Give lore habitat --rasters, or name the folder of a projection."));
        run.progress().note("Summing " + raster);
        return Stream.of(raster.toString());
    }

    private static Stream<Species> inFile(List<RasterStack.Band> bands) {
        RasterStack.Band first = bands.get(0);
        String location = first.layer().file().location();
        List<RasterMap> maps = location.startsWith("/vsi") ? List.of() : mapsOf(Path.of(location));
        if (!maps.isEmpty() && maps.size() <= bands.size()) {
            return maps.stream().map(map -> new Species.Modelled(map.title(), bands.get(map.band() - 1)));
        }
        // A copy of such a map is still known by its bands, which are named after models. The first is the headline.
        if (bands.size() == 1 || bands.stream().allMatch(band -> HabitatOptions.namesAModel(band.description()))) {
            return Stream.of(new Species.Modelled(
                    (bands.size() == 1 ? first.name() : first.layer().name()).replace('_', ' '), first));
        }
        return bands.stream()
                .map(band ->
                        new Species.Modelled(band.description().isEmpty() ? band.name() : band.description(), band));
    }

    /** A map for each species, if lore habitat wrote the file as its suitability or presence. */
    private static List<RasterMap> mapsOf(Path file) {
        String name = String.valueOf(file.getFileName());
        if (!Set.of(HabitatResults.SUITABILITY + ".tif", HabitatResults.PRESENCE + ".tif")
                .contains(name)) {
            return List.of();
        }
        Path folder = file.toAbsolutePath().normalize().resolveSibling("");
        String path =
                "habitat/" + (Files.isRegularFile(folder.resolve(RESULTS)) ? "" : folder.getFileName() + "/") + name;
        return resultsFor(folder).stream()
                .flatMap(results -> results.maps().stream())
                .filter(map -> map.raster().equals(path))
                .toList();
    }

    /** Of a folder that lore habitat wrote, or of a projection in one. */
    private static Optional<HabitatResults> resultsFor(Path folder) {
        String projection = "habitat/" + folder.getFileName() + "/";
        return read(folder.resolve(RESULTS))
                .or(() -> read(folder.resolveSibling(RESULTS))
                        .filter(results -> results.maps().stream()
                                .anyMatch(map -> map.raster().startsWith(projection))));
    }

    private static Optional<HabitatResults> read(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(Json.read(file, HabitatResults.class)) : Optional.empty();
        } catch (IOException e) {
            throw new BadInputException(file + " is damaged. Run lore habitat again, or move it away.", e);
        }
    }
}
