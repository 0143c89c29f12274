package lore.predict.richness;

/** What a species counts for in a cell that it fills. */
enum Weighting {
    EQUAL("Species richness", "Species"),
    THREAT("Richness weighted by threat", "Sum of threat weights"),
    LISTED_RANGE("Range rarity, by listed range", "Sum of 1 / km² of range"),
    MODELLED_RANGE("Range rarity, by range on the map", "Sum of 1 / km² of range");

    private final String title;
    private final String key;

    Weighting(String title, String key) {
        this.title = title;
        this.key = key;
    }

    String title() {
        return title;
    }

    String key() {
        return key;
    }

    /** NaN when it is not known. */
    double of(Listing listing, double modelledKm2) {
        return switch (this) {
            case EQUAL -> 1;
            case THREAT -> listing.threat();
            case LISTED_RANGE -> 1 / listing.rangeKm2();
            case MODELLED_RANGE -> modelledKm2 > 0 ? 1 / modelledKm2 : 0;
        };
    }
}
