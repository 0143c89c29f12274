package lore.core.records;

import java.util.List;

/** The columns that disambiguated.csv adds to a record's own, in order. */
public final class ResultColumns {
    public static final String FINAL_TAXON = "final_taxon";

    /** A {@link Method}'s word. */
    public static final String METHOD = "disambiguation_method";

    /** See {@link RangeLabels}. */
    public static final String SUGGESTED_NAMES = "suggested_names";

    public static final String ML_PREDICTION = "ml_prediction";
    public static final String ML_CONFIDENCE = "ml_confidence";
    public static final String ML_CANDIDATE_MATCH = "ml_candidate_match";
    public static final String HAS_NODATA = "feat_has_nodata";
    public static final String EXCLUSION_REASON = "exclusion_reason";

    /** The second likeliest taxon, for a record that the model decided. */
    public static final String RUNNER_UP = "runner_up";

    /** The share of the ensemble's members that chose the same taxon. */
    public static final String MODEL_AGREEMENT = "model_agreement";

    /** Some feature lies outside the values seen in training. */
    public static final String NOVEL_ENVIRONMENT = "novel_environment";

    /** The model's choice had it not been held to the candidates. */
    public static final String ML_FREE_PREDICTION = "ml_free_prediction";

    /** The share of the uncertainty disc that lies in the final taxon's range. */
    public static final String RANGE_SHARE = "range_share";

    public static final String FLAGS = "flags";

    /** Why it has this name, in words. */
    public static final String REASON = "reason";

    /** With a taxon's name, spaces as underscores: that taxon's probability. */
    public static final String PROBABILITY_PREFIX = "p_";

    /** The probability of the final taxon. It follows the probabilities. */
    public static final String CONFIDENCE = "confidence";
    /** The fewest taxa that hold 95% of the probability, likeliest first, joined as in {@link RangeLabels}. */
    public static final String PLAUSIBLE_TAXA = "plausible_taxa";

    /** In {@link #FLAGS}: its disc meets some range, but not that of its name. */
    public static final String CONTRADICTS_MAP = "contradicts_map";

    /** All but the probabilities. */
    public static final List<String> ALL = List.of(
            FINAL_TAXON,
            METHOD,
            SUGGESTED_NAMES,
            ML_PREDICTION,
            ML_CONFIDENCE,
            ML_CANDIDATE_MATCH,
            HAS_NODATA,
            EXCLUSION_REASON,
            RUNNER_UP,
            MODEL_AGREEMENT,
            NOVEL_ENVIRONMENT,
            ML_FREE_PREDICTION,
            RANGE_SHARE,
            FLAGS,
            REASON, CONFIDENCE, PLAUSIBLE_TAXA);

    private ResultColumns() {}

    public static String probability(String taxon) {
        return PROBABILITY_PREFIX + taxon.replace(' ', '_');
    }
}
