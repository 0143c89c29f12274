package lore.train.evidence;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lore.core.evaluation.Scores;
import lore.core.table.Quantiles;
import lore.core.table.Vectors;
import lore.model.evidence.Adoption;

/**
 * Estimates how far each dataset has adopted the new names, by empirical Bayes. Only the sites where the taxon is
 * almost surely a new one count: fitted together with a flexible field, the rate would run to 1.
 */
final class AdoptionFit {
    /** Closer near 0, where a rate's size matters to its first figure. None is 1: some names are always missed. */
    private static final double[] RATES = IntStream.range(0, 50).mapToDouble(i -> Math.pow(i / 50.0, 2)).toArray();

    private static final int EM_STEPS = 30;
    
    /** In log likelihood: what parting the records at a year must gain. */
    private static final double GAIN_FOR_A_YEAR = 8;

    private static final int YEARS_TRIED = 20;

    /** A name at a site. {@code telling} says that the taxon there is almost surely a new one. */
    record Name(String dataset, double year, boolean isNew, boolean telling, double weight) {}

    private record Scored(Adoption adoption, double logLikelihood) {}

    private AdoptionFit() {}

    static Adoption of(List<Name> names) {
        Scored whole = fit(names, 0);
        double[] years = names.stream().filter(Name::telling).mapToDouble(Name::year).filter(Double::isFinite).toArray();
        return IntStream.range(1, years.length == 0 ? 1 : YEARS_TRIED)
                .map(i -> (int) Math.ceil(Quantiles.of(years, (double) i / YEARS_TRIED)))
                .distinct()
                .mapToObj(year -> fit(names, year))
                .filter(parted -> parted.logLikelihood > whole.logLikelihood + GAIN_FOR_A_YEAR)
                .max(Comparator.comparingDouble(Scored::logLikelihood))
                .orElse(whole)
                .adoption;
    }

    private static Scored fit(List<Name> names, int year) {
        List<Adoption.Rate> rates = new ArrayList<>();
        double logLikelihood = 0;
        for (Adoption.Period period : Adoption.Period.values()) {
            SortedMap<String, List<Name>> datasets = names.stream()
                    .filter(name -> Adoption.Period.of(name.year, year) == period)
                    .collect(groupingBy(Name::dataset, TreeMap::new, Collectors.toList()));
            Map<String, double[]> likelihoods = new TreeMap<>();
            for (Map.Entry<String, List<Name>> dataset : datasets.entrySet()) {
                double[] logs = logLikelihoods(dataset.getValue());
                double top = logs[Scores.likeliest(logs)];
                logLikelihood += top;
                likelihoods.put(dataset.getKey(), Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray());
            }
            double[] prior = commonPrior(likelihoods.values());
            for (Map.Entry<String, List<Name>> dataset : datasets.entrySet()) {
                double[] likelihood = requireNonNull(likelihoods.get(dataset.getKey()));
                logLikelihood += Math.log(Vectors.dot(prior, likelihood));
                int newNames = (int) dataset.getValue().stream().filter(Name::isNew).count();
                rates.add(new Adoption.Rate(new Adoption.Group(dataset.getKey(), period), median(posterior(prior, likelihood)), dataset.getValue().size() - newNames, newNames));
            }
        }
        return new Scored(new Adoption(year, rates), logLikelihood);
    }

    /**
     * At each of the rates. It is binomial for the telling sites. At the others an unknown share of the records are of
     * new taxa: none, or with even odds any share. That is integrated out, and leaves mostly a lower bound on the rate.
     */
    private static double[] logLikelihoods(List<Name> names) {
        double[] logs = binomial(names.stream().filter(Name::telling).toList());
        double[] others = binomial(names.stream().filter(name -> !name.telling).toList());
        double top = others[Scores.likeliest(others)];
        double integral = 0;
        double width = 0;
        for (int i = 0; i < logs.length; i++) {
            double step = 2 * i + 1; // in proportion to the spacing of the rates
            integral += step * Math.exp(others[i] - top);
            width += step;
            logs[i] += top + Math.log((Math.exp(others[0] - top) + integral / width) / 2);
        }
        return logs;
    }

    private static double[] binomial(List<Name> names) {
        double renamed = names.stream().filter(Name::isNew).mapToDouble(Name::weight).sum();
        double left = names.stream().filter(name -> !name.isNew).mapToDouble(Name::weight).sum();
        return Arrays.stream(RATES).map(rate -> (renamed == 0 ? 0 : renamed * Math.log(rate)) + left * Math.log1p(-rate)).toArray();
    }

    /**
     * How the rates are distributed over the datasets, by expectation-maximisation, with one dataset's worth spread
     * evenly. It has one peak when all adopt alike, and two when whole datasets adopt or do not.
     */
    private static double[] commonPrior(Collection<double[]> likelihoods) {
        double[] even = Vectors.filled(RATES.length, 1.0 / RATES.length);
        double[] prior = even;
        for (int step = 0; step < EM_STEPS; step++) {
            double[] sum = even.clone();
            for (double[] likelihood : likelihoods) {
                sum = Vectors.plus(sum, 1, posterior(prior, likelihood));
            }
            prior = Vectors.normalised(sum);
        }
        return prior;
    }

    private static double[] posterior(double[] prior, double[] likelihood) {
        double[] product = new double[prior.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = prior[i] * likelihood[i];
        }
        return Vectors.normalised(product);
    }

    private static double median(double[] posterior) {
        int i = 0;
        for (double below = posterior[0]; below < 0.5; below += posterior[i]) {
            i++;
        }
        return RATES[i];
    }
}
