package lore.core.records;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Stacks;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.GeoParquet;
import lore.core.table.Table;

/**
 * The records of the outputs, followed by those that are evidence only. The two are stored apart, so that a table that
 * users read has just the rows of disambiguated.csv.
 */
public final class AllRecords {
    /** The note that says how many rows of evidence go with a table. */
    private static final String EVIDENCE_ROWS = "lore.evidence_rows";

    private AllRecords() {}

    public static Table noteEvidence(Table outputs, int evidenceRows) {
        return outputs.withNote(EVIDENCE_ROWS, Integer.toString(evidenceRows));
    }

    /** LORE's own columns of a stage's input, and below them the evidence that goes with it. */
    public static Table read(StageRun run, Table outputs, Artifact evidence) {
        int rows = Integer.parseInt(outputs.notes().getOrDefault(EVIDENCE_ROWS, "0"));
        Optional<Table> found = rows > 0 && run.has(evidence) ? Optional.of(run.table(evidence)) : Optional.empty();
        if (rows != found.map(Table::size).orElse(0)) {
            throw new BadInputException(Text.format(
                    "These records go with %s of identified records and vouchers, in the file %s that was written beside them. It is missing, or from another run. Keep the two together, or run the earlier stages again.",
                    Text.count(rows, "row"), Path.of(evidence.path()).getFileName()));
        }
        return EvidenceColumns.completed(join(withoutOwnColumns(outputs), found));
    }

    /** With the columns and notes of the first. */
    public static Table join(Table first, Optional<Table> second) {
        return second.map(below -> Stacks.of(List.of(first, below.only(first::has)), List.of(first.size(), below.size())).withNotesOf(first))
                .orElse(first);
    }

    public static Table withoutOwnColumns(Table records) {
        Set<String> own = Set.copyOf(RecordColumns.own(records));
        return records.only(name -> !own.contains(name) && !name.equals(GeoParquet.GEOMETRY)).withoutNote(GeoParquet.NOTE);
    }
}
