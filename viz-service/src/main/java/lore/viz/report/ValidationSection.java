package lore.viz.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.Proportion;
import lore.core.evaluation.Scores;
import lore.core.records.FeatureColumns;
import lore.core.records.Generalisation;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.viz.drawing.Canvas;
import lore.viz.map.TaxonColours;

/**
 * The part of the report on how far the model can be trusted, and what it leans on.
 *
 * @param allTaxa of the run, which settle each one's colour
 */
record ValidationSection(Evaluation evaluation, List<String> allTaxa, StageRun run) {
    /** {@code chosen} says how its sites were chosen. */
    private record Trial(String name, String chosen, List<Scores> scores) {}

    void addTo(Html page) throws IOException {
        List<Trial> trials = Stream.of(
                        new Trial(
                                "in one range",
                                "Sites in one range were held out in " + evaluation.design()
                                        + ", and scored against the maps.",
                                evaluation.interior()),
                        new Trial(
                                "near a border",
                                "Sites near a border are those that became ambiguous when the ranges were redrawn at random. They too were scored against the maps.",
                                evaluation.border()),
                        new Trial(
                                "confirmed",
                                "Confirmed sites are all those of --confirmed and --vouchers, however you chose them. Their score is not the share of all names that are right, and doubtful records make it lower.",
                                evaluation.confirmed()))
                .filter(trial -> !trial.scores().isEmpty())
                .toList();
        page.element("h2", "Validation").list("caveats", evaluation.caveats());
        if (!trials.isEmpty()) {
            page.element(
                    "p",
                    "Each score is from sites that the model was not fitted to, and has its 95% interval, which takes the sites as independent. "
                            + trials.stream().map(Trial::chosen).collect(joining(" "))
                            + (evaluation.weights().isEmpty()
                                    ? ""
                                    : " The range rule, which gives a record the range that it is deepest in or nearest to, is the one to beat."));
            modelTable(page, trials);
            taxonTable(page, trials.get(trials.size() - 1));
        }
        Charts charts = new Charts(evaluation, TaxonColours.of(evaluation.taxa(), allTaxa));
        if (!evaluation.reliability().isEmpty()) {
            figure(
                    page,
                    "reliability",
                    charts.reliability(),
                    "Share right against stated confidence, on "
                            + (isReliabilityOfConfirmed()
                                    ? "confirmed records"
                                    : "redrawn borders, where right means as the maps have it"),
                    "On the dashed line, confidence is as it should be; below it, the model is too sure.");
        }
        if (!evaluation.featureImportance().isEmpty()
                || !evaluation.streamImportance().isEmpty()) {
            page.element("h2", "What shares out the overlaps and gaps")
                    .element(
                            "p",
                            "These figures are of the models that learned from the maps, before any identification corrected them.");
            figure(
                    page,
                    "importance",
                    charts.importance(),
                    "Importance of each kind of evidence and of the leading features",
                    "One minus the correlation of the predictions before and after shuffling. Features that go together share their importance.");
        }
        // A curve along latitude or longitude ends at the outermost records' coordinates.
        Set<String> withheld = Generalisation.of(run.settings()).isOn()
                ? Set.of(FeatureColumns.LATITUDE, FeatureColumns.LONGITUDE)
                : Set.of();
        List<Evaluation.ResponseCurve> curves = evaluation.responseCurves().stream()
                .filter(curve -> !withheld.contains(curve.feature()))
                .toList();
        if (!curves.isEmpty()) {
            figure(
                    page,
                    "response_curves",
                    charts.responses(curves),
                    "Each taxon's probability along the leading features",
                    "The other features are held at their means.");
        }
    }

    private boolean isReliabilityOfConfirmed() {
        int records = evaluation.reliability().stream()
                .mapToInt(Evaluation.ReliabilityBin::records)
                .sum();
        return evaluation.confirmed().stream().anyMatch(scores -> scores.records() == records);
    }

    private void figure(Html page, String name, Canvas chart, String description, String caption) throws IOException {
        byte[] png = chart.png();
        run.write(new Artifact("figures/" + name + ".png"), file -> Files.write(file, png));
        page.figure(png, description, description + ". " + caption);
    }

    private void modelTable(Html page, List<Trial> trials) {
        List<String> headings = new ArrayList<>(List.of("Model", "Weight among the maps' models"));
        trials.forEach(trial -> headings.add(Text.format(
                "Right, %s (%,d)", trial.name(), trial.scores().get(0).records())));
        List<List<String>> rows = new ArrayList<>();
        for (String model : trials.stream()
                .flatMap(trial -> trial.scores().stream())
                .map(Scores::model)
                .distinct()
                .toList()) {
            Double weight = evaluation.weights().get(model);
            List<String> row = new ArrayList<>(List.of(model, weight == null ? "" : Text.format("%.2f", weight)));
            for (Trial trial : trials) {
                row.add(trial.scores().stream()
                        .filter(scores -> scores.model().equals(model))
                        .findFirst()
                        .map(scores -> unbroken(scores.proportionRight()))
                        .orElse(""));
            }
            rows.add(row);
        }
        page.table("Held-out scores of each model", headings, rows, false);
    }

    private static String unbroken(Proportion right) {
        return right.inWords().replace(' ', '\u00a0');
    }

    private void taxonTable(Html page, Trial trial) {
        Scores scores = trial.scores().get(trial.scores().size() - 1);
        List<String> taxa = evaluation.taxa();
        List<String> headings = new ArrayList<>(List.of("Labelled as", "Right"));
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < taxa.size(); k++) {
            headings.add("Called " + taxa.get(k).replaceFirst("^(\\p{Lu})\\p{Ll}+ (?=\\p{Ll})", "$1.\u00a0"));
            List<String> row = new ArrayList<>(List.of(taxa.get(k)));
            int sites = Arrays.stream(scores.confusion()[k]).sum();
            row.add(sites == 0 ? "" : unbroken(new Proportion(scores.recall()[k], sites)));
            Arrays.stream(scores.confusion()[k]).forEach(count -> row.add(Text.format("%,d", count)));
            rows.add(row);
        }
        page.table("Scores and confusion by taxon: " + scores.model() + ", " + trial.name(), headings, rows, true);
    }
}
