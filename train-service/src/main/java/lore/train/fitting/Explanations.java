package lore.train.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.evaluation.Evaluation;
import lore.core.records.Candidates;
import lore.core.records.FeatureColumns;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.settings.Setting;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.assigning.Ensemble;
import lore.model.assigning.Member;
import lore.model.assigning.Neighbours;
import lore.model.explaining.PermutationImportance;
import lore.model.explaining.ResponseCurves;
import lore.model.learning.Model;
import lore.model.learning.Scaling;
import lore.model.learning.Variable;

/** What the ensemble leans on when it decides ambiguous records. */
record Explanations(
        List<Evaluation.Importance> features,
        List<Evaluation.Importance> streams,
        List<Evaluation.ResponseCurve> curves) {
    private static final int MOST_RECORDS = 100;
    private static final int MOST_CURVES = 6;

    static Explanations of(Ensemble ensemble, LabelledSites sites, List<Variable> variables, long seed, int workers) {
        Table rows = ambiguousSample(sites, variables, seed);
        if (rows.size() < 2 || ensemble.members().isEmpty()) {
            return new Explanations(List.of(), List.of(), List.of());
        }
        Map<String, List<String>> streams = new LinkedHashMap<>();
        streams.put(
                "range maps",
                Stream.concat(RangeColumns.mappedTaxa(rows).stream().map(RangeColumns::distance), Stream.of(RecordColumns.RADIUS))
                        .toList());
        streams.put("nearby records", List.of(RecordColumns.LATITUDE, RecordColumns.LONGITUDE));
        variables.forEach(
                variable -> streams.computeIfAbsent(Setting.spelling(variable.stream()), none -> new ArrayList<>())
                        .add(variable.name()));
        streams.computeIfAbsent(Setting.spelling(FeatureColumns.Stream.NAME), none -> new ArrayList<>())
                .addAll(List.of(RecordColumns.SOURCE_NAME, RangeColumns.SUBSPECIES_TAXON));
        Map<String, List<String>> groups = new LinkedHashMap<>(streams);
        variables.forEach(variable -> groups.put(variable.name(), List.of(variable.name())));
        Map<Boolean, List<Evaluation.Importance>> importances =
                PermutationImportance.of(ensemble, rows, groups, seed, workers).stream()
                        .collect(Collectors.partitioningBy(importance -> streams.containsKey(importance.name())));
        List<Evaluation.Importance> features = importances.getOrDefault(false, List.of());
        return new Explanations(
                features,
                importances.getOrDefault(true, List.of()),
                curves(ensemble, sites, variables, features, workers));
    }

    /** Of the models that read the environment, free of the maps, across the values seen in training. */
    private static List<Evaluation.ResponseCurve> curves(
            Ensemble ensemble,
            LabelledSites sites,
            List<Variable> variables,
            List<Evaluation.Importance> ranked,
            int workers) {
        List<Member> readers = ensemble.members().stream()
                .filter(member -> !(member.model() instanceof Neighbours))
                .toList();
        Model unconstrained = table -> {
            List<double[][]> predictions = readers.stream()
                    .map(member -> member.predict(table, ensemble.taxa().size(), Model::predict))
                    .toList();
            return IntStream.range(0, table.size())
                    .mapToObj(row -> Ensemble.unconstrained(
                            predictions.stream().map(byRow -> byRow[row]).toList()))
                    .toArray(double[][]::new);
        };
        int step = Math.max(1, sites.size() / 2000);
        Table training = sites.table(
                sites.where(site -> site % step == 0),
                variables.stream().map(Variable::name).toList());
        Set<String> varying = Scaling.fit(training, variables).variables().stream()
                .map(Scaling.Scaled::variable)
                .filter(variable -> !variable.categorical())
                .map(Variable::name)
                .collect(Collectors.toSet());
        List<String> leading = ranked.stream()
                .map(Evaluation.Importance::name)
                .filter(varying::contains)
                .limit(readers.isEmpty() ? 0 : MOST_CURVES)
                .toList();
        return Parallel.map(
                leading.size(), workers, i -> ResponseCurves.along(unconstrained, training, leading.get(i)));
    }

    private static Table ambiguousSample(LabelledSites sites, List<Variable> variables, long seed) {
        IntFunction<Candidates> candidatesOf = Candidates.of(sites.features(), sites.taxa());
        TextColumn oldNames = sites.features().text(RecordColumns.SOURCE_NAME);
 int[] ambiguous = Rows.where(oldNames.size(), row -> !oldNames.isEmpty(row) && candidatesOf.apply(row).size() > 1);
        List<String> columns = Stream.of(
                        Variables.columns(variables).stream(),
                        RangeColumns.mappedTaxa(sites.features()).stream().map(RangeColumns::distance),
                        Stream.of(
                                RecordColumns.RADIUS,
                                RecordColumns.SOURCE_NAME,
                                RangeColumns.ALLOWED,
                                RangeColumns.SUBSPECIES_TAXON))
                .flatMap(names -> names)
                .toList();
        return sites.features()
                .only(columns)
                .select(Arrays.stream(Rows.shuffled(ambiguous, new SplittableRandom(seed)))
                        .limit(MOST_RECORDS)
                        .toArray());
    }
}
