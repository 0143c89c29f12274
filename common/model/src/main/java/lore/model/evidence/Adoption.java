package lore.model.evidence;

import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import lore.core.records.EvidenceColumns;
import lore.core.table.Table;

/**
 * How far each dataset has taken up the new names: the chance that its record of a new taxon bears that taxon's name.
 *
 * @param year records from this year on form a period apart from those before it; 0 when dates made no difference
 */
public record Adoption(int year, List<Rate> rates) {
    public static final Adoption NONE = new Adoption(0, List.of());

    public enum Period {
        /** Every record when there is no year to part them, and otherwise the undated ones. */
        ANY,
        BEFORE,
        SINCE;

        public static Period of(double recordYear, int year) {
            return year == 0 || Double.isNaN(recordYear) ? ANY : recordYear < year ? BEFORE : SINCE;
        }
    }

    public record Group(String dataset, Period period) {}

    /** The counts are of sites, anywhere. */
    public record Rate(Group group, double rate, int oldNames, int newNames) {}

    /** For each record. A dataset that was not seen in training is taken to use the old names. */
    public IntToDoubleFunction of(Table records) {
        Map<Group, Double> byGroup = rates.stream().collect(toMap(Rate::group, Rate::rate));
        IntFunction<double[]> byPeriod = records.text(EvidenceColumns.DATASET)
                .parsed(dataset -> Stream.of(Period.values()).mapToDouble(period -> byGroup.getOrDefault(new Group(dataset, period), 0.0)).toArray());
        float[] years = records.floats(EvidenceColumns.YEAR);
        return row -> byPeriod.apply(row)[switch (Period.of(years[row], year)) {
            case ANY -> 0;
            case BEFORE -> 1;
            case SINCE -> 2;
        }];
    }
}
