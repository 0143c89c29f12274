package lore.predict.habitat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lore.core.settings.AfterSplitSettings;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.gis.background.BackgroundDesign;
import lore.gis.raster.RasterWriter;
import lore.model.maxent.Feature;
import lore.model.maxent.Maxent;
import lore.model.validation.Metric;

/** The flags of {@code lore habitat}. */
public final class HabitatOptions {

    public static final SettingGroup DATA = new SettingGroup("Observations");

    public static final Setting<Path> RECORDS =
            DATA.add(Setting.input("records", "A table of observations. With no --response, every row is a presence."));
    public static final Setting<Path> SAVED_MODEL = DATA.add(
            Setting.place("saved-model", "In place of records, a folder that lore habitat wrote: project its models."));
    static final Setting<String> BY =
            DATA.add(Setting.text("by", "Model each value of this column, such as species, into a folder of its own."));
    static final Setting<String> RESPONSE = DATA.add(Setting.text("response", "The column to predict."));
    static final Setting<ResponseType> TYPE = DATA.add(Setting.choice(
            "response-type",
            "Told from the values unless given. With presence, 0 is background and not absence.",
            ResponseType.class));
    static final Setting<List<String>> LEVELS = DATA.add(Setting.text(
                    "levels",
                    "The classes of an ordinal response, lowest first; of a binary one, absence then presence.")
            .many()
            .orElse());
    public static final Setting<List<String>> RASTERS =
            DATA.add(Setting.text("rasters", "Rasters, folders or web addresses that give the variables.")
                    .many()
                    .orElse());
    static final Setting<List<String>> VARIABLES = DATA.add(Setting.text(
                    "variables",
                    "What to predict from. Unless given, every raster band, or with no rasters every other column.")
            .many()
            .orElse());
    static final Setting<List<String>> CATEGORICAL =
            DATA.add(Setting.text("categorical", "Variables whose numbers are class codes.")
                    .many()
                    .orElse());
    static final Setting<List<RowFilter>> WHERE = DATA.add(Setting.of(
                    "where",
                    "Fit only to rows with this value. Values of one column are alternatives.",
                    "COLUMN=VALUE",
                    RowFilter::parse)
            .many()
            .orElse());
    static final Setting<String> WEIGHTS = DATA.add(Setting.text("weights", "A column of weights."));
    static final Setting<Path> EVALUATION =
            DATA.add(Setting.input("evaluation", "A second table, to score the models on."));
    static final Setting<List<RowFilter>> EVALUATE_WHERE = DATA.add(Setting.of(
                    "evaluate-where",
                    "Score on the rows with this value, and do not fit to them.",
                    "COLUMN=VALUE",
                    RowFilter::parse)
            .many()
            .orElse());

    public static final SettingGroup BACKGROUND = SettingGroup.of(
            "Background, for presences alone",
            BackgroundDesign.BIAS,
            BackgroundDesign.AREA,
            BackgroundDesign.HULL_KM,
            BackgroundDesign.RING_KM,
            BackgroundDesign.BBOX);

    static final Setting<Integer> BACKGROUND_POINTS =
            BACKGROUND.add(Setting.integer("background", "How many points to draw.", 10, 1_000_000)
                    .orElse("10000"));
    static final Setting<Path> BACKGROUND_FILE =
            BACKGROUND.add(Setting.input("background-file", "A table of points to use, in place of drawing them."));
    static final Setting<Boolean> TARGET_GROUP = BACKGROUND.add(
            Setting.flag("target-group", "Use the sites of all species' records, which share the collectors' bias."));
    static final Setting<Boolean> OUTSIDE_ENVELOPE = BACKGROUND.add(Setting.flag(
            "outside-envelope", "Only points where some variable is outside the central 95% of the presences."));
    static final Setting<Integer> DRAWS = BACKGROUND.add(
            Setting.integer("draws", "How many backgrounds to draw. A learner's fits to them are averaged.", 1, 100)
                    .orElse("1"));

    public static final SettingGroup MODELS = new SettingGroup("Models");

