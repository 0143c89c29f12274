package lore.core.screening;

import java.util.Locale;

/** The tests that a record can fail. One that fails several is put on the pile of the first. */
public enum Check {
    MISSING_COORDINATES(Pile.COORDINATES, Weight.DOUBTFUL, "a coordinate is missing"),
    IMPOSSIBLE_COORDINATES(Pile.COORDINATES, Weight.DOUBTFUL, "the coordinates are unreadable or off the globe"),
    ZERO_COORDINATES(Pile.COORDINATES, Weight.DOUBTFUL, "a coordinate is zero, or both nearly are"),
    EQUAL_COORDINATES(Pile.COORDINATES, Weight.DOUBTFUL, "latitude and longitude are the same number"),
    UNKNOWN_COUNTRY(Pile.ISO2, Weight.DISCARDED, "the country code is not one of ISO 3166"),
    GEOSPATIAL_ISSUE(Pile.ISSUES, Weight.DOUBTFUL, "GBIF reports a geospatial issue"),
    OUTSIDE_COUNTRY(Pile.POLYGON, Weight.DOUBTFUL, "the point is outside its stated country"),
    OUTSIDE_TDWG(Pile.POLYGON, Weight.DOUBTFUL, "the point is outside its stated TDWG unit"),
    SEA(Pile.POLYGON, Weight.DISCARDED, "the point is at sea"),
    OUTSIDE_MASK(Pile.RASTER, Weight.DOUBTFUL, "the point is outside every raster mask"),
    COUNTRY_CENTROID(Pile.COORDINATES, Weight.DOUBTFUL, "the point is a country's centre"),
    CAPITAL(Pile.COORDINATES, Weight.DISCARDED, "the point is in a capital city"),
    GBIF_ADDRESS(Pile.COORDINATES, Weight.DOUBTFUL, "the point is GBIF's office"),
    ESTABLISHMENT_MEANS(
            Pile.ESTABLISHMENT,
            Weight.DOUBTFUL,
            "it is captive or cultivated, or not of the establishmentMeans asked for"),
    ABSENCE(Pile.OTHER, Weight.DOUBTFUL, "it records an absence"),
    OUTLIER(Pile.COORDINATES, Weight.DISCARDED, "it is far from the other records of its species"),
    DUPLICATE(Pile.OTHER, Weight.NOTED, "an earlier record has the same species and place"),
    DEFAULT_UNCERTAINTY(Pile.COORDINATES, Weight.NOTED, "the uncertainty is a known software default"),
    IMPOSSIBLE_DATE(Pile.OTHER, Weight.NOTED, "there is no such date"),
    UNREADABLE_DATE(Pile.OTHER, Weight.NOTED, "the date is unreadable or could be read two ways"),
    MISSING_NAME(Pile.OTHER, Weight.NOTED, "it has no scientific name"),
    UNCERTAIN_NAME(Pile.OTHER, Weight.NOTED, "the name has a qualifier such as cf. or sp."),
    NAME_DISAGREEMENT(Pile.OTHER, Weight.NOTED, "it is filed under another species than its verbatim name"),
    UNMATCHED_NAME(Pile.OTHER, Weight.NOTED, "the checklist has no accepted name for it");

    /** What failing does to a record, unless the user says otherwise. */
    public enum Weight {
        /** It is only flagged. */
        NOTED,
        /** Screening discards it. Many such records are true, so a run, which has range maps to go by, learns from it. */
        DISCARDED,
        /** Screening discards it, and a run names it but does not learn from it. */
        DOUBTFUL
    }

    /** A file of discarded records. All but the last have Biodatascreen's names. */
    public enum Pile {
        ISO2("discarded_iso2.csv"),
        COORDINATES("discarded_coordinates.csv"),
        ISSUES("discarded_geospatialIssues.csv"),
        POLYGON("discarded_polygon.csv"),
        RASTER("discarded_raster.csv"),
        ESTABLISHMENT("no_establishment_means.csv"),
        OTHER("discarded_other.csv");

        private final String file;

        Pile(String file) {
            this.file = file;
        }

        public String file() {
            return file;
        }
    }

    private final Pile pile;
    private final Weight weight;
    private final String meaning;

    Check(Pile pile, Weight weight, String meaning) {
        this.pile = pile;
        this.weight = weight;
        this.meaning = meaning;
    }

    public Pile pile() {
        return pile;
    }

    public Weight weight() {
        return weight;
    }

    /** What is so of a record that fails. */
    public String meaning() {
        return meaning;
    }

    /** Its name in tables: outside_country. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
