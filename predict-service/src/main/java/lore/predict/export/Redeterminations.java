package lore.predict.export;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.records.Method;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;

/** Results as Darwin Core occurrences: the new name is the identification, and the old one a previous identification. */
final class Redeterminations {
    /** Terms that a new name leaves true, and that pass through under their own heading. */
    private static final List<String> CARRIED = List.of(
            ("otherCatalogNumbers recordNumber fieldNumber lifeStage preparations typeStatus occurrenceRemarks associatedSequences"
                            + " eventTime verbatimEventDate habitat samplingProtocol continent island municipality verbatimLocality verbatimElevation"
                            + " minimumElevationInMeters maximumElevationInMeters minimumDepthInMeters maximumDepthInMeters georeferencedBy georeferenceRemarks"
                            + " elevation elevationAccuracy depth depthAccuracy rightsHolder references")
                    .split(" ", -1));

    /** The same, under whatever heading the user gave them. */
    private static final List<Term> MAPPED = List.of(
            Term.GBIF_ID,
            Term.DATASET_KEY,
            Term.DATASET_NAME,
            Term.INSTITUTION_CODE,
            Term.COLLECTION_CODE,
            Term.CATALOG_NUMBER,
            Term.LICENSE,
            Term.KINGDOM,
            Term.PHYLUM,
            Term.CLASS,
            Term.ORDER,
            Term.FAMILY,
            Term.COORDINATE_PRECISION,
            Term.EVENT_DATE,
            Term.YEAR,
            Term.MONTH,
            Term.DAY,
            Term.COUNTRY_CODE,
            Term.COUNTRY,
            Term.STATE_PROVINCE,
            Term.COUNTY,
            Term.LOCALITY,
            Term.OCCURRENCE_STATUS,
            Term.INDIVIDUAL_COUNT,
            Term.ESTABLISHMENT_MEANS,
            Term.SEX,
            Term.RECORDED_BY);

    private final Table records;
    private final TermColumns terms;
    private final boolean[] blurred;
    private final String blurring;
    private final TextColumn taxa;
    private final TextColumn methods;

    Redeterminations(Table records, boolean[] blurred, String blurring) {
        this.records = records;
        this.terms = TermColumns.of(records);
        this.blurred = blurred;
        this.blurring = blurring;
        this.taxa = records.text(ResultColumns.FINAL_TAXON);
        this.methods = records.text(ResultColumns.METHOD);
    }

    /** Each column is named for its term, and the first is occurrenceID. */
    Table asDarwinCore() {
        TextColumn basis = terms.cells(records, Term.BASIS_OF_RECORD);
        Table table = Table.EMPTY
                .with("occurrenceID", identifiers())
                .with("basisOfRecord", column(row -> either(basis.text(row), "Occurrence")))
                .with(identification())
                .with(position());
        for (Term term : MAPPED) {
            table = terms.has(term) ? table.with(term.spelling(), terms.cells(records, term)) : table;
        }
        return table.with(records.only(CARRIED.stream().filter(records::has).toList()));
    }

    /** An archive's identifiers have to be distinct, so one that repeats is numbered. */
    private TextColumn identifiers() {
        TextColumn own = terms.cells(records, Term.OCCURRENCE_ID);
        TextColumn ids = records.text(RecordColumns.ID);
        Set<String> taken = new HashSet<>();
        Map<String, Integer> repeats = new HashMap<>();
        return column(row -> {
            String wanted = either(own.text(row), ids.text(row));
            String id = wanted;
            while (!taken.add(id)) {
                id = wanted + "#" + (1 + repeats.merge(wanted, 1, Integer::sum));
            }
            return id;
        });
    }

    private Table identification() {
        TextColumn verbatim = terms.cells(records, Term.VERBATIM_SCIENTIFIC_NAME);
        TextColumn filed = terms.cells(records, Term.SCIENTIFIC_NAME);
        TextColumn source = records.text(RecordColumns.SOURCE_NAME);
        IntFunction<String> old = row -> either(verbatim.text(row), either(filed.text(row), source.text(row)));
        TextColumn names = column(row -> either(taxa.text(row), old.apply(row)));
        IntFunction<ScientificName> parts = names.parsed(ScientificName::parse);
        TextColumn previous = own("previousIdentifications");
        TextColumn earlierRemarks = own("identificationRemarks");
        TextColumn identifiers = terms.cells(records, Term.IDENTIFIED_BY);
        IntFunction<String> superseded =
                row -> old.apply(row) + (identifiers.isEmpty(row) ? "" : ", det. " + identifiers.text(row));
        IntFunction<String> remarks = remarks();
        return Table.EMPTY
                .with("scientificName", names)
                .with("genus", column(row -> parts.apply(row).genus()))
                .with("specificEpithet", column(row -> parts.apply(row).specificEpithet()))
                .with("verbatimIdentification", column(old))
                .with(
                        "previousIdentifications",
                        column(row -> listed(keepsItsName(row) ? "" : superseded.apply(row), previous.text(row))))
                .with(
                        "identifiedBy",
                        column(row -> keepsItsName(row) ? identifiers.text(row) : isConfirmed(row) ? "" : "LORE"))
                .with(
                        "identificationVerificationStatus",
                        column(row -> keepsItsName(row) ? "" : isConfirmed(row) ? "verified" : "unverified"))
                .with("identificationRemarks", column(row -> listed(remarks.apply(row), earlierRemarks.text(row))));
    }

    private IntFunction<String> remarks() {
        TextColumn reasons = records.text(ResultColumns.REASON);
        float[] confidences = records.floats(ResultColumns.ML_CONFIDENCE);
        return row -> (keepsItsName(row) ? "Not renamed by LORE (" : "Named by LORE (")
                + "method: " + methods.text(row)
                + (Float.isNaN(confidences[row]) || isConfirmed(row)
                        ? ""
                        : Text.format("; probability: %.2f", confidences[row]))
                + "). " + reasons.text(row);
    }

    private Table position() {
        double[] latitudes = records.doubles(RecordColumns.LATITUDE);
        double[] stated = records.doubles(RecordColumns.STATED_UNCERTAINTY);
        double[] radii = records.doubles(RecordColumns.RADIUS);
        TextColumn generalised = own("dataGeneralizations");
        return Table.EMPTY
                .with("decimalLatitude", latitudes)
                .with("decimalLongitude", records.column(RecordColumns.LONGITUDE))
                .with("geodeticDatum", column(row -> Double.isNaN(latitudes[row]) ? "" : "EPSG:4326"))
                .with(
                        "coordinateUncertaintyInMeters",
                        IntStream.range(0, stated.length)
                                .mapToDouble(row -> blurred[row] ? radii[row] : stated[row])
                                .toArray())
                .with("dataGeneralizations", column(row -> blurred[row] ? blurring : generalised.text(row)));
    }

    /** It got no name, or already bore a new one, so the identification is not LORE's. */
    private boolean keepsItsName(int row) {
        return taxa.isEmpty(row) || methods.text(row).equals("identified");
    }

    private boolean isConfirmed(int row) {
        return methods.text(row).equals(Method.CONFIRMED.word());
    }

    private TextColumn own(String heading) {
        return records.has(heading) ? records.text(heading) : column(row -> "");
    }

    private TextColumn column(IntFunction<String> cell) {
        return TextColumn.of(records.size(), cell);
    }

    private static String either(String first, String second) {
        return first.isBlank() ? second : first;
    }

    private static String listed(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + " | " + second;
    }
}
