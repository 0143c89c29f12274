package lore.geo.regions;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.TableFile;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.TextColumn;
import lore.geo.screening.Countries;
import lore.geo.screening.TdwgOutlines;
import lore.gis.basemap.Basemap;
import lore.gis.ranges.RangeOutline;
import lore.gis.tables.TableFiles;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Ranges as a checklist states them: a table of taxa and the countries, states or TDWG units that each lives in. */
public final class RangeRegions {
    private static final List<String> TAXON_HEADINGS = List.of("taxon", "scientificname", "sciname", "species", "taxonname", "name");
    private static final List<String> COUNTRY_HEADINGS = List.of("countrycode", "country", "countries", "countrydistribution");
    private static final List<String> REGION_HEADINGS = List.of(
            "region", "regions", "stateprovince", "state", "states", "province", "tdwg", "tdwgcode", "areacodel3", "locationid", "area", "distribution", "locality");

    /** One region of one row, with all that it could mean. */
    private record Entry(String taxon, String written, String where, List<Gazetteer.Region> readings) {}

    private RangeRegions() {}

    /** Each wanted taxon's regions as one outline. {@code taxonOf} gives the name that a spelling stands for. */
    public static SortedMap<String, Geometry> read(Path path, UnaryOperator<String> taxonOf, Predicate<String> wanted, StageRun run) {
        TableFile file = TableFiles.open(path);
        file.warnings().forEach(run::warn);
        Optional<TextColumn> taxa = file.column(TAXON_HEADINGS);
        Optional<TextColumn> countries = file.column(COUNTRY_HEADINGS);
        Optional<TextColumn> regions = file.column(REGION_HEADINGS);
        if (taxa.isEmpty() || (countries.isEmpty() && regions.isEmpty())) {
            throw new BadInputException("A --range-regions file needs the columns taxon and region; " + file.name() + " has " + String.join(", ", file.table().names()) + ".");
        }
        Gazetteer gazetteer = new Gazetteer();
        TdwgOutlines.file(run).ifPresent(gazetteer::addTdwgUnits);
        IntFunction<String> names = taxa.get().parsed(name -> taxonOf.apply(CellText.trim(name)));
        List<Entry> entries = new ArrayList<>();
        for (int row : Rows.where(file.table().size(), row -> wanted.test(names.apply(row)))) {
            String country = countries.map(cells -> CellText.trim(cells.text(row))).orElse("");
            String region = regions.map(cells -> CellText.trim(cells.text(row))).orElse("");
            Function<String, List<Gazetteer.Region>> readings = written -> gazetteer.find(written).stream()
                    .filter(found -> region.isEmpty()
                            ? found.scope().equals(Gazetteer.COUNTRIES)
                            : country.isEmpty() || found.scope().equals(Gazetteer.TDWG) || found.scope().equals(Countries.codeOf(country)))
                    .toList();
            for (String written : listed(region.isEmpty() ? country : region, readings)) {
                entries.add(new Entry(names.apply(row), written, file.place(row), readings.apply(written)));
            }
        }
        if (entries.isEmpty()) {
            throw new BadInputException(file.name() + " has no region for any of --dest-taxa. It names " + Text.some(List.copyOf(taxa.get().counts().keySet())) + ".");
        }
        run.cite(Basemap.CITATION);
        return outlines(entries, run::warn);
    }

    /** A cell may list several. A comma parts them only when the whole is no name, as "Korea, Republic of" may be. */
    private static List<String> listed(String cell, Function<String, List<Gazetteer.Region>> readings) {
        return Stream.of(cell.split("[|;\\n]", -1))
                .flatMap(part -> readings.apply(part).isEmpty() ? Stream.of(part.split(",", -1)) : Stream.of(part))
                .map(part -> CellText.trim(part).replaceAll("(?i)^(tdwg|iso[0-9-]*):\\s*|\\?$", ""))
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private static SortedMap<String, Geometry> outlines(List<Entry> entries, Consumer<String> warn) {
        Map<String, Long> votes = entries.stream().flatMap(entry -> entry.readings.stream()).collect(groupingBy(Gazetteer.Region::scope, Collectors.counting()));
        SortedMap<String, List<Geometry>> pieces = new TreeMap<>();
        SortedSet<String> choices = new TreeSet<>();
        for (Entry entry : entries) {
            Gazetteer.Region region = choose(entry, votes);
            if (entry.readings.stream().anyMatch(other -> !areSameArea(region, other))) {
                choices.add(entry.written + " as " + region.description());
            }
            pieces.computeIfAbsent(entry.taxon, none -> new ArrayList<>()).addAll(region.outlines());
        }
        if (!choices.isEmpty()) {
            warn.accept("Some regions could be read in several ways, and were read like the rest of the table: " + String.join(", ", choices) + ".");
        }
        SortedMap<String, Geometry> ranges = new TreeMap<>();
        pieces.forEach((taxon, outlines) -> ranges.put(taxon, joined(outlines)));
        return ranges;
    }

    /** Georgia is a state in a table of states, and a country in a table of countries. */
    private static Gazetteer.Region choose(Entry entry, Map<String, Long> votes) {
        if (entry.readings.isEmpty()) {
            List<String> known = Stream.concat(Basemap.world().countries().stream().map(Basemap.Country::name), Gazetteer.stateNames().stream()).toList();
            throw new BadInputException(entry.where + " has the region \"" + entry.written + "\", which is no country or state that LORE knows"
                    + " there." + Text.didYouMean(entry.written, known) + " Codes such as BR and US-PA work too. For TDWG units, give --tdwg or --tdwg-file.");
        }
        ToLongFunction<Gazetteer.Region> support = region -> votes.getOrDefault(region.scope(), 0L);
        Gazetteer.Region best = Collections.max(entry.readings, Comparator.comparingLong(support));
        if (entry.readings.stream().anyMatch(other -> support.applyAsLong(other) == support.applyAsLong(best) && !areSameArea(best, other))) {
            throw new BadInputException(entry.where + " has the region \"" + entry.written + "\", which could be "
                    + entry.readings.stream().map(Gazetteer.Region::description).collect(joining(" or ")) + ". Give its code, or add a column of countries.");
        }
        return best;
    }

    /** As a state and the TDWG unit of the same name mostly are, and a country and its capital's province. */
    private static boolean areSameArea(Gazetteer.Region one, Gazetteer.Region other) {
        return !(one.scope().length() == 2 && other.scope().length() == 2 && !one.equals(other)) && extent(one).intersects(extent(other));
    }

    private static Envelope extent(Gazetteer.Region region) {
        Envelope extent = new Envelope();
        region.outlines().forEach(outline -> extent.expandToInclude(outline.getEnvelopeInternal()));
        return extent;
    }

    /** Outlines that were simplified apart leave slivers between neighbours, which would count as borders. */
    private static Geometry joined(List<Geometry> outlines) {
        double degrees = 0.04;
        Geometry widened = RangeOutline.of(outlines).geometry().buffer(degrees, 1);
        Geometry globe = widened.getFactory().toGeometry(new Envelope(-180, 180, -90, 90));
        return RangeOutline.of(List.of(OverlayNGRobust.overlay(widened.buffer(-degrees, 1), globe, OverlayNG.INTERSECTION))).geometry();
    }
}
