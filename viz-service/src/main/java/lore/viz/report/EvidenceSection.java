package lore.viz.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import lore.core.Text;
import lore.core.evaluation.EvidenceSummary;
import lore.core.evaluation.Proportion;
import lore.core.records.RangeLabels;
import lore.core.records.RunCounts;
import lore.core.space.AzimuthalPlane;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.viz.map.Disagreements;

/** The parts of the report on what the identified records showed, and where they and the maps disagree. */
record EvidenceSection(RunCounts counts, Optional<EvidenceSummary> summary, StageRun run) {
    private static final int MOST_GROUPS = 10;

    void addTo(Html page) throws IOException {
        if (counts.of(RunCounts.MAPPED_TAXA) > 0) {
            disagreement(page, new Disagreements(run.table(Artifact.NAMED_PLACES)));
        }
        summary.ifPresent(known -> identifications(page, known));
    }

    private void disagreement(Html page, Disagreements found) throws IOException {
        page.element("h2", "Where the records and the maps disagree");
        String inferred = " " + Artifact.INFERRED_RANGES.path() + " has the area where each taxon is likeliest.";
        if (found.isEmpty()) {
            page.element("p", (found.tested() == 0
                    ? "No identified record lies in a range, so nothing here tests the maps. Their errors pass into the names."
                    : "No record contradicts the maps. They were tested at " + Text.count(found.tested(), "identified place") + ".") + inferred);
            return;
        }
        page.element("p", Text.format(
                "The maps were tested at %s inside some range. At %,d of those, the taxon is not one that the maps have there. LORE overruled the maps at %s.%s",
                Text.count(found.tested(), "identified place"), found.rows(true).length, Text.count(found.rows(false).length, "place"), inferred));
        page.figure(
                Files.readAllBytes(run.file(Artifact.DISAGREEMENT_MAP)),
                "Map of the places where the records and the range maps disagree",
                "A cluster of symbols suggests that a map is wrong there; a lone one may be a wrong name or position. At full size: " + Artifact.DISAGREEMENT_MAP.path());
        page.table(
                "The largest disagreements, in places",
                List.of("Taxon", "Lies in the range of", "Identified", "Named by LORE", "Around"),
                found.groups().stream()
                        .limit(MOST_GROUPS)
                        .map(group -> List.of(group.taxon(), String.join(" and ", RangeLabels.taxa(group.mapped())), Text.format("%,d", group.identified()), Text.format("%,d", group.inferred()), degrees(group.middle())))
                        .toList(),
                true);
    }

    private static String degrees(AzimuthalPlane middle) {
        return Text.format("%.1f°%s\u00a0%.1f°%s", Math.abs(middle.latitude()), middle.latitude() < 0 ? "S" : "N", Math.abs(middle.longitude()), middle.longitude() < 0 ? "W" : "E");
    }

    private static void identifications(Html page, EvidenceSummary summary) {
        page.element("h2", "What the identifications showed");
        if (summary.identifiedSites() > 0) {
            page.element("p", Text.format(
                    "Each of the %s with a new name was held out in turn, and its place alone gave that name to %s. These are the sites that publishers happened to rename, and not a random sample.",
                    Text.count(summary.identifiedSites(), "site"), new Proportion((double) summary.identifiedRight() / summary.identifiedSites(), summary.identifiedSites()).inWords()));
        }
        if (!summary.adoption().isEmpty()) {
            page.element("p", "The rate of adoption is the chance that a dataset's record of a new taxon bears its new name. The higher it is, the more an old name from that dataset counts for the taxon that kept the name.");
            page.table(
                    "Adoption of the new names in the largest datasets",
                    List.of("Dataset", "Sites with an old name", "Sites with a new name", "Estimated rate"),
                    summary.adoption().stream()
                            .map(one -> List.of(
                                    (one.name().isEmpty() ? "(not stated)" : one.name()) + (one.period().isEmpty() ? "" : ", " + one.period()),
                                    Text.format("%,d", one.oldNames()), Text.format("%,d", one.newNames()), Text.format("%.0f%%", 100 * one.rate())))
                            .toList(),
                    false);
        }
        if (summary.weights().size() > 1) {
            page.element("p class=\"note\"", "Weights earned on held-out identifications, where 1 takes a source at its word: "
                    + summary.weights().entrySet().stream().map(weight -> Text.format("%s %.2f", weight.getKey(), weight.getValue())).collect(joining(", ")) + ".");
        }
    }
}
