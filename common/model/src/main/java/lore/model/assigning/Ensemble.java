package lore.model.assigning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.evaluation.Scores;
import lore.core.records.Candidates;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.model.learning.Model;

/**
 * Decides ambiguous records from the range rule, the fitted members and subspecies names.
 *
 * @param subspeciesOdds how many times likelier a subspecies name makes the taxon that it points to
 */
public record Ensemble(List<String> taxa, List<Member> members, Pooling pooling, Prior prior, double subspeciesOdds)
        implements Model {

    /** Rows of features.parquet, each of which must have candidates. */
    @Override
    public double[][] predict(Table rows) {
        return decide(rows, Model::predict, 1).stream()
                .map(Verdict::probabilities)
                .toArray(double[][]::new);
    }

    public List<Verdict> decide(Table rows, BiFunction<Model, Table, double[][]> predictor, int workers) {
        List<double[][]> predictions =
                Parallel.map(members.size(), workers, i -> members.get(i).predict(rows, taxa.size(), predictor));
        IntFunction<Candidates> candidatesOf = Candidates.of(rows, taxa);
        IntFunction<Integer> subspeciesOf =
                rows.text(RangeColumns.SUBSPECIES_TAXON).parsed(taxa::indexOf);
        TextColumn oldNames = rows.text(RecordColumns.SOURCE_NAME);
        return IntStream.range(0, rows.size())
                .mapToObj(row -> decide(
                        candidatesOf.apply(row),
                        predictions.stream().map(byRow -> byRow[row]).toList(),
                        oldNames.text(row),
                        subspeciesOf.apply(row)))
                .toList();
    }

    private Verdict decide(Candidates candidates, List<double[]> predictions, String oldName, int subspeciesTaxon) {
        Opinions opinions = Opinions.of(candidates, predictions, prior.logOdds(candidates, oldName));
        double[] pooled = pooling.combine(opinions).clone();
        if (candidates.indexOf(subspeciesTaxon) >= 0) {
            pooled[candidates.indexOf(subspeciesTaxon)] *= subspeciesOdds;
        }
        double[] probabilities = opinions.byTaxon(Vectors.normalised(pooled), taxa.size());
        return new Verdict(
                probabilities,
                Scores.likeliest(predictions.isEmpty() ? probabilities : unconstrained(predictions)),
                Stream.of(pooling.selected(opinions)).mapToInt(opinion -> candidates.taxa()[Scores.likeliest(opinion)]).toArray());
    }

    /** For use under an evidence model, in which a record's own name is a term apart. */
    public Ensemble withoutNames() {
        return new Ensemble(taxa, members, pooling, new Prior(prior.prevalence(), Map.of()), 1);
    }

    /** The mean of members' probabilities by taxon, with the maps left out. */
    public static double[] unconstrained(List<double[]> predictions) {
        double[] sums = new double[predictions.get(0).length];
        predictions.forEach(byTaxon ->
                Arrays.setAll(sums, taxon -> sums[taxon] + (Double.isNaN(byTaxon[taxon]) ? 0 : byTaxon[taxon])));
        return Vectors.normalised(sums);
    }
}