    public static final Setting<List<AfterSplitSettings.Algorithm>> LEARNERS = MODELS.add(Setting.choice(
                    "learners",
                    "Unless given, an ensemble for presences, and all that apply for other responses.",
                    AfterSplitSettings.Algorithm.class)
            .many()
            .orElse());
    static final Setting<List<LearnerParameter.Value>> PARAMETERS = MODELS.add(Setting.of(
                    "parameters",
                    "Such as forest.trees=500 boosted.depth=4.",
                    "LEARNER.NAME=X",
                    LearnerParameter::parse)
            .many()
            .orElse());
    static final Setting<Boolean> TUNE =
            MODELS.add(Setting.flag("tune", "Try a few parameters for each learner, and keep the best by --metric."));
    static final Setting<List<Ensemble>> ENSEMBLES = MODELS.add(
            Setting.choice("ensembles", "How to combine the learners; all that apply unless given.", Ensemble.class)
                    .many()
                    .orElse());
    static final Setting<Metric> METRIC = MODELS.add(Setting.choice(
            "metric", "Tunes, selects and weighs the learners; AUC, RMSE or accuracy unless given.", Metric.class));
    static final Setting<Double> METRIC_THRESHOLD = MODELS.add(Setting.number(
            "metric-threshold",
            "Combine only learners that score above this, or whose error is within this of the least.",
            -1,
            1e12));
    static final Setting<Boolean> FIT_ONLY = MODELS.add(Setting.flag("fit-only", "Do not cross-validate."));
    static final Setting<Integer> REPEATS = MODELS.add(
            Setting.integer("repeats", "How many times to cross-validate, with the folds dealt anew.", 1, 100)
                    .orElse("1"));
    public static final Setting<Path> EXPORT_FOLDS = MODELS.add(
            Setting.place("export-folds", "A .csv, .parquet or .gpkg file for every row with its part in each fold."));

    public static final SettingGroup MAXENT = new SettingGroup("Maxent");

    static final Setting<List<Feature.Kind>> FEATURE_TYPES =
            MAXENT.add(Setting.choice("feature-types", "Categories always get their own.", Feature.Kind.class)
                    .many()
                    .orElse("linear", "product", "hinge"));
    static final Setting<Double> MULTIPLIER =
            MAXENT.add(Setting.number("beta-multiplier", "More gives smoother models.", 0.01, 100)
                    .orElse("1.5"));
    static final Setting<Maxent.Output> TRANSFORM =
            MAXENT.add(Setting.choice("transform", "The scale of the output.", Maxent.Output.class)
                    .orElse("cloglog"));
    static final Setting<Boolean> NO_CLAMP =
            MAXENT.add(Setting.flag("no-clamp", "Extrapolate beyond the values seen in training."));

    public static final SettingGroup PROJECTION = new SettingGroup("Projection");

    static final Setting<List<String>> PROJECT = PROJECTION.add(Setting.text(
                    "project",
                    "Tables, folders of rasters or many-band rasters to predict onto, each with the same variables.")
            .many()
            .orElse());
    static final Setting<List<String>> PROJECT_LABELS = PROJECTION.add(
            Setting.text("project-labels", "The variable that each of their bands stands for, if the names differ.")
                    .many()
                    .orElse());
    static final Setting<Integer> MAX_CELLS =
            PROJECTION.add(Setting.integer("max-cells", "A map with more cells is made from averaged rasters.", 1, (int)
                            RasterWriter.MOST_CELLS)
                    .orElse("4000000"));

    public static final SettingGroup VALIDATION = TrainSettings.VALIDATION;

    private HabitatOptions() {}

    /** The places to project onto, by the name of the folder for their results. */
    public static Map<String, String> scenarios(Settings options) {
        Map<String, String> places = new LinkedHashMap<>();
        for (String place : options.get(PROJECT)) {
            String last = place.replaceFirst("^(https?:[^?#]*).*", "$1")
                    .replaceFirst("[/\\\\]+$", "")
                    .replaceFirst(".*[/\\\\]", "");
            String stem = last.replaceFirst("\\.\\p{Alpha}+$", "").replaceAll("^\\W+|[^\\p{L}\\p{N}_.-]", "_");
            String name = stem;
            for (int copy = 2; name.isEmpty() || places.containsKey(name); copy++) {
                name = stem + "_" + copy;
            }
            places.put(name, place);
        }
        return places;
    }

    /** Whether it is a learner's name or an ensemble's. */
    public static boolean namesAModel(String name) {
        return Stream.<Enum<?>[]>of(AfterSplitSettings.Algorithm.values(), Ensemble.values())
                .flatMap(Stream::of)
                .map(Setting::spelling)
                .anyMatch(name::equals);
    }

    static List<Setting<?>> all() {
        return SettingGroup.flatten(List.of(
                DATA,
                BACKGROUND,
                MODELS,
                MAXENT,
                PROJECTION,
                VALIDATION,
                RecordSettings.GROUP,
                SettingGroup.of("", FeatureSettings.NODATA, RunSettings.SEED)));
    }
}
