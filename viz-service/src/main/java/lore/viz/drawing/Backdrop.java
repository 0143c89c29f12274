package lore.viz.drawing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lore.gis.basemap.Basemap;
import lore.gis.vector.VectorFile;
import org.locationtech.jts.geom.Geometry;

/** What a map shows beneath its data. */
public record Backdrop(List<Geometry> countries, List<Geometry> lakes, List<Geometry> stateLines) {
    public static Backdrop builtIn() {
        Basemap world = Basemap.world();
        return new Backdrop(
                world.countries().stream().map(Basemap.Country::outline).toList(), world.lakes(), world.stateLines());
    }

    /** With the Natural Earth shapefiles in the folder in place of the built-in layers; empty if it has none. */
    public static Optional<Backdrop> in(Path folder) {
        Optional<List<Geometry>> countries = layer(folder, "ne_10m_admin_0_countries", "ne_10m_land");
        Optional<List<Geometry>> states =
                layer(folder, "ne_10m_admin_1_states_provinces_lines", "ne_10m_admin_1_states_provinces");
        Backdrop builtIn = builtIn();
        return countries.isEmpty() && states.isEmpty()
                ? Optional.empty()
                : Optional.of(new Backdrop(
                        countries.orElse(builtIn.countries), builtIn.lakes, states.orElse(builtIn.stateLines)));
    }

    private static Optional<List<Geometry>> layer(Path folder, String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(
                        folder.resolve(name + ".shp"),
                        folder.resolve(name).resolve(name + ".shp"),
                        folder.resolve(name + ".zip")))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> {
                    try (VectorFile vectors = VectorFile.open(file)) {
                        return vectors.features().geometries();
                    }
                });
    }
}
