package lore.feature.zonal;

/** The count, extremes and first four central moments of a stream of values, by Terriberry's updates. */
final class Moments {

    private long count;
    private double sum;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double mean;
    private double second;
    private double third;
    private double fourth;

    void add(double value) {
        double n = (double) ++count;
        double step = (value - mean) / n;
        double term = step * step * n * (n - 1);
        mean += step;
        fourth += term * step * step * (n * n - 3 * n + 3) + 6 * step * step * second - 4 * step * third;
        third += term * step * (n - 2) - 3 * step * second;
        second += term;
        sum += value;
        min = Math.min(min, value);
        max = Math.max(max, value);
    }

    long count() {
        return count;
    }

    /** NaN where it is undefined, and for the mode, which moments cannot give. */
    double get(ZonalStatistics.Statistic statistic) {
        double n = (double) count;
        return count == 0 && statistic != ZonalStatistics.Statistic.COUNT
                ? Double.NaN
                : switch (statistic) {
                    case COUNT -> n;
                    case SUM -> sum;
                    case MIN -> min;
                    case MAX -> max;
                    case MEAN -> sum / n;
                    case STDV -> Math.sqrt(second / n);
                    case SKEW -> Math.sqrt(n) * third / Math.pow(second, 1.5);
                    case KURT -> n * fourth / (second * second) - 3;
                    case MODE -> Double.NaN;
                };
    }
}
