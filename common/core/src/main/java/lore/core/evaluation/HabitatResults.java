package lore.core.evaluation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import lore.core.storage.Artifact;

/**
 * What habitat models found, for the figures and the dashboard.
 *
 * @param folders of a command that was given many species: the subfolders, each with results of its own
 */
public record HabitatResults(int format, List<Study> studies, List<RasterMap> maps, List<String> folders) {

    /** The first release wrote no folders. */
    public HabitatResults {
        folders = requireNonNullElse(folders, List.of());
    }

    public static final int FORMAT = 1;
    public static final Artifact FILE = new Artifact("habitat/habitat.json");

    /** The names of a scenario's rasters. */
    public static final String SUITABILITY = "suitability";

    public static final String CLAMPING = "clamping";
    public static final String LIKELIEST = "likeliest";
    public static final String PRESENCE = "presence";
    public static final String CHANGE = "change";
    public static final String DISAGREEMENT = "disagreement";
    public static final String EXTRAPOLATION = "extrapolation";
    public static final List<String> RASTERS =
            List.of(SUITABILITY, CLAMPING, LIKELIEST, PRESENCE, CHANGE, DISAGREEMENT, EXTRAPOLATION);

    /** Square kilometres of habitat, and how a projection changes them. */
    public static final Artifact AREAS = new Artifact("habitat/presence.csv");

    public static final Artifact RANGE_CHANGE = new Artifact("habitat/range-change.csv");

    /**
     * The models of one taxon or response.
     *
     * @param quantity what they predict, for an axis
     * @param design the folds, in words
     * @param headline the model that stands for the others
     * @param importance by model
     * @param residuals of held-out rows, by model; none for classes that have no order
     */
    public record Study(
            String subject,
            String responseType,
            String quantity,
            int rows,
            String design,
            String headline,
            List<Member> members,
            List<Score> scores,
            Map<String, List<Evaluation.Importance>> importance,
            List<Curve> curves,
            List<Surface> surfaces,
            Map<String, Residuals> residuals) {}

    /**
     * A learner.
     *
     * @param weight in the weighted mean; 0 when it was left out of the ensembles
     * @param cutoff at which it predicts a presence; NaN for other responses
     */
    public record Member(String learner, String parameters, double weight, double cutoff) {}

    /**
     * One score of one model.
     *
     * @param rows training, validation or evaluation
     * @param deviation between folds; NaN if there are none
     * @param folds the score in each fold, NaN where it has none; only for validation
     */
    public record Score(String model, String rows, String metric, double value, double deviation, List<Double> folds) {

        /** The first release wrote no folds. */
        public Score {
            folds = requireNonNullElse(folds, List.of());
        }
    }

    /**
     * Predictions along a variable, with the others at their typical values.
     *
     * @param levels of a category, whose values are then 0, 1 and so on
     * @param lines by model; for classes, the headline model's chance of each
     */
    public record Curve(String variable, double[] values, List<String> levels, Map<String, double[]> lines) {}

    /** The headline model's prediction over two variables, for each y at each x. For classes, the first one's chance. */
    public record Surface(String across, double[] x, String up, double[] y, String quantity, double[][] predictions) {}

    /** Observed less predicted, beside the predicted. */
    public record Residuals(double[] predicted, double[] residuals) {}

    /** Where a scenario's raster is. The present is "". */
    public static Artifact raster(String scenario, String name) {
        return new Artifact("habitat/" + (scenario.isEmpty() ? "" : scenario + "/") + name + ".tif");
    }
}
