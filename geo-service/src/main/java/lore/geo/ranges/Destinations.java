package lore.geo.ranges;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.RangeLabels;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.taxa.ScientificName;
import lore.core.taxa.TaxonSelection;
import lore.geo.regions.RangeRegions;
import lore.gis.ranges.RangeFile;
import org.locationtech.jts.geom.Geometry;

/** The new taxa of a split, each under one spelling, with the ranges of those that have one. */
final class Destinations {
    private final List<String> asked;
    private final TaxonSelection selection;
    private final UnaryOperator<String> acceptedName;
    private final Optional<Path> file;
    private final RangeFile found;
    private final SortedMap<String, Geometry> ranges = new TreeMap<>();

    private Destinations(Settings settings, UnaryOperator<String> acceptedName) {
        this.asked = settings.get(RunSettings.DEST_TAXA);
        this.selection = TaxonSelection.of(asked);
        this.acceptedName = acceptedName;
        this.file = GeoSettings.readsRangeFile(settings) ? Optional.of(settings.get(RunSettings.RANGES_FILE)) : Optional.empty();
        this.found = file.map(path -> RangeFile.read(path, settings.get(RunSettings.NAME_COL), this::taxonOf, selection::matches))
                .orElse(new RangeFile(new TreeMap<>(), List.of(), new TreeSet<>()));
        ranges.putAll(found.ranges());
    }

    static Destinations read(StageRun run, UnaryOperator<String> acceptedName) {
        Settings settings = run.settings();
        Destinations destinations = new Destinations(settings, acceptedName);
        if (destinations.file.isPresent() && destinations.ranges.isEmpty()) {
            throw new BadInputException(destinations.unmapped().stream().map(destinations::noRange).collect(joining(" "))
                    + " Check --dest-taxa and --name-col, or give --no-ranges to work from identified records.");
        }
        if (destinations.file.isEmpty() && settings.isGiven(RunSettings.RANGES_FILE)) {
            run.warn("--ranges-file was not read, since --no-ranges was given.");
        }
        settings.find(GeoSettings.RANGE_REGIONS).ifPresent(table -> destinations.addRegions(table, run));
        for (String taxon : destinations.names()) {
            if (taxon.contains(RangeLabels.SEPARATOR) || taxon.lines().count() > 1) {
                throw new BadInputException(
                        "The taxon \"" + taxon
                                + "\" has a bar or a line break in its name, which could not be told from a list of taxa. Rename it.");
            }
        }
        destinations.found.repaired().forEach(taxon -> run.warn("The range of " + taxon
                                        + " was not a valid polygon, and was repaired with all its parts kept."));
        return destinations;
    }

    private void addRegions(Path table, StageRun run) {
        RangeRegions.read(table, this::taxonOf, selection::matches, run).forEach((taxon, outline) -> {
            if (ranges.putIfAbsent(taxon, outline) != null) {
                run.warn("The regions of " + taxon + " were not used, since it has a range map.");
            }
        });
    }

    SortedMap<String, Geometry> ranges() {
        return ranges;
    }

    /** Those with a range, and those asked for by name that have none. */
    SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>(ranges().keySet());
        names.addAll(unmapped());
        return names;
    }

    List<String> unmapped() {
        return selection.unmatched(ranges.keySet()).stream().map(this::taxonOf).toList();
    }

    /** The destination that a spelling stands for, if any. */
    Optional<String> find(String spelling) {
        return names().stream().filter(taxonOf(spelling)::equalsIgnoreCase).findFirst();
    }

    /** The destination that a user's spelling stands for. {@code where} says where it was written. */
    String require(String spelling, String where) {
        return find(spelling).orElseThrow(() -> new BadInputException(
                        where + " names " + spelling.strip() + ", which is not one of --dest-taxa ("
                                + String.join(", ", names()) + ")." + Text.didYouMean(taxonOf(spelling), names())));
    }

    /** A sentence that says so, with the name in the range file that may have been meant. */
    String noRange(String taxon) {
        return file.map(path -> path.getFileName() + " has").orElse("There is") + " no range for " + taxon + "."
                + Text.didYouMean(taxon, found.allTaxa().stream()
                                        .filter(other -> !ranges.containsKey(other) && !other.equalsIgnoreCase(taxon))
                                        .toList());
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
