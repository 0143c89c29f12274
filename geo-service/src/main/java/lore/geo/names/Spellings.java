package lore.geo.names;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * A sorted set of names, searched for those within a few edits of a word. Neighbours share their beginnings, so it is
 * walked as a trie, and a beginning that is already too far off rules out all the names that have it. Thread safe.
 */
public final class Spellings {
    /** No real name is longer, and the search's table grows with the square of this. */
    private static final int LONGEST = 200;

    private final String[] names;

    /** How many first letters each name shares with the one before. */
    private final int[] shared;

    /** The next name that shares fewer. */
    private final int[] nextBranch;

    Spellings(Collection<String> distinct) {
        names = distinct.stream()
                .filter(name -> name.length() <= LONGEST)
                .sorted()
                .toArray(String[]::new);
        shared = new int[names.length];
        for (int i = 1; i < names.length; i++) {
            int most = Math.min(names[i - 1].length(), names[i].length());
            while (shared[i] < most && names[i - 1].charAt(shared[i]) == names[i].charAt(shared[i])) {
                shared[i]++;
            }
        }
        nextBranch = new int[names.length];
        for (int i = names.length - 1; i >= 0; i--) {
            int next = i + 1;
            while (next < names.length && shared[next] >= shared[i]) {
                next = nextBranch[next];
            }
            nextBranch[i] = next;
        }
    }

    /** As bdc defines it: one less the edits as a share of the longer name. */
    static double similarity(String one, String other, int edits) {
        return 1 - (double) edits / Math.max(one.length(), other.length());
    }

    /** Whether one could be a slip for the other. */
    public static boolean areAlike(String one, String other) {
        return Math.abs(one.length() - other.length()) <= 2
                && one.length() <= LONGEST
                && similarity(one, other, edits(one, other)) >= 0.9;
    }

    /** The edits between two words, where swapping neighbours is one. */
    static int edits(String one, String other) {
        int most = Math.max(one.length(), other.length());
        int[][] costs = table(one, other.length(), most);
        for (int depth = 1; depth <= other.length(); depth++) {
            fillRow(costs, one, other, depth, most);
        }
        return costs[other.length()][one.length()];
    }

    /** The names that are exactly so many edits away. */
    List<String> at(String word, int edits) {
        List<String> found = new ArrayList<>();
        if (word.length() > LONGEST) {
            return found;
        }
        int[][] costs = table(word, word.length() + edits, edits);
        for (int i = 0; i < names.length; ) {
            String name = names[i];
            int depth = shared[i];
            boolean hopeful = true;
            while (hopeful && depth < name.length()) {
                depth++;
                hopeful = depth < costs.length && fillRow(costs, word, name, depth, edits) <= edits;
            }
            if (hopeful && costs[depth][word.length()] == edits) {
                found.add(name);
            }
            i++;
            while (!hopeful && i < names.length && shared[i] >= depth) {
                i = nextBranch[i];
            }
        }
        return found;
    }

    /** In lower case, so that a lost first letter is one edit and not two. Names are ASCII. */
    private static int letter(String name, int index) {
        return name.charAt(index) | 0x20;
    }

    private static int[][] table(String word, int rows, int edits) {
        int[][] costs = new int[rows + 1][word.length() + 1];
        for (int row = 0; row <= rows; row++) {
            Arrays.fill(costs[row], edits + 1);
            costs[row][0] = row;
        }
        Arrays.setAll(costs[0], column -> column);
        return costs;
    }

    /** Fills only the band that can be within so many edits, and returns its least cost. */
    private static int fillRow(int[][] costs, String word, String name, int depth, int edits) {
        int[] row = costs[depth];
        int[] above = costs[depth - 1];
        int letter = letter(name, depth - 1);
        int least = depth;
        for (int column = Math.max(1, depth - edits); column <= Math.min(word.length(), depth + edits); column++) {
            int cost = Math.min(
                    above[column - 1] + (letter(word, column - 1) == letter ? 0 : 1),
                    1 + Math.min(above[column], row[column - 1]));
            if (depth > 1
                    && column > 1
                    && letter == letter(word, column - 2)
                    && letter(name, depth - 2) == letter(word, column - 1)) {
                cost = Math.min(cost, costs[depth - 2][column - 2] + 1);
            }
            row[column] = cost;
            least = Math.min(least, cost);
        }
        return least;
    }
}
