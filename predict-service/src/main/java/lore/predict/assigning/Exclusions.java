package lore.predict.assigning;

import lore.core.records.RangeLabels;

/** Why a record gets no name: a code for the exclusion_reason column, and a sentence for people. */
final class Exclusions {
    static final String TOO_FAR = "too_far_from_ranges";
    static final String NO_RANGE = "no_range";
    static final String NODATA = "nodata";
    static final String NO_MODEL = "too_few_training_records";

    private Exclusions() {}

    static String inWords(String code) {
        return switch (code) {
            case TOO_FAR -> "It is farther than --max-range-distance-km from every range.";
            case NO_RANGE -> "None of the taxa that it may become has a range.";
            case NODATA -> "It is ambiguous and has a gap in a raster, and --exclude-nodata was given.";
            case NO_MODEL -> "The maps do not settle it, and there were too few records to train a model.";
            case RangeLabels.EXCESSIVE_UNCERTAINTY -> "Its coordinate uncertainty is above --uncertainty-ceiling.";
            default -> "It cannot be placed: " + code.replace('_', ' ') + ".";
        };
    }
}
