package lore.gis.background;

import java.util.function.IntPredicate;
import lore.core.space.PointTree;
import lore.core.table.Rows;
import lore.gis.geodesy.Geodesy;
import lore.gis.tables.PointTable;

/** The ground between two great-circle distances from the nearest record. */
record Ring(PointTree records, double innerKm, double outerKm) implements BackgroundDesign.Filter {

    private static final double EARTH_DIAMETER_KM = 2 * Geodesy.MEAN_RADIUS / 1000;

    static Ring around(PointTable records, double innerKm, double outerKm) {
        records.requirePositions("--ring-km");
        PointTable placed = records.select(Rows.where(records.size(), row -> !Double.isNaN(records.latitudes()[row])));
        return new Ring(new PointTree(placed.latitudes(), placed.longitudes()), innerKm, outerKm);
    }

    @Override
    public IntPredicate on(Background points) {
        return row -> {
            double[] chord = records.nearest(points.latitudes()[row], points.longitudes()[row], 1);
            double km = chord.length == 0 ? Double.NaN : EARTH_DIAMETER_KM * Math.asin(chord[0] / EARTH_DIAMETER_KM);
            return km >= innerKm && km <= outerKm;
        };
    }
}
