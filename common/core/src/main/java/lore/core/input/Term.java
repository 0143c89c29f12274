package lore.core.input;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Darwin Core terms that LORE knows, each with the other headings that people give it, likeliest first. */
public enum Term {
    GBIF_ID("gbifID"),
    OCCURRENCE_ID("occurrenceID", "occurrence recordid coreid id observationid uuid guid"),
    CATALOG_NUMBER("catalogNumber", "cataloguenumber catalogno catno"),
    INSTITUTION_CODE("institutionCode"),
    COLLECTION_CODE("collectionCode"),
    DATASET_KEY("datasetKey"),
    DATASET_NAME("datasetName"),
    BASIS_OF_RECORD("basisOfRecord"),
    SCIENTIFIC_NAME(
            "scientificName",
            "sciname scientific taxonname speciesname latinname binomial scrubbedspeciesbinomial acceptedname nomecientifico nombrecientifico nomscientifique taxon name"),
    VERBATIM_SCIENTIFIC_NAME("verbatimScientificName", "scientificnameoriginal nameasentered"),
    AUTHORSHIP("scientificNameAuthorship", "scientificnameauthor"),
    KINGDOM("kingdom", "reino"),
    PHYLUM("phylum", "filo"),
    CLASS("class", "classe"),
    ORDER("order", "ordem orden"),
    FAMILY("family", "familia famille"),
    GENUS("genus", "genero"),
    /** GBIF's column of binomials. Hand-kept sheets put the epithet alone under this heading. */
    SPECIES("species", "especie espece"),
    SPECIFIC_EPITHET("specificEpithet", "epithet"),
    INFRASPECIFIC_EPITHET("infraspecificEpithet", "subspecies"),
    TAXON_RANK("taxonRank"),
    IDENTIFICATION_QUALIFIER("identificationQualifier"),
    LATITUDE(
            "decimalLatitude",
            "latitude decimallat lat latitudey latdd ddlat declat latdec latitudedd latitud latitudedecimal ywgs84 y northing utmy yutm utmn utmnorthing verbatimlatitude"),
    LONGITUDE(
            "decimalLongitude",
            "longitude decimallon lon long lng longitudex londd longdd ddlon ddlong declon declong londec longitudedd longitud longitudedecimal xwgs84 x easting utmx xutm utme utmeasting verbatimlongitude"),
    GEODETIC_DATUM("geodeticDatum"),
    UNCERTAINTY(
            "coordinateUncertaintyInMeters",
            "coordinateuncertaintyinmetres coordinateuncertainty publicpositionalaccuracy positionalaccuracy uncertaintym uncertainty accuracym"),
    COORDINATE_PRECISION("coordinatePrecision"),
    EVENT_DATE(
            "eventDate",
            "observedon date datecollected collectiondate observationdate dateobserved datadoregistro fecha verbatimeventdate"),
    YEAR("year", "yearcollected yr ano"),
    MONTH("month", "monthcollected mo mes"),
    DAY("day", "daycollected dy dia"),
    COUNTRY_CODE("countryCode", "iso2 isoa2 countryiso iso3"),
    COUNTRY("country", "countryparsed countryname pais pays"),
    STATE_PROVINCE("stateProvince", "state province stateparsed estadoprovincia"),
    COUNTY("county"),
    LOCALITY("locality", "placeguess localidade localidad localitysite"),
    TDWG_LEVEL_4("tdwgLevel4", "level4cod tdwg4 tdwgcode tdwg"),
    OCCURRENCE_STATUS("occurrenceStatus"),
    INDIVIDUAL_COUNT("individualCount"),
    ESTABLISHMENT_MEANS("establishmentMeans"),
    DEGREE_OF_ESTABLISHMENT("degreeOfEstablishment"),
    CAPTIVE("captiveCultivated"),
    SEX("sex"),
    RECORDED_BY("recordedBy", "collector"),
    IDENTIFIED_BY("identifiedBy"),
    LICENSE("license", "licence"),
    HAS_GEOSPATIAL_ISSUE("hasGeospatialIssue", "hasgeospatialissues"),
    ISSUE("issue", "issues");

    private static final Pattern NAMESPACE = Pattern.compile("^(https?://.*[/#]|(?i:dwc|dcterms|dc|gbif|idigbio)[:.])");
    private static final Pattern UNIT =
            Pattern.compile("(?i)[(\\[]\\s*(m|dd|°|deg|degrees|decimal( degrees)?|wgs ?84)\\s*[)\\]]\\s*$");
    private static final Map<String, Term> BY_KEY = new HashMap<>();

    static {
        Stream.of(values()).forEach(term -> term.keys().forEach(key -> BY_KEY.put(key, term)));
    }

    private final String spelling;
    private final String aliases;

    Term(String spelling) {
        this(spelling, "");
    }

    Term(String spelling, String aliases) {
        this.spelling = spelling;
        this.aliases = aliases;
    }

    /** As Darwin Core writes it. */
    public String spelling() {
        return spelling;
    }

    /** The term that a heading stands for, whatever its case, spacing, accents and namespace. */
    public static Optional<Term> ofHeading(String heading) {
        return Optional.ofNullable(BY_KEY.get(keyOf(heading)));
    }

    /** The heading that stands for this term best. */
    public Optional<String> among(List<String> headings) {
        List<String> keys = keys();
        return headings.contains(spelling)
                ? Optional.of(spelling)
                : headings.stream()
                        .filter(heading -> keys.contains(keyOf(heading)))
                        .min(Comparator.comparingInt(heading -> keys.indexOf(keyOf(heading))));
    }

    private List<String> keys() {
        return List.of((CellText.key(spelling) + " " + aliases).strip().split(" +", -1));
    }

    private static String keyOf(String heading) {
        return CellText.key(UNIT.matcher(NAMESPACE.matcher(heading.strip()).replaceFirst(""))
                .replaceFirst(""));
    }
}
