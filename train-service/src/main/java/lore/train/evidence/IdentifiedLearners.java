package lore.train.evidence;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.model.assigning.Member;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Response;
import lore.model.learning.Variable;

/** Fits the network and the other learners to identified sites alone. */
record IdentifiedLearners(Map<String, Learner> learners, List<Variable> variables, long seed, int workers) {
    /** With fewer sites, no learner could show that it deserves a weight. */
    private static final int LEAST_SITES = 60;

    private static final int LEAST_FOR_A_CLASS = 6;
    private static final int MOST_SITES = 3000;

    /**
     * For each fold, the learners fitted without it; and last, those fitted to all. Each list is empty if the sites are
     * too few, or if some of them bear an old name, which is no label. The table has a row for each observation.
     */
    List<List<Member>> fit(Table places, List<ClassObservation> observations) {
        List<int[]> training = IntStream.rangeClosed(0, CellFolds.COUNT).mapToObj(fold -> trainingSites(observations, fold)).toList();
        boolean possible = observations.size() >= LEAST_SITES
                && observations.stream().allMatch(one -> one.label() >= 0)
                && training.stream().allMatch(sites -> classesOf(observations, sites).length > 1);
        List<String> names = possible ? List.copyOf(learners.keySet()) : List.of();
        List<Member> members = Parallel.map(training.size() * names.size(), workers, i -> fit(names.get(i % names.size()), places, observations, training.get(i / names.size())));
        return IntStream.range(0, training.size()).mapToObj(fold -> members.subList(fold * names.size(), (fold + 1) * names.size())).toList();
    }

    private int[] trainingSites(List<ClassObservation> observations, int leftOut) {
        int[] offered = Rows.where(observations.size(), i -> observations.get(i).fold() != leftOut);
        int[] sample = Arrays.stream(Rows.shuffled(offered, new SplittableRandom(seed))).limit(MOST_SITES).sorted().toArray();
        Map<Integer, Long> counts = Arrays.stream(sample).boxed().collect(groupingBy(i -> observations.get(i).label(), Collectors.counting()));
        return Arrays.stream(sample).filter(i -> counts.getOrDefault(observations.get(i).label(), 0L) >= LEAST_FOR_A_CLASS).toArray();
    }

    private static int[] classesOf(List<ClassObservation> observations, int[] sites) {
        return Arrays.stream(sites).map(i -> observations.get(i).label()).distinct().sorted().toArray();
    }

    private Member fit(String name, Table places, List<ClassObservation> observations, int[] sites) {
        int[] classes = classesOf(observations, sites);
        Response labels = Response.classes(Arrays.stream(sites).map(i -> Arrays.binarySearch(classes, observations.get(i).label())).toArray(), classes.length);
        Examples examples = Examples.of(places.select(sites), variables, labels)
                .weighted(Arrays.stream(sites).mapToDouble(i -> observations.get(i).weight()).toArray());
        return new Member(name, classes, requireNonNull(learners.get(name)).fit(examples, seed));
    }
}
