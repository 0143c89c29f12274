package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lore.core.records.RecordColumns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How reading, names and screening bear on a run. */
class SourceRecordsTest {
    private static final String RANGES = """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"sciname": "Hesperomys borealis Sm."},
             "geometry": {"type": "Polygon", "coordinates": [[[-100, 35], [-90, 35], [-90, 48], [-100, 48], [-100, 35]]]}}]}""";

    @TempDir
    Path folder;

    private Object[] command(String csv, String source, Object... flags) throws IOException {
        return new Object[] {
            "geo",
            "--occurrences",
            Files.writeString(folder.resolve("in.csv"), csv),
            "--ranges-file",
            Files.writeString(folder.resolve("ranges.geojson"), RANGES),
            "--source-taxa",
            source,
            "--output",
            folder.resolve("out.parquet"),
            List.of(flags)
        };
    }

    private List<String> cells(String column) {
        return new Results(folder).cells("out.parquet", column);
    }

    @Test
    void doubtfulRecordsAreFlaggedAndKeptButNotTrainedOn() throws IOException {
        Lore.succeed(command("""
                id,species,lat,lon,countryCode,occurrenceStatus,coordinateUncertaintyInMeters,lore_id
                1,Peromyscus vagus,45,-93,US,PRESENT,30,a
                2,Peromyscus vagus,45,-93,US,ABSENT,30,b
                3,Peromyscus vagus,37.09024,-95.712891,US,,301,c
                4,Peromyscus vagus,45,93,US,,,d
                5,Peromyscus vagus,0,0,,,,e
                6,Peromyscus vagus,455123,-93,,,,f
                7,Peromyscus vagus,44,-93,US,,9999,g
                """, "Peromyscus vagus", "--dest-taxa", "Hesperomys borealis"));
        assertThat(cells(RecordColumns.FLAGS))
                .containsExactly(
                        "",
                        "absence",
                        "country_centroid | default_uncertainty",
                        "outside_country",
                        "zero_coordinates | equal_coordinates",
                        "impossible_coordinates",
                        "default_uncertainty");
        assertThat(cells(RecordColumns.DOUBTFUL))
                .containsExactly("false", "true", "true", "true", "true", "true", "false");
        assertThat(cells(RecordColumns.EXCLUSION))
                .containsExactly("", "", "", "", "zero_coordinates", "impossible_coordinates", "");
        assertThat(cells(RecordColumns.RADIUS)).startsWith("30", "30", "10000");
        assertThat(cells("input_lore_id")).startsWith("a", "b");
    }

    @Test
    void aRecordFiledUnderAnotherSpeciesKeepsBothNames() throws IOException {
        Lore run = Lore.succeed(command("""
                scientificName,verbatimScientificName,lat,lon
                "Peromyscus vagus (L., 1758)",Peromyscus novus,45,-93
                Peromyscus alius,PEROMYSCUS VAGUS MINOR,44,-93
                Peromyscus alius,Peromyscus alius,43,-93
                """, "Peromyscus vagus", "--dest-taxa", "Hesperomys borealis"));
        assertThat(cells("verbatimScientificName")).containsExactly("Peromyscus novus", "PEROMYSCUS VAGUS MINOR");
        assertThat(cells(RecordColumns.FILED_NAME)).containsExactly("Peromyscus vagus", "Peromyscus alius");
        assertThat(cells(RecordColumns.FLAGS)).containsExactly("name_disagreement", "name_disagreement");
        assertThat(run.err()).contains("another verbatim name (Peromyscus novus)");
    }

    @Test
    void aChecklistFindsRecordsAndRangesUnderTheirSynonyms() throws IOException {
        String csv =
                "id,species,lat,lon\n1,Mus vagus,45,-93\n2,Peromyscus vagos,44,-93\n3,peromyscus_vagus,43,-93\n4,Mus alius,42,-93\n";
        Path checklist = Files.writeString(
                folder.resolve("list.csv"),
                "name,acceptedName\nMus vagus,Peromyscus vagus\nHesperomys borealis,Peromyscus borealis\n");
        Lore.succeed(command(csv, "Peromyscus vagus", "--dest-taxa", "Peromyscus borealis", "--checklist", checklist));
        assertThat(cells("id")).containsExactly("1", "2", "3");
        assertThat(cells(RecordColumns.SOURCE_NAME)).containsOnly("Peromyscus vagus");
        assertThat(cells("suggested_names")).containsOnly("Peromyscus borealis");

        assertThat(Lore.succeed(command(csv, "Peromyscus vagus", "--dest-taxa", "Hesperomys borealis"))
                        .err())
                .contains("Records named Peromyscus vagos were left out");
        assertThat(Lore.refusal(command(csv, "Mus vagum", "--dest-taxa", "Hesperomys borealis")))
                .contains("Did you mean Mus vagus?");
    }
}
