package lore.geo.regions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.input.CellText;
import lore.core.table.TextColumn;
import lore.geo.screening.Countries;
import lore.gis.basemap.Basemap;
import lore.gis.basemap.State;
import lore.gis.vector.VectorFile;
import org.locationtech.jts.geom.Geometry;

/** Finds countries, states and TDWG units by name or code, whatever the case and accents. */
final class Gazetteer {
    static final String COUNTRIES = "countries";
    static final String TDWG = "TDWG units";

    private static final Pattern KIND_OF_DIVISION = Pattern.compile(
            "(?i)\\b(state|estado|province|provincia|prov|department|departamento|region|county|co|parish)\\b(\\s+(of|de|do|da|del)\\b)?");

    /**
     * One reading of a name.
     *
     * @param scope {@link #COUNTRIES}, {@link #TDWG}, or the code of the country whose state it is
     * @param key the same for every spelling
     */
    record Region(String scope, String key, String description, List<Geometry> outlines) {}

    private final Map<String, Map<String, Region>> byKeyAndScope = new HashMap<>();

    Gazetteer() {
        // A state's own name and code hide the larger regions that some other state is listed as part of.
        for (State state : State.all()) {
            String code = state.code();
            Stream.of(state.names().get(0), code, code.replaceFirst("^..-([0-9]+$)?", "")).forEach(name -> add(name, regionOf(state)));
        }
        Map<String, Set<String>> taken = new HashMap<>();
        byKeyAndScope.forEach((key, regions) -> taken.put(key, Set.copyOf(regions.keySet())));
        for (State state : State.all()) {
            state.names().stream()
                    .filter(name -> !taken.getOrDefault(key(name), Set.of()).contains(state.country()))
                    .forEach(name -> add(name, regionOf(state)));
        }
    }

    /** Levels 1 to 4 by code, and level 4 by name. A unit of level 3 that is not divided has the same name. */
    void addTdwgUnits(Path file) {
        try (VectorFile vector = VectorFile.open(file)) {
            VectorFile.Features features = vector.features();
            for (String column : features.attributes().names()) {
                if (CellText.key(column).matches("level[1-4](cod|na|nam|name)")) {
                    TextColumn names = features.attributes().text(column);
                    for (int row = 0; row < names.size(); row++) {
                        String name = names.text(row);
                        add(name, new Region(TDWG, key(name), "the TDWG unit " + name, List.of(features.geometries().get(row))));
                    }
                }
            }
        }
    }

    /** Every reading of a name or code. */
    List<Region> find(String written) {
        List<Region> found = new ArrayList<>();
        country(Countries.codeOf(written)).ifPresent(found::add);
        found.addAll(byKeyAndScope.getOrDefault(key(written), Map.of()).values());
        return found;
    }

    /** With an empty country, the state only if no other country has one of that name. */
    Optional<Region> state(String country, String written) {
        List<Region> found = byKeyAndScope.getOrDefault(key(written), Map.of()).values().stream()
                .filter(region -> country.isEmpty() ? !region.scope.equals(TDWG) : region.scope.equals(country))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    static Optional<Region> country(String code) {
        List<Basemap.Country> parts = Basemap.world().countries().stream().filter(country -> !code.isEmpty() && country.code().equals(code)).toList();
        return parts.stream()
                .findFirst()
                .map(first -> new Region(COUNTRIES, code, "the country " + new Locale("", code).getDisplayCountry(Locale.ENGLISH), parts.stream().map(Basemap.Country::outline).toList()));
    }

    static Region regionOf(State state) {
        String name = state.names().get(0);
        return new Region(state.country(), key(name), name + " (" + (state.code().isEmpty() ? state.country() : state.code()) + ")", List.of(state.outline()));
    }

    static List<String> stateNames() {
        return State.all().stream().map(state -> state.names().get(0)).toList();
    }

    /** "Estado do Pará" and "PARA" are one. */
    static String key(String name) {
        String bare = CellText.key(KIND_OF_DIVISION.matcher(CellText.unaccented(name)).replaceAll(""));
        return bare.isEmpty() ? CellText.key(name) : bare;
    }

    private void add(String name, Region region) {
        if (!key(name).isEmpty()) {
            byKeyAndScope.computeIfAbsent(key(name), none -> new TreeMap<>()).merge(region.scope, region, (one, other) -> one.outlines.contains(other.outlines.get(0))
                    ? one
                    : new Region(one.scope, key(name), one.scope.equals(TDWG) ? one.description : name + " (" + one.scope + ")", Stream.concat(one.outlines.stream(), other.outlines.stream()).toList()));
        }
    }
}
