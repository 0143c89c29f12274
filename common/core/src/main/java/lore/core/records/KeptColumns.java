package lore.core.records;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.table.Table;

/** Every column that a blurred record keeps. Each is named here, so that a new term or column is withheld until it is. */
final class KeptColumns {
    static final String PLAUSIBLE_TAXA = "plausible_taxa";

    private static final Map<Term, ValueKind> TERMS = Map.ofEntries(
            entry(Term.GBIF_ID, ValueKind.IDENTIFIER),
            entry(Term.OCCURRENCE_ID, ValueKind.IDENTIFIER),
            entry(Term.CATALOG_NUMBER, ValueKind.IDENTIFIER),
            entry(Term.DATASET_KEY, ValueKind.IDENTIFIER),
            entry(Term.INSTITUTION_CODE, ValueKind.PROPER_NAME),
            entry(Term.COLLECTION_CODE, ValueKind.PROPER_NAME),
            entry(Term.DATASET_NAME, ValueKind.PROPER_NAME),
            entry(Term.IDENTIFIED_BY, ValueKind.PROPER_NAME),
            entry(Term.SCIENTIFIC_NAME, ValueKind.SCIENTIFIC_NAME),
            entry(Term.VERBATIM_SCIENTIFIC_NAME, ValueKind.SCIENTIFIC_NAME),
            entry(Term.SPECIES, ValueKind.SCIENTIFIC_NAME),
            entry(Term.AUTHORSHIP, ValueKind.AUTHORSHIP),
            entry(Term.KINGDOM, ValueKind.NAME_PART),
            entry(Term.PHYLUM, ValueKind.NAME_PART),
            entry(Term.CLASS, ValueKind.NAME_PART),
            entry(Term.ORDER, ValueKind.NAME_PART),
            entry(Term.FAMILY, ValueKind.NAME_PART),
            entry(Term.GENUS, ValueKind.NAME_PART),
            entry(Term.SPECIFIC_EPITHET, ValueKind.NAME_PART),
            entry(Term.INFRASPECIFIC_EPITHET, ValueKind.SCIENTIFIC_NAME),
            entry(Term.EVENT_DATE, ValueKind.DATE),
            entry(Term.YEAR, ValueKind.YEAR),
            entry(Term.MONTH, ValueKind.MONTH),
            entry(Term.DAY, ValueKind.SMALL_NUMBER),
            entry(Term.INDIVIDUAL_COUNT, ValueKind.SMALL_NUMBER),
            entry(Term.COUNTRY_CODE, ValueKind.REGION),
            entry(Term.COUNTRY, ValueKind.REGION),
            entry(Term.STATE_PROVINCE, ValueKind.REGION),
            entry(Term.BASIS_OF_RECORD, ValueKind.CONTROLLED_TERMS),
            entry(Term.TAXON_RANK, ValueKind.CONTROLLED_TERMS),
            entry(Term.IDENTIFICATION_QUALIFIER, ValueKind.CONTROLLED_TERMS),
            entry(Term.OCCURRENCE_STATUS, ValueKind.CONTROLLED_TERMS),
            entry(Term.ESTABLISHMENT_MEANS, ValueKind.CONTROLLED_TERMS),
            entry(Term.DEGREE_OF_ESTABLISHMENT, ValueKind.CONTROLLED_TERMS),
            entry(Term.CAPTIVE, ValueKind.CONTROLLED_TERMS),
            entry(Term.SEX, ValueKind.CONTROLLED_TERMS),
            entry(Term.LICENSE, ValueKind.LICENCE));

    private static final Map<String, ValueKind> HEADINGS = Map.ofEntries(
            entry(RecordColumns.ID, ValueKind.IDENTIFIER),
            entry("publishingOrgKey", ValueKind.IDENTIFIER),
            entry("taxonKey", ValueKind.IDENTIFIER),
            entry("speciesKey", ValueKind.IDENTIFIER),
            entry("rightsHolder", ValueKind.PROPER_NAME),
            entry("typeStatus", ValueKind.CONTROLLED_TERMS),
            entry("confidence", ValueKind.PROBABILITY),
            entry("audit_chance", ValueKind.PROBABILITY));

    /** LORE fills these with taxa, numbers and words of its own. */
    private static final Set<String> RESULTS = Set.of(
            RecordColumns.SOURCE_NAME,
            RecordColumns.FILED_NAME,
            RecordColumns.DAY_OF_YEAR,
            ResultColumns.FINAL_TAXON,
            ResultColumns.METHOD,
            ResultColumns.SUGGESTED_NAMES,
            ResultColumns.ML_PREDICTION,
            ResultColumns.ML_CONFIDENCE,
            ResultColumns.ML_CANDIDATE_MATCH,
            ResultColumns.HAS_NODATA,
            ResultColumns.EXCLUSION_REASON,
            ResultColumns.RUNNER_UP,
            ResultColumns.MODEL_AGREEMENT,
            ResultColumns.NOVEL_ENVIRONMENT,
            ResultColumns.ML_FREE_PREDICTION,
            PLAUSIBLE_TAXA);

    private final Map<String, ValueKind> kinds = new HashMap<>(HEADINGS);
    private final List<String> own;

    KeptColumns(Table records, TermColumns terms) {
        TERMS.forEach((term, kind) -> terms.column(term).ifPresent(name -> kinds.put(name, kind)));
        own = RecordColumns.own(records);
    }

    /** Whether LORE wrote the column, and all of it may be kept. */
    boolean isResult(String name) {
        return RESULTS.contains(name) || (name.startsWith(ResultColumns.PROBABILITY_PREFIX) && !own.contains(name));
    }

    /** What any other column's values must be, to be kept; empty when none is kept. */
    Optional<ValueKind> kindOf(String name) {
        return Optional.ofNullable(kinds.get(name));
    }
}
