package lore.geo.records;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import lore.core.input.DateReader;
import lore.core.input.Degrees;
import lore.core.input.EventDate;
import lore.core.input.Numbers;
import lore.core.input.TableFile;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.records.RecordColumns;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.core.taxa.TaxonSelection;
import lore.gis.tables.TableFiles;

/** The records of a run's source taxa, each with LORE's reading of it. */
public final class SourceRecords {
    /** All that {@link #read} reads. */
    public static final List<Setting<?>> SETTINGS =
            RecordSettings.GROUP.and(RunSettings.OCCURRENCES_FILE, RunSettings.SOURCE_TAXA);

    private SourceRecords() {}

    /** Any spelling of a name to its canonical accepted form. */
    public static UnaryOperator<String> acceptedNames(StageRun run) {
        return name -> ScientificName.parse(name).canonical();
    }

    /** The records' own columns, then those of {@link RecordColumns}. */
    public static Table read(StageRun run) {
        TableFile file =
                TableFiles.open(run.settings().get(RunSettings.OCCURRENCES_FILE).get(0));
        file.warnings().forEach(run::warn);
        TermColumns terms = TermColumns.of(file.table());
        TextColumn all = terms.cells(
                file.table(),
                terms.has(Term.VERBATIM_SCIENTIFIC_NAME) ? Term.VERBATIM_SCIENTIFIC_NAME : Term.SCIENTIFIC_NAME);
        IntFunction<Boolean> wanted =
                all.parsed(TaxonSelection.of(run.settings().get(RunSettings.SOURCE_TAXA))::matches);
        int[] rows = Rows.where(all.size(), wanted::apply);
        Table own = file.table().select(rows);
        int size = rows.length;
        IntFunction<ScientificName> names = all.select(rows).parsed(ScientificName::parse);
        double[] latitudes = Degrees.LATITUDE.column(terms.cells(own, Term.LATITUDE));
        double[] longitudes = Degrees.LONGITUDE.column(terms.cells(own, Term.LONGITUDE));
        TextColumn exclusions = TextColumn.of(
                size,
                row -> Double.isNaN(latitudes[row] + longitudes[row])
                        ? "missing_coordinates"
                        : latitudes[row] == 0 && longitudes[row] == 0 ? "zero_coordinates" : "");
        TextColumn dates = terms.cells(own, Term.EVENT_DATE);
        IntFunction<EventDate> date = dates.parsed(new DateReader(DateReader.orderOf(dates))::read);
        float[] days = new float[size];
        for (int row = 0; row < size; row++) {
            days[row] = date.apply(row).dayOfYear();
            if (!exclusions.isEmpty(row)) {
                latitudes[row] = Double.NaN;
                longitudes[row] = Double.NaN;
            }
        }
        return terms.notedOn(own)
                .with(RecordColumns.ID, terms.cells(own, terms.has(Term.GBIF_ID) ? Term.GBIF_ID : Term.OCCURRENCE_ID))
                .with(RecordColumns.LATITUDE, latitudes)
                .with(RecordColumns.LONGITUDE, longitudes)
                .with(RecordColumns.STATED_UNCERTAINTY, Numbers.column(terms.cells(own, Term.UNCERTAINTY)))
                .with(RecordColumns.DAY_OF_YEAR, days)
                .with(
                        RecordColumns.SOURCE_NAME,
                        TextColumn.of(size, row -> names.apply(row).binomial()))
                .with(
                        RecordColumns.FILED_NAME,
                        TextColumn.of(size, row -> names.apply(row).canonical()))
                .with(RecordColumns.FLAGS, exclusions)
                .with(RecordColumns.DOUBTFUL, new boolean[size])
                .with(RecordColumns.EXCLUSION, exclusions);
    }
}
