package lore.predict.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;

class RedeterminationsTest {
    @Test
    void aRecordThatAlreadyBoreItsNameKeepsItsDeterminer() {
        Table records = Table.EMPTY
                .with("scientificName", TextColumn.of("Aus bus", "Aus cus"))
                .with("identifiedBy", TextColumn.of("Herbarium", "Herbarium"))
                .with(RecordColumns.ID, TextColumn.of("1", "2"))
                .with(RecordColumns.SOURCE_NAME, TextColumn.of("Aus bus", "Aus cus"))
                .with(ResultColumns.FINAL_TAXON, TextColumn.of("Aus cus", "Aus cus"))
                .with(ResultColumns.METHOD, TextColumn.of("region", "identified"))
                .with(ResultColumns.REASON, TextColumn.of("Why.", "Why."))
                .with(ResultColumns.ML_CONFIDENCE, new float[] {Float.NaN, Float.NaN});
        for (String name : List.of(
                RecordColumns.LATITUDE,
                RecordColumns.LONGITUDE,
                RecordColumns.RADIUS,
                RecordColumns.STATED_UNCERTAINTY)) {
            records = records.with(name, new double[] {Double.NaN, 1});
        }

        Table archive = new Redeterminations(records, new boolean[2], "").asDarwinCore();

        assertThat(identification(archive, 0))
                .containsExactly("LORE", "Aus bus, det. Herbarium", "Named by LORE (method: region). Why.");
        assertThat(identification(archive, 1))
                .containsExactly("Herbarium", "", "Not renamed by LORE (method: identified). Why.");
    }

    private static Stream<String> identification(Table archive, int row) {
        return Stream.of("identifiedBy", "previousIdentifications", "identificationRemarks")
                .map(term -> archive.text(term).text(row));
    }
}
