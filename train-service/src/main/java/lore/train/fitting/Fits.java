package lore.train.fitting;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.stage.Progress;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import lore.model.assigning.Member;
import lore.model.assigning.Prior;
import lore.model.learning.Model;
import lore.model.learning.Variable;

/**
 * Every fit of a training, made side by side.
 *
 * @param members fitted to all sites
 * @param heldOut what the trials' fits made of their questions
 */
record Fits(List<Member> members, List<HeldOut> heldOut) {
    static Fits of(
            LabelledSites sites,
            List<Variable> variables,
            Lineup lineup,
            List<Trial> trials,
            Fitter fitter,
            Prior prior,
            StageRun run) {
        int size = lineup.entries().size();
        int taxa = sites.taxa().size();
        Member[] members = new Member[size];
        double[][][][] predictions = new double[trials.size()][size][][];
        int count = (trials.size() + 1) * size;
        try (Progress.Task task = run.progress().start("Fitting models", count, "fits")) {
            Parallel.forEach(count, lineup.isHeavy() ? 1 : run.workers(), i -> {
                Lineup.Entry entry = lineup.entries().get(i % size);
                if (i / size == trials.size()) {
                    members[i % size] =
                            fitter.fit(entry, Rows.all(sites.size())).orElseThrow();
                } else {
                    Trial trial = trials.get(i / size);
                    predictions[i / size][i % size] = fitter.fit(entry, trial.training())
                            .map(member -> member.predict(
                                    sites.table(trial.asked(), Variables.columns(variables)), taxa, Model::predict))
                            .orElseGet(() -> noOpinions(trial.questions().size(), taxa));
                }
                task.advance(1);
            });
        }
        return new Fits(
                List.of(members),
                IntStream.range(0, trials.size())
                        .boxed()
                        .flatMap(trial -> trials.get(trial).results(sites, List.of(predictions[trial]), prior).stream())
                        .toList());
    }

    private static double[][] noOpinions(int questions, int taxa) {
        return Collections.nCopies(questions, Vectors.filled(taxa, Double.NaN)).toArray(double[][]::new);
    }
}
