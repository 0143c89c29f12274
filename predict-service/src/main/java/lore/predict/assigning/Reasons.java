package lore.predict.assigning;

import lore.core.records.Candidates;
import lore.core.records.RangeColumns;
import lore.core.table.TextColumn;
import lore.model.assigning.Verdict;

/** Says in a sentence why each record has its name. */
final class Reasons {
    private static final String ONE_RANGE = "Only this range meets its uncertainty disc";

    private final Assignments assignments;
    private final TextColumn subspecies;
    private final float[][] distances;

    Reasons(Assignments assignments) {
        this.assignments = assignments;
        this.subspecies = assignments.features().text(RangeColumns.SUBSPECIES_TAXON);
        this.distances = RangeColumns.distances(assignments.features(), assignments.taxa());
    }

    String of(int row) {
        String taxon = assignments.taxon(row);
        return switch (assignments.method(row)) {
            case EXCLUDED -> Exclusions.inWords(assignments.exclusions().text(row));
            case CONFIRMED -> assignments.mapsRuleOut(taxon, row) ? "Confirmed, against the maps." : "Confirmed.";
            case GEO -> subspecies.isEmpty(row) ? ONE_RANGE + "." : ONE_RANGE + subspecies(row, taxon) + ".";
            case ML, ML_LOW_CONFIDENCE ->
                modelled(row, assignments.verdict(row).orElseThrow()) + subspecies(row, taxon) + ".";
        };
    }

    private String modelled(int row, Verdict verdict) {
        Candidates candidates = assignments.candidates(row);
        String setting = candidates.outside() ? "Outside all ranges: " : "Meets " + candidates.size() + " ranges: ";
        String other = verdict.runnerUp() < 0
                ? ""
                : ", " + distance(row, verdict.runnerUp()) + " that of "
                        + assignments.taxa().get(verdict.runnerUp());
        String votes =
                verdict.voters() < 2 ? "" : "; " + verdict.agreeing() + " of " + verdict.voters() + " models agree";
        return setting + distance(row, verdict.taxon()) + " this one" + other + votes;
    }

    private String distance(int row, int taxon) {
        float metres = Math.abs(distances[taxon][row]);
        String length = metres < 1000 ? Math.round(metres) + " m" : Math.round(metres / 1000) + " km";
        return length + (distances[taxon][row] <= 0 ? " inside" : " from");
    }

    private String subspecies(int row, String taxon) {
        if (subspecies.isEmpty(row)) {
            return "";
        }
        return subspecies.text(row).equals(taxon)
                ? "; its subspecies name agrees"
                : "; its subspecies name points to " + subspecies.text(row);
    }
}
