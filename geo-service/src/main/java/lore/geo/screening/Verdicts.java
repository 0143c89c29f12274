package lore.geo.screening;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lore.core.screening.Check;

/** Where each record goes: into the clean table, or onto exactly one pile. */
final class Verdicts {
    private final Set<Check> discarding;
    private final BitSet kept = new BitSet();
    private final Map<Check.Pile, BitSet> piles = new EnumMap<>(Check.Pile.class);

    Verdicts(int size, Findings findings, Set<Check> discarding) {
        this.discarding = discarding;
        kept.set(0, size);
        for (Check check : findings.checks()) {
            if (discarding.contains(check)) {
                BitSet failing = findings.failing(List.of(check));
                failing.and(kept);
                piles.computeIfAbsent(check.pile(), pile -> new BitSet()).or(failing);
                kept.andNot(failing);
            }
        }
    }

    boolean discards(Check check) {
        return discarding.contains(check);
    }

    boolean isClean(int row) {
        return kept.get(row);
    }

    int[] clean() {
        return kept.stream().toArray();
    }

    int[] on(Check.Pile pile) {
        return piles.getOrDefault(pile, new BitSet()).stream().toArray();
    }
}
