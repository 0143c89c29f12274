package lore.gis.layers;

import java.util.List;
import java.util.stream.Stream;
import lore.core.records.FeatureColumns;
import lore.core.storage.RasterFile;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.gis.raster.BlockSampler;
import lore.gis.raster.Raster;

/**
 * A raster as a source of features.
 *
 * @param name of its feature, without the feat_ prefix; a raster with several bands adds _1, _2 and so on
 * @param givesSlope it holds heights in metres, from which the slope feature comes too
 */
public record Layer(RasterFile file, String name, FeatureColumns.Stream stream, boolean givesSlope) {
    static final String SLOPE = "slope";

    /** The soil maps leave their nodata value undeclared. */
    private static final double SOIL_NODATA = 255;

    /** The stored values that mean "no data", beyond any that the raster declares. */
    public List<Double> markers(List<Double> usersMarkers) {
        return stream == FeatureColumns.Stream.SOIL
                ? Stream.concat(usersMarkers.stream(), Stream.of(SOIL_NODATA)).toList()
                : usersMarkers;
    }

    /** Its features at the sampler's points, each a float column. */
    public Table sample(BlockSampler sampler, List<Double> usersMarkers) {
        List<Double> markers = markers(usersMarkers);
        try (Raster raster = Raster.open(file)) {
            Table features = Table.EMPTY;
            for (int band = 1; band <= raster.bandCount(); band++) {
                boolean blended = stream != FeatureColumns.Stream.SOIL && !raster.isCategorical(band);
                String feature = FeatureColumns.PREFIX + name + (raster.bandCount() > 1 ? "_" + band : "");
                features = features.with(
                        feature,
                        floats(
                                blended
                                        ? sampler.bilinear(raster, band, markers)
                                        : sampler.containing(raster, band, markers)));
            }
            return givesSlope
                    ? features.with(FeatureColumns.PREFIX + SLOPE, floats(sampler.slope(raster, 1, markers)))
                    : features;
        }
    }

    private static Column floats(double[] values) {
        return Column.Floats.of(values.length, i -> Float.isFinite((float) values[i]) ? values[i] : Double.NaN);
    }
}
