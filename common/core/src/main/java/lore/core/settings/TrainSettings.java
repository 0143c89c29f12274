package lore.core.settings;

import java.util.List;

/** Which models are fitted, on what, and how they are tested. */
public final class TrainSettings {
    /** A source of opinion on a record's taxon. ENSEMBLE stands for all the others. */
    public enum Member {
        ENSEMBLE,
        RANGE_RULE,
        NEIGHBOURS,
        LORENET,
        BOOSTED_TREES,
        RANDOM_FOREST,
        REGRESSION
    }

    /** How the members' opinions become one. All but STACKED are biomod2's. */
    public enum Rule {
        STACKED,
        MEAN,
        MEDIAN,
        WEIGHTED_MEAN,
        MODE,
        FREQUENCY
    }

    /** What members are selected and weighted by. */
    public enum Metric {
        ACCURACY,
        F1,
        LOG_LOSS
    }

    /** How records are held out. */
    public enum Design {
        BLOCKS,
        CHECKERBOARD,
        GEOGRAPHIC,
        LEAVE_ONE_OUT,
        LEAVE_GROUP_OUT,
        LATITUDE,
        LONGITUDE,
        ENVIRONMENT,
        COLUMN,
        RANDOM
    }

    /** When new records lead to a new model. */
    public enum Retrain {
        AUTO,
        ALWAYS,
        NEVER
    }

    public static final SettingGroup MODELS = new SettingGroup("Models");

    public static final Setting<List<Member>> MODEL = MODELS.add(
            Setting.choice("model", "The models to combine. lorenet by itself has its published sizes.", Member.class)
                    .many()
                    .orElse("ensemble"));
    public static final Setting<Boolean> TRUST_MAPS = MODELS.add(Setting.flag(
        "trust-maps", "Let nothing overrule a range: a record gets a taxon whose range it meets."));
    public static final Setting<Rule> ENSEMBLE_RULE = MODELS.add(
            Setting.choice("ensemble-rule", "How the models are combined. Only stacked is calibrated.", Rule.class)
                    .orElse("stacked"));
    public static final Setting<Metric> SELECT_METRIC = MODELS.add(Setting.choice(
                    "select-metric",
                    "The score on border records that selects and weighs models, for rules other than stacked.",
                    Metric.class)
            .orElse("accuracy"));
    public static final Setting<Double> SELECT_THRESHOLD = MODELS.add(Setting.number(
            "select-threshold",
            "Keep only models that score above this, or whose log loss is within this of the least.",
            0,
            100));
    public static final Setting<List<String>> EXCLUDE_FEATURES = MODELS.add(Setting.text(
                    "exclude-features",
                    "Features to leave out, such as feat_bio4, or whole streams: numeric, soil, land-cover, date, name.")
            .many()
            .orElse());
    public static final Setting<Boolean> DROP_NODATA =
            MODELS.add(Setting.flag("drop-nodata", "Do not train on records that have a gap in a raster."));
    public static final Setting<Boolean> IMPUTE_NODATA = MODELS.add(Setting.flag(
            "impute-nodata",
            "Train on them with the gap set to the training mean. This is the default, and overrules --drop-nodata."));
    public static final Setting<Retrain> RETRAIN =
            MODELS.add(Setting.choice("retrain", "Whether changed records lead to a new model.", Retrain.class)
                    .orElse("auto"));
    public static final Setting<Double> RETRAIN_THRESHOLD = MODELS.add(Setting.number(
                    "retrain-threshold", "The share of training sites that must change before auto retrains.", 0, 1)
            .orElse("0.05"));

    public static final SettingGroup VALIDATION = new SettingGroup("Validation");

    public static final Setting<Design> DESIGN =
            VALIDATION.add(Setting.choice("validation", "How records are held out.", Design.class)
                    .orElse("blocks"));
    public static final Setting<Integer> FOLDS = VALIDATION.add(Setting.integer(
            "folds",
            "How many folds; for the leave-out designs, the most that are tried. 4 unless given, or 20 for those.",
            2,
            1000));
    public static final Setting<Double> TEST_FRAC = VALIDATION.add(
            Setting.number("test-frac", "The share of records in each fold, in place of --folds.", 0.01, 0.5));
    public static final Setting<Double> BLOCK_KM = VALIDATION.add(Setting.number(
            "block-km", "The side of a block or square; fitted to the records unless given.", 0.01, 20_000));
    public static final Setting<Double> BUFFER_KM = VALIDATION.add(Setting.number(
            "buffer-km",
            "For the leave-out designs, how far training records must be from those tested; half a block unless given.",
            0,
            20_000));
    public static final Setting<String> FOLD_COLUMN = VALIDATION.add(Setting.text(
            "fold-column", "The column that holds the folds or groups, or the feature that environment bands follow."));
    public static final Setting<Boolean> DISTANCE_WEIGHTS = VALIDATION.add(
            Setting.flag("distance-weights", "Weigh a training record by its distance from its neighbours."));

    private TrainSettings() {}
}
