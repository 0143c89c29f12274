package lore.train.fitting;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.Scores;
import lore.core.storage.Artifact;
import lore.core.table.Rows;
import lore.model.assigning.Ensemble;
import lore.model.assigning.Member;
import lore.model.network.Network;

/** training_summary.txt and training_log.csv. */
final class TrainingNotes {
    static final Artifact SUMMARY = new Artifact("cache/model/training_summary.txt");
    static final Artifact LOG = new Artifact("cache/model/training_log.csv");

    private TrainingNotes() {}

    private static Optional<Network> network(Ensemble ensemble) {
        return ensemble.members().stream()
                .map(Member::model)
                .filter(Network.class::isInstance)
                .map(Network.class::cast)
                .findFirst();
    }

    /** The network's epochs; only the header when there is no network. */
    static String log(Ensemble ensemble) {
        List<Network.Epoch> epochs = network(ensemble).map(Network::log).orElse(List.of());
        return "epoch,train_loss,train_acc,val_loss,val_acc\n"
                + IntStream.range(0, epochs.size())
                        .mapToObj(i -> {
                            Network.Epoch epoch = epochs.get(i);
                            return Text.format(
                                    "%d,%.6f,%.6f,%.6f,%.6f\n",
                                    i + 1,
                                    epoch.trainLoss(),
                                    epoch.trainAccuracy(),
                                    epoch.validationLoss(),
                                    epoch.validationAccuracy());
                        })
                        .collect(joining());
    }

    static String summary(Training training, LabelledSites sites) {
        Evaluation evaluation = training.evaluation();
        StringBuilder text = new StringBuilder("Training sites\n");
        int[] counts = sites.counts(Rows.all(sites.size()));
        for (int taxon = 0; taxon < counts.length; taxon++) {
            text.append(Text.format("  %-36s%,8d\n", sites.taxa().get(taxon), counts[taxon]));
        }
        network(training.ensemble())
                .ifPresent(network -> text.append(Text.format(
                        "\nNetwork: %,d parameters, %d epochs\n",
                        network.weights().length / Float.BYTES, network.log().size())));
        text.append("\nWeights\n");
        evaluation.weights().forEach((member, weight) -> text.append(Text.format("  %-36s%8.3f\n", member, weight)));
        text.append("\nValidation: ").append(evaluation.design()).append('\n');
        scores(text, "Held-out sites in one range, against the range label", evaluation.interior(), List.of());
        scores(
                text,
                "Sites made ambiguous by redrawing the ranges, against the range label",
                evaluation.border(),
                sites.taxa());
        scores(
                text,
                "Sites with a confirmed identification, cross-validated",
                evaluation.confirmed(),
                sites.taxa());
        evaluation.caveats().forEach(caveat -> text.append('\n').append(caveat).append('\n'));
        return text.toString();
    }

    /** With {@code taxa}, the last model's scores by taxon too. */
    private static void scores(StringBuilder text, String title, List<Scores> models, List<String> taxa) {
        if (models.isEmpty()) {
            return;
        }
        Scores last = models.get(models.size() - 1);
        text.append(Text.format("\n%s (%,d)\n  %-36s%10s%10s\n", title, last.records(), "", "accuracy", "log loss"));
        models.forEach(model -> text.append(
                Text.format("  %-36s%10.3f%10.3f\n", model.model(), model.accuracy(), Math.abs(model.logLoss()))));
        for (int taxon = 0; taxon < taxa.size(); taxon++) {
            text.append(
                    taxon > 0
                            ? ""
                            : Text.format(
                                    "\n  %-36s%10s%10s%10s   given each taxon\n",
                                    last.model(), "precision", "recall", "F1"));
            String row = Arrays.stream(last.confusion()[taxon])
                    .mapToObj(count -> Text.format("%7d", count))
                    .collect(joining());
            text.append(Text.format(
                    "  %-36s%10.3f%10.3f%10.3f%s\n",
                    taxa.get(taxon), last.precision()[taxon], last.recall()[taxon], last.f1()[taxon], row));
        }
    }
}
