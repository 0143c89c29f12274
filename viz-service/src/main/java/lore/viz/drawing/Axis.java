package lore.viz.drawing;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import lore.core.Text;

/** A span of values with round ticks. */
public record Axis(double min, double max) {
    /** Takes in every finite value, and is never of no length. */
    public static Axis around(DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        if (all.getCount() == 0) {
            return new Axis(0, 1);
        }
        double pad = all.getMax() > all.getMin() ? 0 : Math.max(0.5, Math.abs(all.getMax()) / 10);
        return new Axis(all.getMin() - pad, all.getMax() + pad);
    }

    /** The largest of 1, 2 and 5 times a power of ten that is no more than the value. */
    static double roundBelow(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    /** 0 at the start and 1 at the end. */
    double share(double value) {
        return (value - min) / (max - min);
    }

    /** Three to seven round values. */
    double[] ticks() {
        return multiplesOf(roundBelow((max - min) / 2.8));
    }

    double[] multiplesOf(double step) {
        BigDecimal exact = new BigDecimal(Text.format("%.2e", step));
        return LongStream.rangeClosed((long) Math.ceil(min / step - 1e-9), (long) Math.floor(max / step + 1e-9))
                .mapToDouble(i -> exact.multiply(BigDecimal.valueOf(i)).doubleValue())
                .toArray();
    }

    /** A tick as it is printed. */
    static String label(double tick) {
        double size = Math.abs(tick);
        String text = size >= 1e7 || (size > 0 && size < 1e-4)
                ? Text.format("%.1e", tick)
                : size >= 1e4 && tick % 1 == 0 ? Text.format("%,.0f", tick) : Text.plain(tick);
        return text.replace('-', '−');
    }
}
