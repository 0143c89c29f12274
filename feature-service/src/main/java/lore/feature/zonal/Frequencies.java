package lore.feature.zonal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Counts how often each value occurs, in bounded memory: it holds only the least few distinct values above a floor.
 * When there are more, the source is read again with the floor raised.
 */
final class Frequencies implements DoubleConsumer {

    /** Takes the distinct values in ascending order. */
    interface Visitor {
        void visit(double value, long count);
    }

    private final int capacity;
    private final double floor;
    private double ceiling = Double.POSITIVE_INFINITY;
    private double[] pending = new double[16];
    private int waiting;
    private double[] values = new double[0];
    private long[] counts = new long[0];
    private int size;

    Frequencies(int capacity, double floor) {
        this.capacity = capacity;
        this.floor = floor;
    }

    @Override
    public void accept(double value) {
        if (value > floor && value <= ceiling) {
            if (waiting == pending.length) {
                pending = Arrays.copyOf(pending, 2 * waiting);
            }
            pending[waiting++] = value;
            if (waiting >= capacity) {
                merge();
            }
        }
    }

    /** Visits every value of the source, which this has been given once already. */
    void visit(Consumer<DoubleConsumer> source, Visitor visitor) {
        Frequencies pass = this;
        while (true) {
            pass.merge();
            for (int i = 0; i < pass.size; i++) {
                visitor.visit(pass.values[i], pass.counts[i]);
            }
            if (Double.isInfinite(pass.ceiling)) {
                return;
            }
            pass = new Frequencies(capacity, pass.ceiling);
            source.accept(pass);
        }
    }

    private void merge() {
        Arrays.sort(pending, 0, waiting);
        double[] merged = new double[Math.min(capacity, size + waiting)];
        long[] totals = new long[merged.length];
        int held = 0;
        int fresh = 0;
        int filled = 0;
        while (held < size || fresh < waiting) {
            if (filled == merged.length) {
                ceiling = merged[filled - 1];
                break;
            }
            boolean heldFirst = fresh == waiting || (held < size && values[held] <= pending[fresh]);
            merged[filled] = heldFirst ? values[held] : pending[fresh];
            totals[filled] = heldFirst ? counts[held++] : 0;
            for (; fresh < waiting && pending[fresh] == merged[filled]; fresh++) {
                totals[filled]++;
            }
            filled++;
        }
        values = merged;
        counts = totals;
        size = filled;
        waiting = 0;
    }
}
