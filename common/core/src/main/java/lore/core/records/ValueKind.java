package lore.core.records;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.input.CellText;
import lore.core.input.DateReader;
import lore.core.input.EventDate;
import lore.core.taxa.ScientificName;

/**
 * What a column promises to hold. Real records have directions under stateProvince and coordinates in identifiers, so
 * a heading alone does not make a value safe to publish.
 */
enum ValueKind {
    IDENTIFIER,
    /** Of a person, an institution, a collection or a dataset. */
    PROPER_NAME,
    SCIENTIFIC_NAME,
    AUTHORSHIP,
    /** One word of a name: a family, a genus or an epithet. */
    NAME_PART,
    /** A country, or one of its first-level divisions. */
    REGION,
    DATE,
    YEAR,
    MONTH,
    /** A day of the month, or a count. */
    SMALL_NUMBER,
    PROBABILITY,
    /** Terms of Darwin Core's vocabularies, such as PRESERVED_SPECIMEN, native or Holotype. */
    CONTROLLED_TERMS,
    LICENCE;

    private static final int LONGEST = 200;

    /** Decimal degrees in a pair, degrees and minutes, UTM or MGRS, or a British grid reference. */
    private static final Pattern COORDINATES = Pattern.compile(String.join(
            "|",
            "(?<![\\d.])\\d{1,3}[.,]\\d{2,}[^\\d.]{1,12}\\d{1,3}[.,]\\d{2,}(?![\\d.])",
            "\\d\\s*[°º]|\\d['′]\\s*\\d",
            "(?i:(?<![a-z])(lat(itude)?|lon(g|gitude)?|utm)[\\s:=_-]*\\d)",
            "\\d{2}[ ._]?\\d{2,6} ?[NS][ ,_-]*\\d{1,3}[ ._]?\\d{2,6} ?[EW](?![A-Za-z0-9])",
            "(?<!\\d)\\d{6}\\s?[mE]*[ ,_]+\\d{7}(?!\\d)",
            "\\b\\d{1,2}[C-X] ?[A-Z]{2} ?\\d{3,5} ?\\d{3,5}\\b",
            "\\b[HNOST][A-Z] (\\d{3} \\d{3}|\\d{4} \\d{4}|\\d{5} \\d{5})\\b"));

    /** A distance, a bearing, or a word that directions are given with. */
    private static final Pattern DIRECTIONS =
            Pattern.compile("(?iU)\\d\\s*(km|mi|miles?|m|met(er|re)s?|ft|feet|yds?|yards)\\b"
                    + "|\\b([nsew]{1,3}|north|south|east|west|norte|sur|sul|nord|sud|oeste|ouest)\\.? (of|from|de|von)\\b"
                    + "|\\b(near|nr|behind|beside|along|across|between|below|above|opposite|junction|road|roadside|rd|hwy|highway"
                    + "|route|trail|cerca|perto|près|bei|carretera|camino|estrada|rodovia)\\b");

    private static final Pattern CAPITALISED_WORDS = Pattern.compile(
            "(?U)(?:(?:(?:d'|l')?\\p{Lu}[\\p{L}\\p{M}'’-]*+|(?:1[5-9]|20)\\d\\d[a-z]?|et|al|ex|in|f|fil|and|y|da|de|del|den|der|do|dos|du|la|le|van|von)"
                    + "(?![\\p{L}\\d])|[\\s.,;&()\\[\\]-])++");

    private static final Pattern TERM = Pattern.compile(String.join(
            "|",
            "(preserved|fossil|living)?specimen|(human|machine)?observation|material(sample|citation|entity)|occurrence|literature",
            "present|absent|(not)?detected|doubtful|uncertain|unknown|undetermined|indeterminate|other",
            "native(reintroduced|endemic)?|introduced(assistedcolonisation)?|vagrant|naturali[sz]ed|invasive|managed|wild",
            "captive|cultivated|released|failing|casual|reproducing|established|colonising|widespreadinvasive",
            "male|female|hermaphrodite|mixed|[mfu]|true|false|yes|no|[tyn01]",
            "(sub|super)?(kingdom|phylum|class|order|family|tribe|genus|species|variety|forma?)|unranked|hybrid|infraspecificname",
            "cf|aff|nr|spp?|sl|sstr|ssp|subsp|var",
            "(holo|para|iso|syn|lecto|neo|allo|topo|epi|co|ex|nota){0,3}type|originalmaterial"));

    private static final Pattern OTHER_LICENCE = Pattern.compile(
            "(https?(www)?creativecommonsorglicenses|cc)by(nc)?(sa|nd)?(\\d\\d)?(legalcode)?|allrightsreserved|unspecified|unsupported");

    private static final DateReader DATES = new DateReader(DateReader.Order.DAY_FIRST);

    boolean accepts(String cell) {
        String text = CellText.trim(cell);
        if (text.length() > LONGEST) {
            return false;
        }
        return switch (this) {
            case IDENTIFIER -> words(text) <= 4 && !describesAPlace(text);
            case PROPER_NAME -> !describesAPlace(text);
            case SCIENTIFIC_NAME -> isScientificName(text);
            case AUTHORSHIP -> CAPITALISED_WORDS.matcher(text).matches() && !describesAPlace(text);
            case NAME_PART -> text.matches("\\p{L}+(-\\p{L}+)?");
            case REGION -> RegionNames.contains(text);
            case DATE -> isDate(DATES.read(text)) || isDate(new DateReader(DateReader.Order.MONTH_FIRST).read(text));
            case YEAR -> text.matches("(\\d\\d|(1[5-9]|20)\\d\\d)(\\.0)?");
            case MONTH -> text.length() <= 10 && !text.contains("-") && isDate(DateReader.read("2000", text, ""));
            case SMALL_NUMBER -> text.matches("\\d{1,5}(\\.0)?");
            case PROBABILITY -> text.matches("0(\\.\\d+)?|1(\\.0+)?|\\d(\\.\\d+)?[eE]-\\d+");
            case CONTROLLED_TERMS ->
                Stream.of(text.split("[;|,]", -1))
                        .allMatch(term -> TERM.matcher(CellText.key(term)).matches());
            case LICENCE ->
                Licence.parse(text).isPresent()
                        || OTHER_LICENCE.matcher(CellText.key(text)).matches();
        };
    }

    private static boolean isDate(EventDate date) {
        return date.status() == EventDate.Status.READ || date.status() == EventDate.Status.NO_CENTURY;
    }

    /** Once the name's own parts are taken out, only authors and a year may be left. */
    private static boolean isScientificName(String text) {
        ScientificName name = ScientificName.parse(text);
        String rest = CellText.unaccented(text).replace('_', ' ');
        for (String part : name.canonical().split(" ", -1)) {
            rest = rest.replaceFirst("(?i)\\b" + Pattern.quote(part) + "\\b", " ");
        }
        rest = rest.replaceAll("\\b(cf|aff|spp?|ssp|subsp|var|subvar|forma|nov|s\\. ?(l|str)|x)\\b|[×?]", " ");
        return !describesAPlace(text) && (rest.isBlank() || AUTHORSHIP.accepts(rest + "."));
    }

    /** Without a space, as in a catalogue number that ends in 12M, text is not taken for directions. */
    private static boolean describesAPlace(String text) {
        String spaced = text.replace('_', ' ');
        return COORDINATES.matcher(text).find()
                || (words(spaced) > 1 && DIRECTIONS.matcher(spaced).find());
    }

    private static long words(String text) {
        return 1
                + text.chars().filter(letter -> CellText.isSpace((char) letter)).count();
    }
}
