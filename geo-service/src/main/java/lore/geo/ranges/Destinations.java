package lore.geo.ranges;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.RangeLabels;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.taxa.ScientificName;
import lore.core.taxa.TaxonSelection;
import lore.gis.ranges.RangeFile;
import org.locationtech.jts.geom.Geometry;

/** The new taxa of a split, each under one spelling, with their ranges. */
final class Destinations {
    private final List<String> asked;
    private final TaxonSelection selection;
    private final UnaryOperator<String> acceptedName;
    private final Path file;
    private final RangeFile found;

    private Destinations(List<String> asked, UnaryOperator<String> acceptedName, Path file, String nameColumn) {
        this.asked = asked;
        this.selection = TaxonSelection.of(asked);
        this.acceptedName = acceptedName;
        this.file = file;
        this.found = RangeFile.read(file, nameColumn, this::taxonOf, selection::matches);
    }

    static Destinations read(Settings settings, UnaryOperator<String> acceptedName) {
        Destinations destinations = new Destinations(
                settings.get(RunSettings.DEST_TAXA),
                acceptedName,
                settings.get(RunSettings.RANGES_FILE),
                settings.get(RunSettings.NAME_COL));
        if (destinations.ranges().isEmpty()) {
            throw new BadInputException(
                    String.join(" ", destinations.missing()) + " Check --dest-taxa and --name-col.");
        }
        for (String taxon : destinations.ranges().keySet()) {
            if (taxon.contains(RangeLabels.SEPARATOR) || taxon.contains("\n")) {
                throw new BadInputException(
                        "The taxon \"" + taxon
                                + "\" has a bar or a line break in its name, which could not be told from a list of taxa. Rename it in the range file.");
            }
        }
        return destinations;
    }

    SortedMap<String, Geometry> ranges() {
        return found.ranges();
    }

    /** Those with a range, and those asked for by name that have none. */
    SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>(ranges().keySet());
        selection.unmatched(ranges().keySet()).forEach(name -> names.add(taxonOf(name)));
        return names;
    }

    /** The destination that a user's spelling stands for. {@code where} says where it was written. */
    String require(String spelling, String where) {
        String taxon = taxonOf(spelling);
        SortedSet<String> names = names();
        return names.stream()
                .filter(taxon::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        where + " names " + spelling.strip() + ", which is not one of --dest-taxa ("
                                + String.join(", ", names) + ")." + Text.didYouMean(taxon, names)));
    }

    List<String> warnings() {
        return Stream.concat(
                        missing().stream()
                                .map(sentence ->
                                        sentence + " Only a confirmed identification can give a record that name."),
                        found.repaired().stream()
                                .map(taxon -> "The range of " + taxon
                                        + " was not a valid polygon, and was repaired with all its parts kept."))
                .toList();
    }

    private List<String> missing() {
        return selection.unmatched(ranges().keySet()).stream()
                .map(name -> file.getFileName() + " has no range for " + name + "."
                        + Text.didYouMean(
                                name,
                                found.allTaxa().stream()
                                        .filter(other -> !ranges().containsKey(other) && !other.equalsIgnoreCase(name))
                                        .toList()))
                .toList();
    }

    /** A species' subspecies count as the species, and a genus stands for each of its species. */
    private String taxonOf(String spelling) {
        String known = selection.matches(spelling) ? spelling : acceptedName.apply(spelling);
        Optional<String> match = selection
                .match(known)
                .or(() -> asked.stream()
                        .filter(name ->
                                !known.isEmpty() && acceptedName.apply(name).equals(known))
                        .findFirst());
        if (match.isEmpty()) {
            return spelling.strip();
        }
        ScientificName name = ScientificName.parse(match.get());
        if (!selection.match(name.canonical()).equals(match)) {
            return match.get().strip(); // a label, such as "Aus sp. 2"
        }
        if (!name.specificEpithet().isEmpty()) {
            return name.canonical();
        }
        ScientificName member = ScientificName.parse(known);
        return member.specificEpithet().isEmpty() ? spelling.strip() : member.binomial();
    }
}
