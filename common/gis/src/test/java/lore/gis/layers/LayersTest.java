package lore.gis.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.storage.RasterFile;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static List<Layer> layers(List<String> names) {
        return Layers.of(names.stream()
                .sorted()
                .map(name -> new RasterFile(name, name, ""))
                .toList());
    }

    private static List<String> landCover(int classes) {
        return IntStream.rangeClosed(1, classes)
                .mapToObj(number -> "landcover/consensus_full_class_" + number + ".tif")
                .toList();
    }

    @Test
    void rastersAreNamedAndOrderedAsInThePythonLore() {
        List<Layer> layers = layers(List.of(
                "worldclim/wc2.1_30s_bio_12.tif",
                "worldclim/wc2.1_30s_bio_4.tif",
                "worldclim/wc2.1_10m_elev.tif",
                "worldclim/wc2.1_30s_elev.tif",
                "soil/sol_grtgroup_usda.soiltax.hapludalfs_p_250m_s0..0cm_1950..2017_v0.2.tif",
                "soil/sol_grtgroup_usda.soiltax_c_250m_s0..0cm_1950..2017_v0.2.tif",
                "cloud.cover.tif"));

        assertThat(layers)
                .extracting(Layer::name)
                .containsExactly("elevation", "bio4", "bio12", "cloud.cover", "soil_hapludalfs_p_250m_s0");
        assertThat(layers.get(0).file().name()).contains("30s");
        assertThat(layers.stream().filter(Layer::givesSlope)).containsExactly(layers.get(0));
        assertThat(layers.get(4).markers(List.of(-1.0))).containsExactly(-1.0, 255.0);
    }

    @Test
    void landCoverIsNamedByItsNumberAndMustBeWhole() {
        assertThat(layers(landCover(12)).get(9).name()).isEqualTo("lc_snow_ice");
        assertThatThrownBy(() -> layers(landCover(11)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("consensus_full_class_12.tif (open_water)");
    }

    @Test
    void noTwoRastersShareAFeature() {
        assertThat(layers(List.of("a/rain.tif", "b/rain.tif", "lat.tif")))
                .extracting(Layer::name)
                .containsExactly("rain", "b_rain_tif", "lat_tif");
    }
}
