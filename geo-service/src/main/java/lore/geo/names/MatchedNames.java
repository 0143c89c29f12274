package lore.geo.names;

import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.stage.Progress;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;

/** The matches of a column of names. Each distinct name is matched once. */
public final class MatchedNames {
    private final TextColumn written;
    private final int[] firstRows;
    private final NameMatch[] byCode;
    private final String source;

    public MatchedNames(TextColumn written, NameMatcher matcher, StageRun run) {
        this.written = written;
        this.firstRows = firstRows(written);
        this.byCode = new NameMatch[written.codeCount()];
        try (Progress.Task task = run.progress().start("Matching names", firstRows.length, "names")) {
            Parallel.forEach(firstRows.length, run.workers(), i -> {
                byCode[written.code(firstRows[i])] = matcher.match(written.text(firstRows[i]));
                task.advance(1);
            });
        }
        this.source = matcher.source();
        matcher.advice(IntStream.of(firstRows)
                        .filter(row -> !written.isEmpty(row))
                        .mapToObj(row -> byCode[written.code(row)])
                        .toList())
                .ifPresent(run::warn);
    }

    /** See {@link NameMatcher#source}. */
    String source() {
        return source;
    }

    /** The row in which each distinct value first stands. */
    static int[] firstRows(TextColumn cells) {
        BitSet seen = new BitSet();
        return Rows.where(cells.size(), row -> {
            boolean first = !seen.get(cells.code(row));
            seen.set(cells.code(row));
            return first;
        });
    }

    public NameMatch at(int row) {
        return byCode[written.code(row)];
    }

    /** The columns to add to the records. */
    public Table ofRecords() {
        Table table = Table.EMPTY
                .with("accepted_name", column(match -> match.accepted().name()))
                .with("accepted_id", column(match -> match.accepted().id()))
                .with("name_notes", column(NameMatch::note));
        for (String rank : Taxon.RANKS) {
            table = table.with(
                    "accepted_" + rank, column(match -> match.accepted().at(rank)));
        }
        return table;
    }

    /** With bdc's columns, for the given rows. */
    Table asBdc(int[] rows) {
        Function<Function<NameMatch, String>, TextColumn> cells =
                part -> TextColumn.of(rows.length, i -> part.apply(at(rows[i])));
        Function<NameMatch, ScientificName> parts =
                match -> ScientificName.parse(match.accepted().name());
        Table table = Table.EMPTY
                .with(
                        "original_search",
                        TextColumn.of(
                                rows.length,
                                i -> ScientificName.parse(written.text(rows[i])).canonical()))
                .with("suggested_name", cells.apply(NameMatch::suggested))
                .with(
                        "distance",
                        cells.apply(
                                match -> match.suggested().isEmpty() ? "" : Text.format("%.2f", match.similarity())))
                .with("notes", cells.apply(NameMatch::note))
                .with("taxonID", cells.apply(match -> match.accepted().id()))
                .with("scientificName", cells.apply(match -> match.accepted().name()))
                .with("taxonRank", cells.apply(match -> match.accepted().rank()))
                .with("taxonomicStatus", cells.apply(match -> match.isResolved() ? NameMatch.ACCEPTED : ""))
                .with(
                        "acceptedNameUsageID",
                        cells.apply(match -> match.accepted().id()));
        for (String rank : Taxon.RANKS) {
            table = table.with(rank, cells.apply(match -> match.accepted().at(rank)));
        }
        return table.with("specificEpithet", cells.apply(parts.andThen(ScientificName::specificEpithet)))
                .with("infraspecificEpithet", cells.apply(parts.andThen(ScientificName::infraspecificEpithet)))
                .with(
                        "scientificNameAuthorship",
                        cells.apply(match -> match.accepted().authorship()))
                .with("alternatives", cells.apply(match -> String.join(" | ", match.alternatives())))
                .with("verbatimScientificName", written.select(rows));
    }

    private TextColumn column(Function<NameMatch, String> part) {
        return TextColumn.of(written.size(), row -> part.apply(at(row)));
    }
}
