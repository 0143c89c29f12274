package lore.predict.richness;

import java.util.Arrays;
import lore.core.BadInputException;
import lore.gis.geodesy.Crs;
import lore.gis.geodesy.Geodesy;
import lore.gis.layers.RasterStack;
import lore.gis.raster.Extents;
import lore.gis.raster.Footprint;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.gis.raster.Window;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A species' distribution, from a raster or a range map. */
sealed interface Species {

    /** Its presence, from 0 to 1 as a rule, in each cell of a window; NaN where nothing is known. */
    record Patch(Window window, double[] values) {}

    String name();

    Envelope boxIn(Crs crs);

    Patch on(Grid grid);

    /** Of its range map; NaN if it has none. */
    double mappedKm2();

    default boolean lumped() {
        return false;
    }

    /** Averaged onto the grid by GDAL's warper. */
    record Modelled(String name, RasterStack.Band band) implements Species {

        /** Named after its file, or in a file of several bands after its band. */
        static Modelled of(RasterStack.Band band) {
            if (band.name().equals(band.layer().name())) {
                return new Modelled(band.name().replace('_', ' '), band);
            }
            try (Raster raster = band.open()) {
                String own = raster.bandName(band.number());
                return new Modelled(own.isBlank() ? band.name() : own, band);
            }
        }

        @Override
        public Envelope boxIn(Crs crs) {
            return Extents.in(crs, band.grid());
        }

        @Override
        public Patch on(Grid grid) {
            Window window = Extents.window(grid, Extents.inDegrees(band.grid()));
            try (Raster raster = band.open()) {
                double[] values = window.isEmpty()
                        ? new double[0]
                        : raster.readOn(window.of(grid), band.number(), false, band.markers());
                if (Arrays.stream(values).anyMatch(value -> value < 0)) {
                    throw new BadInputException("The raster " + raster.name()
                            + " has values below 0. If one means \"no data\", name it with --nodata.");
                }
                return new Patch(window, values);
            }
        }

        @Override
        public double mappedKm2() {
            return Double.NaN;
        }
    }

    /**
     * A cell has the share of it that the range covers, which is what averaging a fine raster of the range would give.
     *
     * @param lumped an old name that one of its several new taxa has kept, so that a list's range under it is not its own
     */
    record Mapped(String name, Geometry range, @Override boolean lumped) implements Species {

        Mapped(String name, Geometry range) {
            this(name, range, false);
        }

        @Override
        public Envelope boxIn(Crs crs) {
            return Extents.in(crs, range.getEnvelopeInternal());
        }

        @Override
        public Patch on(Grid grid) {
            Footprint footprint = new Footprint(range, grid);
            Window window = footprint.window();
            return new Patch(window, window.isEmpty() ? new double[0] : footprint.shares(window));
        }

        @Override
        public double mappedKm2() {
            return Geodesy.area(range) / 1e6;
        }
    }
}
