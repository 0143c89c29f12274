package lore.train.fitting;

import java.util.List;
import lore.model.assigning.Opinions;

/**
 * A labelled site as seen by models that were not fitted to it.
 *
 * @param truth its taxon, which for a confirmed site may be none of its candidates
 * @param cluster sites of one cluster were tested in one block of one trial, and so err together
 * @param predictions by fitted member, then by taxon; NaN where a member has no opinion
 */
record HeldOut(Kind kind, int truth, int cluster, List<double[]> predictions, Opinions opinions) {
    enum Kind {
        /** In one range. */
        INTERIOR,
        /** In one range, but ambiguous on the redrawn maps, whose candidates it has. */
        BORDER,
        /** Known from a voucher or DNA. */
        CONFIRMED
    }

    /** The place of its taxon among its candidates, or -1. */
    int answer() {
        return opinions.candidates().indexOf(truth);
    }
}
