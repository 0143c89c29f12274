package lore.gis.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import lore.core.BadInputException;
import lore.gis.geodesy.Crs;
import lore.gis.raster.Grid;
import lore.gis.raster.RasterWriter;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandMatchingTest {

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** Files as "name:band,band", where - is a band with no name. */
    private RasterStack stack(String subfolder, String files) throws IOException {
        Path place = Files.createDirectory(folder.resolve(subfolder));
        for (String file : files.split(" ", -1)) {
            String[] parts = file.split(":", -1);
            RasterWriter.create(
                            place.resolve(parts[0] + ".tif"),
                            new Grid(Crs.wgs84(), 1, 1, 0, 1, 0, 1, 0, -1),
                            RasterWriter.CellType.BYTE,
                            List.of(parts[1].replace("-", "").split(",", -1)))
                    .close();
        }
        return RasterStack.at(List.of(place.toString()), List.of());
    }

    private String matched(String fitted, String offered) throws IOException {
        List<BandMatching.Origin> origins = stack("now", fitted).bands().stream()
                .map(BandMatching.Origin::of)
                .toList();
        return BandMatching.find(origins, stack("later", offered), "later", warnings::add).bands().stream()
                .map(band -> band.layer().name() + band.number())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "s:heat,rain | s:rain,heat | s2 s1 | false",
                "s:heat,rain | t:wind,RAIN,Heat | t3 t2 | false",
                "s:heat,rain | heat:- rain:- | heat1 rain1 | false",
                "heat:- rain:- | t:rain,heat | t2 t1 | false",
                "heat:Band1 rain:- | Heat:- rain:Band1 | Heat1 rain1 | false",
                "bio_1:- bio_2:- | bio:bio_2,bio_1 | bio2 bio1 | false",
                "s:-,- | s:-,- | s1 s2 | true",
                "s:-,- | t:-,- | t1 t2 | true",
                "s:heat2020,rain2020 | s:heat2070,rain2070 | s1 s2 | true"
            })
    void matchesByNameAndTellsOfAnyGuess(String fitted, String offered, String bands, boolean guessed)
            throws IOException {
        assertThat(matched(fitted, offered)).isEqualTo(bands);
        assertThat(warnings).hasSize(guessed ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "s:heat,rain,wind | s:heat,wind,snow",
                "s:heat,rain | t:a,b",
                "s:-,- | t:-,-,-",
                "s:heat,rain | t:heat,rain u:heat,rain",
                "heat:Band1 | rain:Band1"
            })
    void refusesWhatItCannotTell(String fitted, String offered) {
        assertThatThrownBy(() -> matched(fitted, offered))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--project-labels");
    }
}
