package lore.gis.ranges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.gis.GdalTools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeFileTest {
    @TempDir
    Path folder;

    private Path ranges(String name, String... options) throws Exception {
        Path table = Files.writeString(folder.resolve("drawn.csv"), """
                SciName,WKT
                Aus bus,"POLYGON((10 50, 11 50, 11 51, 10 51, 10 50))"
                Aus o'cus,"POLYGON((12 50, 13 50, 13 51, 12 51, 12 50))"
                Aus bus,"POLYGON((10.5 50, 11.5 50, 11.5 51, 10.5 51, 10.5 50))"
                Dus eus,"POLYGON((9 49, 9.1 49, 9 49.1, 9 49))"
                """);
        Path file = folder.resolve(name);
        GdalTools.run(
                "",
                Stream.concat(Stream.of("ogr2ogr", file, table, "-select", "SciName"), Stream.of(options))
                        .toArray());
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "r.gpkg,EPSG:4326",
        "r.shp,EPSG:32632",
        "r.geojson,EPSG:4326",
        "r.shp.zip,EPSG:3035",
        "r.fgb,EPSG:4258",
        "r.gml,EPSG:4326",
        "r.gml,EPSG:3035",
        "r.gmt,EPSG:4326",
        "r.jml,EPSG:4326"
    })
    void readsTheWantedTaxaAsOneOutlineEach(String name, String crs) throws Exception {
        Path file = ranges(name, "-s_srs", "EPSG:4326", "-t_srs", crs, "-segmentize", "0.01");

        RangeFile read = RangeFile.read(file, "sciname", taxon -> taxon, taxon -> taxon.startsWith("Aus"));

        assertThat(read.ranges()).containsOnlyKeys("Aus bus", "Aus o'cus");
        assertThat(read.ranges().get("Aus bus").getArea()).isCloseTo(1.5, within(1e-4));
        assertThat(read.ranges().get("Aus bus").getCentroid().getX()).isCloseTo(10.75, within(1e-4));
        assertThat(read.allTaxa()).contains("Dus eus");
    }

    @Test
    void aWrongColumnIsAnsweredWithTheRightOnes() throws Exception {
        Path file = ranges("r.gpkg");

        assertThatThrownBy(() -> RangeFile.read(file, "binomial", taxon -> taxon, taxon -> true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("r.gpkg", "SciName", "--name-col");
    }

    @Test
    void metresWithNoCoordinateSystemAreRefused() throws Exception {
        Path file = ranges("r.shp", "-s_srs", "EPSG:4326", "-t_srs", "EPSG:32632");
        Files.delete(folder.resolve("r.prj"));

        assertThatThrownBy(() -> RangeFile.read(file, "sciname", taxon -> taxon, taxon -> true))
                .hasMessageContaining("not degrees");
    }
}
