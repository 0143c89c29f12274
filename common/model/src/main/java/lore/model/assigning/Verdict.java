package lore.model.assigning;

/**
 * The ensemble's answer for one ambiguous record. Taxa are given by number.
 *
 * @param probabilities by taxon; 0 for one that is no candidate
 * @param runnerUp -1 when there is one candidate
 * @param freeChoice what the fitted models would choose if any taxon were a candidate
 * @param agreeing how many of the {@code voters} chose the same as the ensemble
 */
public record Verdict(double[] probabilities, int taxon, int runnerUp, int freeChoice, int agreeing, int voters) {
    public double confidence() {
        return probabilities[taxon];
    }
}
