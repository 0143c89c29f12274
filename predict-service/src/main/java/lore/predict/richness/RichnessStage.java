package lore.predict.richness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lore.core.BadInputException;
import lore.core.evaluation.RasterMap;
import lore.core.evaluation.RichnessResults;
import lore.core.input.CellText;
import lore.core.settings.AfterSplitSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.CsvOutput;
import lore.core.table.Quantiles;
import lore.gis.ranges.RangeFile;
import lore.gis.ranges.RangeTable;
import lore.gis.raster.Grid;
import lore.gis.raster.RasterWriter;
import lore.gis.raster.Window;
import lore.predict.Source;

/** Richness before and after the split, as a last stage of a run that asks for it; or as {@code lore richness}. */
public final class RichnessStage implements Stage {

    public static final Artifact SPREAD = new Artifact("richness/spread.csv");

    private static final Artifact SPECIES = new Artifact("richness/species.csv");

    /** Cells that a range barely touches have a rarity near 0, which would stretch the colours. */
    private static final double FAINTEST_SHARE = 0.05;

    private final Source source;

    public RichnessStage(Source source) {
        this.source = source;
    }

    @Override
    public String name() {
        return "richness";
    }

    @Override
    public int version() {
        return 3;
    }

    @Override
    public List<Setting<?>> settings() {
        return source == Source.PIPELINE
                ? List.of(AfterSplitSettings.RICHNESS)
                : SettingGroup.flatten(List.of(RichnessOptions.SPECIES, RichnessOptions.GRID));
    }

    @Override
    public List<Artifact> inputs() {
        return source == Source.FILES ? List.of() : List.of(Artifact.ASSIGNMENTS, Artifact.RANGES);
    }

    @Override
    public void run(StageRun run) throws IOException {
        if (source == Source.FILES) {
            write(Map.of("", speciesIn(run.settings(), run)), run.settings(), run);
        } else if (source == Source.FINISHED_RUN || run.settings().get(AfterSplitSettings.RICHNESS)) {
            SplitTaxa taxa =
                    new SplitTaxa(run.table(Artifact.ASSIGNMENTS), RangeTable.read(run.table(Artifact.RANGES)));
            Map<String, List<Species>> times = new LinkedHashMap<>();
            times.put("before", taxa.before());
            times.put("after", taxa.after());
            write(times, source == Source.PIPELINE ? Settings.DEFAULTS : run.settings(), run);
            run.write(SPREAD, file -> CsvOutput.write(taxa.spread(), file));
        }
    }

    private static List<Species> speciesIn(Settings options, StageRun run) {
        List<Species> species = new ArrayList<>(SpeciesRasters.of(options, run));
        options.find(RunSettings.RANGES_FILE)
                .ifPresent(file -> RangeFile.read(
                                file,
                                options.get(RunSettings.NAME_COL),
                                name -> CellText.trim(name).replace('_', ' '),
                                name -> !name.isEmpty())
                        .ranges()
                        .forEach((name, range) -> species.add(new Species.Mapped(name, range))));
        Set<String> seen = new HashSet<>();
        for (Species each : species) {
            if (!seen.add(CellText.key(each.name()))) {
                throw new BadInputException(
                        each.name() + " is given twice, and would count as two species. Take one away.");
            }
        }
        return species;
    }

    /** A band and a panel for each weighting at each time; the species of the last time are listed. */
    private static void write(Map<String, List<Species>> times, Settings options, StageRun run) throws IOException {
        List<Species> everyone = times.values().stream().flatMap(List::stream).toList();
        if (everyone.isEmpty()) {
            throw new BadInputException(
                    "There is no species to map. Give --rasters, a --ranges-file with polygons, or a run.");
        }
        Grid grid = Richness.gridFor(everyone, options);
        Map<String, Richness> sums = new LinkedHashMap<>();
        Function<Species, Listing> listings = Listing.read(everyone, options, run);
        CellAreas areas = new CellAreas(grid);
        times.forEach((time, species) -> sums.put(time, new Richness(grid, areas, species, listings, options, run)));
        Richness last = List.copyOf(sums.values()).get(sums.size() - 1);
        List<Weighting> weightings = last.weightings().stream()
                .filter(weighting ->
                        sums.values().stream().allMatch(sum -> sum.weightings().contains(weighting)))
                .toList();
        List<String> bands = weightings.stream()
                .flatMap(weighting ->
                        times.keySet().stream().map(time -> (Setting.spelling(weighting) + " " + time).strip()))
                .toList();
        List<RasterMap> maps = new ArrayList<>();
        run.write(RichnessResults.RASTER, file -> {
            try (RasterWriter writer = RasterWriter.create(file, grid, RasterWriter.CellType.FLOAT32, bands)) {
                for (Weighting weighting : weightings) {
                    sums.forEach((time, richness) -> {
                        double[] sum = richness.sum(weighting);
                        writer.write(maps.size() + 1, Window.whole(grid), sum);
                        maps.add(map(weighting, time, maps.size() + 1, sum, options));
                    });
                }
            }
        });
        sums.values().forEach(richness -> richness.warn(run, options.isGiven(RichnessOptions.TABLE)));
        run.write(SPECIES, file -> CsvOutput.write(last.species(), file));
        run.writeText(RichnessResults.FILE, Json.write(new RichnessResults(RichnessResults.FORMAT, maps)));
    }

    private static RasterMap map(Weighting weighting, String time, int band, double[] sum, Settings options) {
        boolean rarity = weighting == Weighting.LISTED_RANGE || weighting == Weighting.MODELLED_RANGE;
        double[] occupied = Arrays.stream(sum).filter(value -> value > 0).toArray();
        String title = options.find(RichnessOptions.TITLE)
                .map(given -> given + ": " + weighting.title().toLowerCase(Locale.ROOT))
                .orElse(weighting.title());
        return new RasterMap(
                "richness/" + Setting.spelling(weighting) + ".png",
                RichnessResults.RASTER.path(),
                band,
                time.isEmpty() ? title : title + ", " + time,
                weighting.key() + (rarity ? ", as a power of ten" : ""),
                rarity ? RasterMap.Shading.LOGARITHMIC : RasterMap.Shading.ABOVE_ZERO,
                rarity ? Quantiles.of(occupied, FAINTEST_SHARE) : 0,
                Arrays.stream(occupied).max().orElse(1),
                List.of(),
                false);
    }
}
