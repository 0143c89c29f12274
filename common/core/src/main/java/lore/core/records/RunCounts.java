package lore.core.records;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lore.core.Text;
import lore.core.evaluation.Proportion;

/** The counts of evidence, of names and of the audit that stages report, and the sentences that tell them. */
public record RunCounts(Map<String, Long> counts) {
    public static final String IDENTIFIED = "identified_records";
    public static final String VOUCHERS = "vouchers";
    public static final String MAPPED_TAXA = "mapped_taxa";
    /** Named records whose new name is their old one. */
    public static final String KEPT = "names_kept";

    public static final String CHANGED = "names_changed";
    public static final String CONTRADICTING = "contradicting_maps";
    /** Excluded records that --name-unplaced would name. */
    public static final String NAMEABLE = "unplaced_nameable";

    public static final String AUDITED = "audit_checked";
    /** Parts in 10,000. */
    public static final String AUDIT_RIGHT = "audit_right_per_10000";

    public static final String AUDIT_EFFECTIVE_SIZE = "audit_effective_size";

    public long of(String name) {
        return counts.getOrDefault(name, 0L);
    }

    /** The estimated share of right names, once enough of review.csv has been checked. */
    public Optional<Proportion> audit() {
        return of(AUDITED) == 0 ? Optional.empty() : Optional.of(new Proportion(of(AUDIT_RIGHT) / 1e4, (double) of(AUDIT_EFFECTIVE_SIZE)));
    }

    public List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (of(KEPT) + of(CHANGED) > 0) {
            sentences.add(Text.format("The name changed for %s and stayed the same for %,d.", Text.count(of(CHANGED), "record"), of(KEPT)));
        }
        List<String> evidence = new ArrayList<>();
        if (of(IDENTIFIED) > 0) {
            evidence.add(Text.count(of(IDENTIFIED), "record") + " that already bore a new name");
        }
        if (of(VOUCHERS) > 0) {
            evidence.add(Text.count(of(VOUCHERS), "voucher"));
        }
        if (!evidence.isEmpty()) {
            sentences.add("The evidence includes " + String.join(" and ", evidence) + ".");
        }
        if (of(CONTRADICTING) > 0) {
            sentences.add(Text.format("The evidence overruled the range maps for %s, flagged %s.", Text.count(of(CONTRADICTING), "record"), ResultColumns.CONTRADICTS_MAP));
        }
        if (of(NAMEABLE) > 0) {
            sentences.add(Text.format("--name-unplaced would name %s with missing or vague coordinates.", Text.count(of(NAMEABLE), "more record")));
        }
        audit().ifPresent(right -> sentences.add(Text.format(
                "About %s of the names are right %s, going by %s drawn at random and checked.",
                right.percent(), right.interval(), Text.count(of(AUDITED), "record"))));
        return sentences;
    }
}
