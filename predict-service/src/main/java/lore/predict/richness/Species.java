package lore.predict.richness;

import lore.core.BadInputException;
import lore.gis.geodesy.Crs;
import lore.gis.geodesy.Geodesy;
import lore.gis.layers.RasterStack;
import lore.gis.raster.Extents;
import lore.gis.raster.Footprint;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.gis.raster.RunLengths;
import lore.gis.raster.Window;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A species' distribution, from a raster or a range map. */
sealed interface Species {

    String name();

    Envelope boxIn(Crs crs);

    void mark(Grid grid, Occupancy occupancy);

    /** Of its range map; NaN if it has none. */
    double mappedKm2();

    default boolean lumped() {
        return false;
    }

    /** Averaged onto the grid by GDAL's warper. */
    record Modelled(String name, RasterStack.Band band) implements Species {

        @Override
        public Envelope boxIn(Crs crs) {
            return Extents.in(crs, band.grid());
        }

        @Override
        public void mark(Grid grid, Occupancy occupancy) {
            try (Raster raster = band.open()) {
                if (band.grid().equals(grid)) {
                    raster.readRuns(band.number(), band.markers(), occupancy::add);
                } else {
                    Window window = Extents.window(grid, Extents.inDegrees(band.grid()));
                    if (!window.isEmpty()) {
                        occupancy.add(
                                window,
                                RunLengths.of(
                                        window, raster.readOn(window.of(grid), band.number(), false, band.markers())));
                    }
                }
                if (occupancy.hasNegative()) {
                    throw new BadInputException("The raster " + raster.name()
                            + " has values below 0. If one means \"no data\", name it with --nodata.");
                }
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
        public void mark(Grid grid, Occupancy occupancy) {
            Footprint footprint = new Footprint(range, grid);
            Window window = footprint.window();
            if (!window.isEmpty()) {
                occupancy.add(window, RunLengths.of(window, footprint.shares(window)));
            }
        }

        @Override
        public double mappedKm2() {
            return Geodesy.area(range) / 1e6;
        }
    }
}
