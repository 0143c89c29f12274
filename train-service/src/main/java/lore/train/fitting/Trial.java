package lore.train.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.table.Rows;
import lore.core.table.TextColumn;
import lore.model.assigning.Opinions;
import lore.model.assigning.Prevalence;
import lore.model.assigning.Prior;
import lore.model.validation.Fold;

/**
 * One rehearsal of the whole task. Models are fitted without a fold's sites, without those that redrawn maps make
 * ambiguous, and without some confirmed ones, and are then asked about all three.
 *
 * @param training the sites to fit to
 * @param questions the sites to ask about
 */
record Trial(int[] training, List<Question> questions) {
    /** Of each kind; more would cost time and tell nothing new. */
    private static final int MOST_QUESTIONS = 1500;

    record Question(HeldOut.Kind kind, int site, int cluster, Candidates candidates) {}

    static List<Trial> all(LabelledSites sites, List<Fold> folds, int[] blocks, Ambiguity ambiguity, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] confirmed = Rows.shuffled(sites.where(site -> sites.confirmed()[site]), random);
        IntFunction<Candidates> mapped = sites.candidates();
        List<Trial> trials = new ArrayList<>();
        for (Fold fold : folds) {
            int number = trials.size();
            int firstCluster = number * sites.size();
            Redrawing redrawing = new Redrawing(sites, blocks, ambiguity, random.split());
            List<Candidates> redrawn = IntStream.range(0, sites.size())
                    .mapToObj(redrawing::candidates)
                    .toList();
            IntPredicate settled =
                    site -> !sites.confirmed()[site] && mapped.apply(site).settled();
            IntPredicate border =
                    site -> settled.test(site) && redrawn.get(site).ambiguous();
            int parts = Math.max(2, folds.size());
            Set<Integer> asked = IntStream.range(0, confirmed.length)
                    .filter(i -> i % parts == number)
                    .mapToObj(i -> confirmed[i])
                    .collect(Collectors.toCollection(TreeSet::new));

            int[] training = IntStream.concat(
                            Arrays.stream(fold.train()).filter(site -> !sites.confirmed()[site] && !border.test(site)),
                            Arrays.stream(confirmed).filter(site -> !asked.contains(site)))
                    .sorted()
                    .toArray();
            List<Question> questions = new ArrayList<>();
            some(Arrays.stream(fold.test()).filter(settled), random)
                    .forEach(site -> questions.add(new Question(
                            HeldOut.Kind.INTERIOR, site, firstCluster + blocks[site], mapped.apply(site))));
            some(IntStream.range(0, sites.size()).filter(border), random)
                    .forEach(site -> questions.add(
                            new Question(HeldOut.Kind.BORDER, site, firstCluster + blocks[site], redrawn.get(site))));
            asked.forEach(site -> questions.add(
                    new Question(HeldOut.Kind.CONFIRMED, site, firstCluster + blocks[site], mapped.apply(site))));
            trials.add(new Trial(training, questions));
        }
        return trials;
    }

    private static IntStream some(IntStream sites, SplittableRandom random) {
        return Arrays.stream(Rows.shuffled(sites.toArray(), random)).limit(MOST_QUESTIONS);
    }

    int[] asked() {
        return questions.stream().mapToInt(Question::site).toArray();
    }

    /** From each member's predictions, by question and then by taxon. */
    List<HeldOut> results(LabelledSites sites, List<double[][]> byMember, Prior prior) {
        // Prevalence was judged in the real overlaps, and says nothing of redrawn ones.
        Prior redrawn = new Prior(Prevalence.EVEN, prior.byOldName());
        TextColumn oldNames = sites.oldNames();
        return IntStream.range(0, questions.size())
                .mapToObj(i -> {
                    Question question = questions.get(i);
                    List<double[]> predictions =
                            byMember.stream().map(byQuestion -> byQuestion[i]).toList();
                    return new HeldOut(
                            question.kind,
                            sites.labels()[question.site],
                            question.cluster,
                            predictions,
                            Opinions.of(
                                    question.candidates,
                                    predictions,
                                    (question.kind == HeldOut.Kind.CONFIRMED ? prior : redrawn)
                                            .logOdds(question.candidates, oldNames.text(question.site))));
                })
                .toList();
    }
}
