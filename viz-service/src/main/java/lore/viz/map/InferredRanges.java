package lore.viz.map;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import lore.core.evaluation.Scores;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.ResultColumns;
import lore.core.space.AzimuthalPlane;
import lore.core.storage.Artifact;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.basemap.Basemap;
import lore.gis.ranges.RangeOutline;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The area where each taxon is likeliest: the probabilities at the named places, interpolated by inverse distance over a
 * grid. It reaches only as far from a place as records can speak for, and for taxa of the land it stops at the coast.
 */
final class InferredRanges {
    private static final double KM_PER_DEGREE = 111.195;
    private static final double CELLS_IN_SPREAD = 50;
    private static final int REACH_IN_CELLS = 8;
    /** Taxa are of the land when this share of the occupied cells is. */
    private static final double MOSTLY_LAND = 0.5;

    private final List<String> taxa;
    private final int columns;
    private final int rows;

    private InferredRanges(List<String> taxa, AzimuthalPlane plane) {
        double degrees = plane.spreadKm() / CELLS_IN_SPREAD / KM_PER_DEGREE;
        this.taxa = taxa;
        this.rows = (int) Math.ceil(180 / degrees);
        this.columns = (int) Math.ceil(360 / degrees * Math.max(0.2, Math.cos(Math.toRadians(plane.latitude()))));
    }

    /** From {@link Artifact#NAMED_PLACES}. A taxon that is likeliest nowhere is left out. */
    static SortedMap<String, Geometry> of(Table places) {
        if (places.size() == 0) {
            return new TreeMap<>();
        }
        double[][] positions = Places.positions(places);
        InferredRanges grid = new InferredRanges(RangeColumns.taxa(places), AzimuthalPlane.around(positions[0], positions[1]));
        return grid.outlines(grid.likeliest(grid.meansByCell(places)));
    }

    /** Cells are numbered row after row, from the south-west. */
    private SortedMap<Long, double[]> meansByCell(Table places) {
        double[][] positions = Places.positions(places);
        List<float[]> probabilities = taxa.stream().map(taxon -> places.floats(ResultColumns.probability(taxon))).toList();
        SortedMap<Long, double[]> cells = new TreeMap<>();
        for (int place = 0; place < places.size(); place++) {
            long row = Math.min(rows - 1, (long) ((positions[0][place] + 90) / 180 * rows));
            long column = Math.min(columns - 1, (long) ((positions[1][place] + 180) / 360 * columns));
            double[] sums = cells.computeIfAbsent(row * columns + column, none -> new double[taxa.size()]);
            for (int taxon = 0; taxon < sums.length; taxon++) {
                sums[taxon] += probabilities.get(taxon)[place];
            }
        }
        cells.values().forEach(Vectors::normalised);
        return cells;
    }

    private SortedMap<Long, Integer> likeliest(SortedMap<Long, double[]> occupied) {
        Map<Long, double[]> sums = new HashMap<>();
        occupied.forEach((cell, probabilities) -> {
            for (long row = Math.max(0, cell / columns - REACH_IN_CELLS); row < Math.min(rows, cell / columns + REACH_IN_CELLS + 1); row++) {
                long north = row - cell / columns;
                long wide = (long) Math.sqrt(Math.pow(REACH_IN_CELLS + 0.5, 2) - (double) (north * north));
                for (long east = -wide; east <= wide; east++) {
                    double nearness = 1.0 / (double) (1 + north * north + east * east);
                    double[] sum = sums.computeIfAbsent(row * columns + Math.floorMod(cell + east, (long) columns), none -> new double[taxa.size()]);
                    for (int taxon = 0; taxon < sum.length; taxon++) {
                        sum[taxon] += nearness * nearness * probabilities[taxon];
                    }
                }
            }
        });
        boolean terrestrial = (double) occupied.keySet().stream().filter(this::isLand).count() > MOSTLY_LAND * occupied.size();
        SortedMap<Long, Integer> likeliest = new TreeMap<>();
        sums.forEach((cell, sum) -> {
            if (!terrestrial || occupied.containsKey(cell) || isLand(cell)) {
                likeliest.put(cell, Scores.likeliest(sum));
            }
        });
        return likeliest;
    }

    private boolean isLand(long cell) {
        Coordinate centre = box(cell, cell).centre();
        return Basemap.world().countryAt(centre.y, centre.x).isPresent();
    }

    /** Joins each run of cells in a row, and then the runs. */
    private SortedMap<String, Geometry> outlines(SortedMap<Long, Integer> likeliest) {
        Map<Integer, List<Geometry>> runs = new TreeMap<>();
        GeometryFactory factory = new GeometryFactory();
        likeliest.forEach((first, taxon) -> {
            if (first % columns == 0 || !taxon.equals(likeliest.get(first - 1))) {
                long last = first;
                while ((last + 1) % columns != 0 && taxon.equals(likeliest.get(last + 1))) {
                    last++;
                }
                runs.computeIfAbsent(taxon, none -> new ArrayList<>()).add(factory.toGeometry(box(first, last)));
            }
        });
        SortedMap<String, Geometry> outlines = new TreeMap<>();
        runs.forEach((taxon, boxes) -> outlines.put(taxa.get(taxon), RangeOutline.of(boxes).geometry()));
        return outlines;
    }

    /** Of some cells in one row, in degrees. */
    private Envelope box(long first, long last) {
        long row = first / columns;
        return new Envelope(
                360.0 * (double) (first % columns) / columns - 180, 360.0 * (double) (last % columns + 1) / columns - 180,
                180.0 * (double) row / rows - 90, 180.0 * (double) (row + 1) / rows - 90);
    }
}
