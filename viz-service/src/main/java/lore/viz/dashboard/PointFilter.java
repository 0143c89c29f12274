package lore.viz.dashboard;

import java.util.BitSet;
import java.util.stream.Stream;
import lore.core.api.Paging;
import lore.core.records.RecordKind;
import lore.viz.api.Call;

/**
 * Which records the map shows.
 *
 * @param most the highest confidence, in percent. Only the model's choices have one; other records count as sure.
 */
record PointFilter(BitSet hiddenTaxa, BitSet hiddenMethods, int least, int most) {
    static PointFilter of(Call call) {
        return new PointFilter(
                numbers(call, "hide-taxa"),
                numbers(call, "hide-methods"),
                percent(call, "least", 0),
                percent(call, "most", 100));
    }

    /** The taxon and method are the kind's, by number. */
    boolean passes(int taxon, int method, RecordKind kind) {
        return !hiddenTaxa.get(taxon) && !hiddenMethods.get(method) && kind.hasConfidenceWithin(least, most);
    }

    private static int percent(Call call, String name, int usual) {
        return call.find(name).isPresent() ? call.number(name, 100) : usual;
    }

    private static BitSet numbers(Call call, String name) {
        BitSet numbers = new BitSet();
        Stream.of(call.find(name).orElse("").split(",", -1))
                .filter(number -> !number.isEmpty())
                .forEach(number -> numbers.set((int) Paging.number(name, number, 0, Short.MAX_VALUE)));
        return numbers;
    }
}
