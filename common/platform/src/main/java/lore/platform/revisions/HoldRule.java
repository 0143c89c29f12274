package lore.platform.revisions;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import lore.core.Text;
import lore.core.revision.Changes;
import lore.core.settings.RevisionSettings;
import lore.core.settings.Settings;
import lore.core.stage.StageReport;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.platform.database.Transaction;

/** Whether a revision loses too many records to be published before a person has looked at it. */
final class HoldRule {
    private HoldRule() {}

    /** The records that a revision removes or leaves with no name, out of those that the last published one had. */
    record Loss(long retired, long before) {
        /** A file that has lost its coordinates keeps its rows, but they drop off the map as removed ones do. */
        static Loss of(Changes changes, int before) {
            Table table = changes.table();
            TextColumn kinds = table.text("change");
            TextColumn taxa = table.text("to_taxon");
            return new Loss(
                    Rows.where(
                                    table.size(),
                                    row -> taxa.isEmpty(row)
                                            && Set.of("removed", "reassigned").contains(kinds.text(row)))
                            .length,
                    before);
        }

        /** For the jobs that name no records, and only count them. */
        static Loss ofCounts(List<StageReport> before, List<StageReport> after) {
            return new Loss(Math.max(0, records(before) - records(after)), records(before));
        }

        private static long records(List<StageReport> reports) {
            return reports.stream()
                    .mapToLong(report -> report.counts().getOrDefault("records", 0L))
                    .max()
                    .orElse(0);
        }
    }

    /** Why the revision is to be held, if it is. */
    static Optional<String> reason(Transaction sql, RevisionKey key, RevisionKey published, Supplier<Loss> measure) {
        return sql.first(
                        row -> row.getDouble(1),
                        "select coalesce(hold_share, ?) from revision join run on id = run_id where run_id = ? and number = ? and unattended",
                        Settings.DEFAULTS.get(RevisionSettings.HOLD_SHARE),
                        key.run(),
                        key.number())
                .flatMap(share -> reason(measure.get(), share, published.number()));
    }

    static Optional<String> reason(Loss loss, double mostShare, int published) {
        double share = (double) loss.retired() / Math.max(1, loss.before());
        return share <= mostShare
                ? Optional.empty()
                : Optional.of(Text.format(
                        "It would remove, or leave with no name, %,d of the %,d records of revision %d (%.1f%%). This run allows %s%% without approval.",
                        loss.retired(),
                        loss.before(),
                        published,
                        100 * share,
                        Text.plain(Math.round(mostShare * 1e4) / 100.0)));
    }
}
