package lore.cli.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.evaluation.Scores;
import lore.core.table.Rows;
import lore.gis.basemap.Basemap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Four invented species. Which one lives at a place depends on where it is and on its climate and height. Their range
 * maps are drawn as an expert would: broadly, overlapping, and short of the edges. In one region they are wrong.
 */
final class Voles {
    static final String OLD_NAME = "Exemplomys ibericus";
    static final List<String> TAXA =
            List.of("Exemplomys atlanticus", "Exemplomys baeticus", OLD_NAME, "Exemplomys pyrenaicus");

    private static final Set<String> COUNTRIES = Set.of("ES", "PT", "FR", "AD");
    private static final double[][] HOMES = {{42.2, -7.8}, {37.5, -5.0}, {40.2, -3.3}, {41.9, 0.4}};

    /** How far, in degrees, a map reaches into a neighbour's ground. */
    private static final double OVERLAP = 0.12;

    /** Around here the maps give the ground of the southern species to the one that kept the old name. */
    private static final double[] MISMAPPED = {37.8, -3.3};

    private static final double MISMAPPED_DEGREES = 0.8;

    private final Landscape land;
    private final double[][] broadFit = new double[TAXA.size()][];
    private final double[][] trueFit = new double[TAXA.size()][];

    /** Above 0 where any of them lives. */
    private final double[] habitat;

    Voles(Landscape land) {
        this.land = land;
        List<IntToDoubleFunction> niches = List.of(
                cell -> Math.log(land.rainfall[cell] / 800),
                cell -> (land.temperature[cell] - 14) / 6,
                cell -> land.continentality[cell] - 0.6,
                cell -> (land.elevation[cell] - 600) / 1500);
        for (int taxon = 0; taxon < TAXA.size(); taxon++) {
            double[] home = HOMES[taxon];
            double[] history = land.noise(3);
            IntToDoubleFunction niche = niches.get(taxon);
            double[] broad = Landscape.surface(cell ->
                    0.3 * history[cell] - Landscape.distance(cell, home[0], home[1]) + 0.3 * niche.applyAsDouble(cell));
            broadFit[taxon] = broad;
            trueFit[taxon] = Landscape.surface(cell -> broad[cell] + 0.7 * niche.applyAsDouble(cell));
        }
        double[] gaps = land.noise(2.5);
        habitat = Landscape.surface(cell -> COUNTRIES.contains(land.countries[cell])
                ? 2.45
                        + 0.2 * gaps[cell]
                        - Stream.of(HOMES)
                                .mapToDouble(home -> Landscape.distance(cell, home[0], home[1]))
                                .min()
                                .orElseThrow()
                : -1);
    }

    int[] inhabitedCells() {
        return Rows.where(habitat.length, cell -> habitat[cell] > 0);
    }

    /** Where two are about as well suited, both occur. */
    String caughtAt(int cell, SplittableRandom random) {
        return TAXA.get(Scores.likeliest(Stream.of(trueFit)
                .mapToDouble(fit -> fit[cell] + 0.08 * random.nextGaussian())
                .toArray()));
    }

    /** In the order of {@link #TAXA}. */
    List<Geometry> rangeMaps() {
        Geometry coast = OverlayNGRobust.union(Basemap.world().countries().stream()
                .filter(country -> COUNTRIES.contains(country.code()))
                .map(country -> GeometryFixer.fix(country.outline()))
                .toList());
        return IntStream.range(0, TAXA.size())
                .mapToObj(taxon ->
                        OverlayNGRobust.overlay(outline(cell -> isMapped(taxon, cell)), coast, OverlayNG.INTERSECTION))
                .toList();
    }

    private boolean isMapped(int taxon, int cell) {
        boolean mapped = Landscape.distance(cell, MISMAPPED[0], MISMAPPED[1]) < MISMAPPED_DEGREES
                ? TAXA.get(taxon).equals(OLD_NAME)
                : Stream.of(broadFit).allMatch(rival -> broadFit[taxon][cell] > rival[cell] - OVERLAP);
        return mapped && land.isLand(cell) && habitat[cell] > 0.25;
    }

    private static Geometry outline(IntPredicate inside) {
        List<Geometry> strips = new ArrayList<>();
        for (int row = 0; row < Landscape.ROWS; row++) {
            int start = -1;
            for (int column = 0; column <= Landscape.COLUMNS; column++) {
                boolean in = column < Landscape.COLUMNS && inside.test(row * Landscape.COLUMNS + column);
                if (!in && start >= 0) {
                    strips.add(new GeometryFactory()
                            .toGeometry(new Envelope(
                                    Landscape.WEST + start * Landscape.STEP,
                                    Landscape.WEST + column * Landscape.STEP,
                                    Landscape.NORTH - row * Landscape.STEP,
                                    Landscape.NORTH - (row + 1) * Landscape.STEP)));
                }
                start = !in ? -1 : start < 0 ? column : start;
            }
        }
        return DouglasPeuckerSimplifier.simplify(OverlayNGRobust.union(strips), 0.04)
                .buffer(-0.15)
                .buffer(0.45)
                .buffer(-0.25);
    }
}
