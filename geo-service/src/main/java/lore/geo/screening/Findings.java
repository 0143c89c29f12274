package lore.geo.screening;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import lore.core.screening.Check;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** Which records were put to which checks, and which failed. */
public final class Findings {
    private record Outcome(BitSet tested, BitSet failed) {}

    private final int size;
    private final Set<Check> wanted;
    private final Map<Check, Outcome> outcomes = new ConcurrentSkipListMap<>();
    private Table details = Table.EMPTY;

    Findings(int size, Set<Check> wanted) {
        this.size = size;
        this.wanted = wanted;
    }

    boolean wants(Check... checks) {
        return Stream.of(checks).anyMatch(wanted::contains);
    }

    /** Puts the rows to which it applies to a check, if that check is wanted. */
    void test(Check check, IntPredicate applies, IntPredicate fails) {
        if (wants(check)) {
            Outcome outcome = new Outcome(new BitSet(), new BitSet());
            for (int row = 0; row < size; row++) {
                if (applies.test(row)) {
                    outcome.tested.set(row);
                    outcome.failed.set(row, fails.test(row));
                }
            }
            outcomes.put(check, outcome);
        }
    }

    /** A column that a check filled in on the way. */
    void note(String name, Column column) {
        details = details.with(name, column);
    }

    Table details() {
        return details;
    }

    /** Those that were run, in order. */
    public Set<Check> checks() {
        return Collections.unmodifiableSet(outcomes.keySet());
    }

    public boolean failed(Check check, int row) {
        Outcome outcome = outcomes.get(check);
        return outcome != null && outcome.failed.get(row);
    }

    public int failures(Check check) {
        return requireNonNull(outcomes.get(check)).failed.cardinality();
    }

    public int tested(Check check) {
        return requireNonNull(outcomes.get(check)).tested.cardinality();
    }

    /** "pass", "fail", or nothing where the check does not apply. */
    TextColumn results(Check check) {
        Outcome outcome = requireNonNull(outcomes.get(check));
        return TextColumn.of(size, row -> outcome.failed.get(row) ? "fail" : outcome.tested.get(row) ? "pass" : "");
    }

    /** The checks that each row failed, joined by " | ". */
    public TextColumn flags() {
        List<Check> checks = List.copyOf(checks());
        int[] failed = new int[size];
        for (int i = 0; i < checks.size(); i++) {
            int bit = 1 << i;
            requireNonNull(outcomes.get(checks.get(i))).failed.stream().forEach(row -> failed[row] |= bit);
        }
        Map<Integer, String> words = new HashMap<>();
        return TextColumn.of(
                size,
                row -> words.computeIfAbsent(
                        failed[row],
                        bits -> checks.stream()
                                .filter(check -> failed(check, row))
                                .map(Check::id)
                                .collect(joining(" | "))));
    }

    /** The rows that failed any of these. */
    public BitSet failing(Collection<Check> checks) {
        BitSet rows = new BitSet();
        checks.stream()
                .filter(outcomes::containsKey)
                .forEach(check -> rows.or(requireNonNull(outcomes.get(check)).failed));
        return rows;
    }
}
