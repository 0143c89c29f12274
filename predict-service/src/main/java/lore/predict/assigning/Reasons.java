package lore.predict.assigning;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import lore.core.evaluation.Scores;
import lore.core.records.Candidates;
import lore.core.records.EvidenceColumns;
import lore.core.records.RangeColumns;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.RegionKey;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.assigning.Verdict;
import lore.model.evidence.Adoption;
import lore.model.evidence.EvidenceModel;
import lore.model.evidence.Posterior;

/** Says in a sentence why each record has its name. */
final class Reasons {
    private static final String ONE_RANGE = "Only this range meets its uncertainty disc";
    /** Evidence that changes the odds by less than this factor is not worth a mention. */
    private static final double NOTABLE_ODDS = 2;

 private static final double NOTABLE_FALL = 0.15;

    private final Assignments assignments;
    private final TextColumn subspecies;
    private final TextColumn oldNames;
    private final TextColumn unplaced;
    private final IntFunction<RegionKey> regionOf;
    private final IntToDoubleFunction adopted;
    private final float[][] distances;

    Reasons(Assignments assignments, Optional<EvidenceModel> model) {
        Table records = assignments.records();
        this.assignments = assignments;
        this.subspecies = records.text(RangeColumns.SUBSPECIES_TAXON);
        this.oldNames = records.text(RecordColumns.SOURCE_NAME);
        this.unplaced = records.text(RecordColumns.EXCLUSION);
        this.regionOf = records.text(EvidenceColumns.REGION).parsed(RegionKey::parse);
        this.adopted = model.map(evidence -> evidence.names().adoption()).orElse(Adoption.NONE).of(records);
        this.distances = RangeColumns.distances(records, assignments.taxa());
    }

    String of(int row) {
        String against = assignments.contradictsMaps(row) ? ", against the maps." : ".";
        if (assignments.bearsNewName(row)) {
            return "It already bears this name" + (assignments.isDoubted(row) ? ", though another taxon is likelier at its place." : against);
        }
        return switch (assignments.method(row)) {
            case EXCLUDED -> Exclusions.inWords(assignments.exclusions().text(row));
            case CONFIRMED, IDENTIFIED -> "Confirmed" + against;
            case REGION -> "From the placed records and ranges in its " + region(row) + subspecies(row) + ".";
            case GEO -> {
                String rest = evidence(row) + subspecies(row);
                yield rest.isEmpty() ? ONE_RANGE + "." : ONE_RANGE + rest + ".";
            }
            case ML, ML_LOW_CONFIDENCE -> maps(row) + evidence(row) + subspecies(row) + ".";
        };
    }

    private String region(int row) {
        RegionKey region = regionOf.apply(row);
        if (unplaced.text(row).equals(RangeLabels.EXCESSIVE_UNCERTAINTY)) {
            return "whole uncertainty disc";
        }
        return region.state().isEmpty() ? "country" : region.county().isEmpty() ? "state" : "state and county";
    }

    private String maps(int row) {
        Candidates candidates = assignments.candidates(row);
        Posterior posterior = assignments.posterior(row).orElseThrow();
        int taxon = assignments.taxon(row);
        if (candidates.size() == 0) {
            return "There are no range maps";
        }
        if (Float.isNaN(distances[taxon][row]) || assignments.contradictsMaps(row)) {
            int mapped = candidates.taxa()[candidates.deepest()];
            return "It lies " + distance(row, mapped) + " the range of " + assignments.taxa().get(mapped) + ", and "
                    + (Float.isNaN(distances[taxon][row]) ? "this taxon has no map" : distance(row, taxon) + " this one");
        }
        int rival = ResultTable.runnerUp(posterior.byMaps(), taxon);
        String other = rival < 0 || candidates.indexOf(rival) < 0 ? "" : ", " + distance(row, rival) + " that of " + assignments.taxa().get(rival);
        return (candidates.outside() ? "Outside all ranges: " : "Meets " + candidates.size() + " ranges: ") + distance(row, taxon) + " this one" + other
                + posterior.ensemble().map(verdict -> votes(verdict, taxon)).orElse("");
    }

    /** Only where the ensemble chose it. With no vote, what is left is how the records crowd. */
    private static String votes(Verdict verdict, int taxon) {
        if (verdict.votes().length < 2 || Scores.likeliest(verdict.probabilities()) != taxon) {
            return "";
        }
        return verdict.votesFor(taxon) == 0
                ? "; it is the likelier taxon among such records"
                : "; " + verdict.votesFor(taxon) + " of " + verdict.votes().length + " models agree";
    }

    /** What identifications nearby, and the record's own old name, add to the maps. */
    private String evidence(int row) {
        Posterior posterior = assignments.posterior(row).orElseThrow();
        int taxon = assignments.taxon(row);
        boolean byMaps = assignments.candidates(row).size() > 0 && Scores.likeliest(posterior.byMaps()) == taxon;
        boolean byPlace = Scores.likeliest(posterior.byPlace()) == taxon;
        double factor = odds(posterior.byPlace()[taxon]) / odds(posterior.byMaps()[taxon]);
        String nearby = factor > NOTABLE_ODDS || (!byMaps && factor > 1)
                ? byMaps ? "; the identified records agree" : "; the identified records point to it"
                : byMaps && posterior.byPlace()[taxon] < posterior.byMaps()[taxon] - NOTABLE_FALL ? "; the identified records cast doubt on it" : "";
        if (adopted.applyAsDouble(row) > (byPlace ? 1 - 1 / NOTABLE_ODDS : 0) && oldNames.text(row).equals(assignments.name(row))) {
            return nearby + "; its dataset uses the new names, and left this one";
        }
        return nearby + (byPlace || !subspecies.isEmpty(row) ? "" : "; its old name points to it");
    }

    private static double odds(double probability) {
        return (probability + 1e-3) / (1 - probability + 1e-3);
    }

    private String distance(int row, int taxon) {
        float metres = Math.abs(distances[taxon][row]);
        String length = metres < 1000 ? Math.round(metres) + " m" : Math.round(metres / 1000) + " km";
        return length + (distances[taxon][row] <= 0 ? " inside" : " from");
    }

    private String subspecies(int row) {
        if (subspecies.isEmpty(row)) {
            return "";
        }
        return subspecies.text(row).equals(assignments.name(row))
                ? "; its subspecies name agrees"
                : "; its subspecies name points to " + subspecies.text(row);
    }
}
