package lore.predict.richness;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.stage.StageRun;
import lore.core.table.Table;
import lore.core.table.TableBuilder;
import lore.gis.background.BackgroundDesign;
import lore.gis.geodesy.Crs;
import lore.gis.raster.Extents;
import lore.gis.raster.Grid;
import org.locationtech.jts.geom.Envelope;

/** Species summed on one grid, in each weighting that is known for any. Memory depends on the grid, not on how many they are. */
final class Richness {

    private static final int MOST_CELLS = 20_000_000;
    private static final double CELLS_ACROSS = 500;

    private record Measured(Species species, Listing listing, Occupancy occupancy, double km2) {}

    private final Grid grid;
    private final Map<Weighting, float[]> sums = new EnumMap<>(Weighting.class);
    private final Map<Weighting, List<String>> unweighted = new EnumMap<>(Weighting.class);
    private final BitSet known = new BitSet();
    private final List<String> absent = new ArrayList<>();
    private final TableBuilder table =
            new TableBuilder("species", "category", "threat_weight", "listed_range_km2", "modelled_range_km2");

    Richness(
            Grid grid,
            CellAreas areas,
            List<Species> species,
            Function<Species, Listing> listings,
            Settings options,
            StageRun run) {
        this.grid = grid;
        double threshold = options.find(RichnessOptions.THRESHOLD).orElse(Double.NaN);
        if (species.stream().allMatch(Species.Mapped.class::isInstance)) {
            known.set(0, grid.width() * grid.height());
        }
        // Added in order, a few at a time, so that the sums do not depend on which thread is quickest.
        int together =
                Math.max(run.workers(), Math.min(8 * run.workers(), MOST_CELLS / 2 / (grid.width() * grid.height())));
        try (Progress.Task task = run.progress().start("Summing ranges", species.size(), "species")) {
            for (int start = 0; start < species.size(); start += together) {
                List<Species> some = species.subList(start, Math.min(species.size(), start + together));
                Parallel.map(some.size(), run.workers(), i -> measure(some.get(i), listings, areas, threshold))
                        .forEach(this::add);
                task.advance(some.size());
            }
        }
    }

    /** Square cells that hold every species, or the box that the user gave. */
    static Grid gridFor(List<Species> species, Settings options) {
        List<Grid> grids = species.stream()
                .filter(Species.Modelled.class::isInstance)
                .map(each -> ((Species.Modelled) each).band().grid())
                .distinct()
                .toList();
        if (grids.size() == 1
                && species.stream().allMatch(Species.Modelled.class::isInstance)
                && Stream.of(RichnessOptions.CRS, RichnessOptions.CELL_SIZE, BackgroundDesign.BBOX)
                        .noneMatch(options::isGiven)) {
            requireSmall((double) grids.get(0).width() * grids.get(0).height());
            return grids.get(0);
        }
        Crs crs = options.find(RichnessOptions.CRS)
                .map(Crs::of)
                .orElseGet(() -> grids.isEmpty() ? Crs.wgs84() : grids.get(0).crs());
        Envelope box = new Envelope();
        BackgroundDesign.box(options)
                .ifPresentOrElse(
                        degrees -> box.init(Extents.in(crs, degrees)),
                        () -> species.forEach(each -> box.expandToInclude(each.boxIn(crs))));
        if (box.isNull()) {
            throw new BadInputException("The coordinate system of --crs cannot show the region. Choose another.");
        }
        double cell = options.find(RichnessOptions.CELL_SIZE)
                .orElseGet(() -> grids.stream()
                        .mapToDouble(own -> Math.abs(own.yPerRow()) * own.crs().metresPerUnit() / crs.metresPerUnit())
                        .max()
                        .orElse(new BigDecimal(
                                        Math.max(box.getWidth(), box.getHeight()) / CELLS_ACROSS, new MathContext(1))
                                .doubleValue()));
        requireSmall(box.getArea() / cell / cell);
        return Extents.covering(crs, box, cell);
    }

    private static void requireSmall(double cells) {
        if (cells > MOST_CELLS) {
            throw new BadInputException(Text.format(
                    "The richness map would have %,.0f cells, and the most is %,d. Give a larger --cell-size, in the units of its coordinate system, or a --bbox.",
                    cells, MOST_CELLS));
        }
    }

    private Measured measure(Species species, Function<Species, Listing> listings, CellAreas areas, double threshold) {
        Occupancy occupancy = new Occupancy(grid, threshold);
        species.mark(grid, occupancy);
        return new Measured(species, listings.apply(species), occupancy, occupancy.km2(areas));
    }

    private void add(Measured measured) {
        String name = measured.species.name();
        table.add(
                name,
                measured.listing.category(),
                measured.listing.threat(),
                measured.listing.rangeKm2(),
                measured.km2);
        if (measured.km2 == 0) {
            absent.add(name);
        }
        known.or(measured.occupancy.known());
        for (Weighting weighting : Weighting.values()) {
            double weight = weighting.of(measured.listing, measured.km2);
            if (Double.isNaN(weight)) {
                unweighted.computeIfAbsent(weighting, none -> new ArrayList<>()).add(name);
                continue;
            }
            float[] sum = sums.computeIfAbsent(weighting, none -> new float[grid.width() * grid.height()]);
            measured.occupancy.addTo(sum, weight);
        }
    }

    Set<Weighting> weightings() {
        return sums.keySet();
    }

    /** NaN where no species' raster has a value. */
    double[] sum(Weighting weighting) {
        float[] sum = requireNonNull(sums.get(weighting));
        return IntStream.range(0, sum.length)
                .mapToDouble(cell -> known.get(cell) ? sum[cell] : Double.NaN)
                .toArray();
    }

    Table species() {
        return table.build();
    }

    void warn(StageRun run, boolean listed) {
        if (!absent.isEmpty()) {
            run.warn("Nowhere on the richness map: " + Text.some(absent) + ".");
        }
        unweighted.forEach((weighting, names) -> {
            if (sums.containsKey(weighting) || (listed && weighting == Weighting.THREAT)) {
                run.warn((weighting == Weighting.THREAT ? "With no category that has a weight" : "With no listed range")
                        + ", these add nothing to that weighting: " + Text.some(names) + ".");
            }
        });
    }
}
