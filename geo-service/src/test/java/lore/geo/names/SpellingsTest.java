package lore.geo.names;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpellingsTest {
    /** Optimal string alignment, straight from its definition. */
    private static int edits(String a, String b) {
        if (a.isEmpty() || b.isEmpty()) {
            return a.length() + b.length();
        }
        if (a.charAt(0) == b.charAt(0)) {
            return edits(a.substring(1), b.substring(1));
        }
        int least = Math.min(
                edits(a.substring(1), b.substring(1)), Math.min(edits(a.substring(1), b), edits(a, b.substring(1))));
        boolean swapped = a.length() > 1 && b.length() > 1 && a.charAt(0) == b.charAt(1) && a.charAt(1) == b.charAt(0);
        return 1 + (swapped ? Math.min(least, edits(a.substring(2), b.substring(2))) : least);
    }

    @Test
    void findsWhatComparingWithEveryNameFinds() {
        Random random = new Random(1);
        Supplier<String> word = () -> random.ints(1 + random.nextInt(7), 'a', 'd')
                .mapToObj(Character::toString)
                .collect(joining());
        Set<String> names = Stream.generate(word).limit(500).collect(toSet());
        Spellings spellings = new Spellings(names);
        for (String asked : Stream.generate(word).limit(60).toList()) {
            Map<Integer, List<String>> byEdits =
                    names.stream().sorted().collect(groupingBy(name -> edits(asked, name)));
            for (int edits = 1; edits <= 3; edits++) {
                assertThat(spellings.at(asked, edits))
                        .as("%s at %d", asked, edits)
                        .isEqualTo(byEdits.getOrDefault(edits, List.of()));
            }
            byEdits.forEach((edits, some) ->
                    assertThat(Spellings.edits(asked, some.get(0))).isEqualTo(edits));
        }
    }
}
