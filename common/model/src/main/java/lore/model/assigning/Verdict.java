package lore.model.assigning;

import java.util.Arrays;

/**
 * The ensemble's answer for one ambiguous record. Taxa are given by number.
 *
 * @param probabilities by taxon; 0 for one that is no candidate
 * @param freeChoice what the fitted models would choose if any taxon were a candidate
 * @param votes the choice of each member that has a weight
 */
public record Verdict(double[] probabilities, int freeChoice, int[] votes) {
    public int votesFor(int taxon) {
        return (int) Arrays.stream(votes).filter(vote -> vote == taxon).count();
    }
}
