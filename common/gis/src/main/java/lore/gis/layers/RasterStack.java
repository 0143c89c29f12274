package lore.gis.layers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.stage.Progress;
import lore.core.storage.RasterFile;
import lore.core.storage.RasterFolder;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.raster.BlockSampler;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;

/** Named bands of any number of rasters, in any mix of coordinate systems and grids. Immutable. */
public record RasterStack(List<Band> bands) {

    /**
     * One variable.
     *
     * @param markers stored values that mean "no data" although the raster does not say so
     * @param categorical its values are class codes
     * @param description what its file calls it; often nothing
     */
    public record Band(
            String name,
            Layer layer,
            int number,
            Grid grid,
            List<Double> markers,
            boolean categorical,
            String description,
            int bandsInFile) {

        public Raster open() {
            return Raster.reopen(layer.file(), grid);
        }

        private Band as(String newName, boolean classes) {
            return new Band(newName, layer, number, grid, markers, classes, description, bandsInFile);
        }
    }

    /** A band is named as its feature would be: after its file, with _1, _2 and so on if the file has several. */
    public static RasterStack of(List<Layer> layers, List<Double> usersMarkers) {
        List<Band> bands = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (List<Band> own : Parallel.map(layers.size(), Parallel.FEW, i -> bandsOf(layers.get(i), usersMarkers))) {
            for (Band band : own) {
                String name = band.name;
                for (int copy = 2; !taken.add(name); copy++) {
                    name = band.name + "_" + copy;
                }
                bands.add(band.as(name, band.categorical));
            }
        }
        return new RasterStack(List.copyOf(bands));
    }

    private static List<Band> bandsOf(Layer layer, List<Double> usersMarkers) {
        try (Raster raster = Raster.open(layer.file())) {
            return IntStream.rangeClosed(1, raster.bandCount())
                    .mapToObj(number -> new Band(
                            layer.name() + (raster.bandCount() > 1 ? "_" + number : ""),
                            layer,
                            number,
                            raster.grid(),
                            layer.markers(usersMarkers),
                            raster.isCategorical(number),
                            raster.bandName(number).strip(),
                            raster.bandCount()))
                    .toList();
        }
    }

    /** From files, folders and web addresses, in the order given. */
    public static RasterStack at(List<String> places, List<Double> usersMarkers) {
        return of(
                places.stream()
                        .flatMap(place -> Layers.of(filesAt(place)).stream())
                        .toList(),
                usersMarkers);
    }

    private static List<RasterFile> filesAt(String place) {
        if (place.matches("(?i)https?://.+")) {
            // The query is left out of the name, since a signed address keeps its secret there.
            String name = place.replaceFirst("[?#].*", "").replaceFirst(".*/", "");
            return List.of(new RasterFile(name.contains(".") ? name : name + ".tif", "/vsicurl/" + place, ""));
        }
        Path path = Path.of(place).toAbsolutePath();
        if (!Files.exists(path)) {
            throw new BadInputException(
                    place + " does not exist. Give a raster, a folder of rasters, or an http(s) address.");
        }
        List<RasterFile> files = Files.isDirectory(path)
                ? RasterFolder.filesIn(path).stream()
                        .map(file -> fileIn(path, file))
                        .toList()
                : List.of(fileIn(path.resolveSibling(""), path));
        if (files.isEmpty()) {
            throw new BadInputException("The folder " + place + " holds no raster.");
        }
        return files;
    }

    private static RasterFile fileIn(Path folder, Path file) {
        return new RasterFile(folder.relativize(file).toString().replace('\\', '/'), file.toString(), "");
    }

    public List<String> names() {
        return bands.stream().map(Band::name).toList();
    }

    /** With a new name for each band in turn; as it is when there are none. */
    public RasterStack labelled(List<String> labels) {
        if (labels.isEmpty()) {
            return this;
        }
        if (labels.size() != bands.size() || Set.copyOf(labels).size() < labels.size()) {
            throw new BadInputException("Give one label, each different, for each of the "
                    + Text.count(bands.size(), "band") + ": " + Text.some(names()) + ".");
        }
        return new RasterStack(IntStream.range(0, labels.size())
                .mapToObj(i -> bands.get(i).as(labels.get(i), bands.get(i).categorical))
                .toList());
    }

    /** Each band that one of these names means, in any case or by its description, takes that name. */
    public RasterStack answeringTo(List<String> wanted) {
        List<Band> renamed = new ArrayList<>(bands);
        for (String name : wanted) {
            int[] meant = Rows.where(
                    bands.size(),
                    i -> bands.get(i).name.equalsIgnoreCase(name)
                            || bands.get(i).description.equalsIgnoreCase(name));
            if (meant.length == 1 && !names().contains(name)) {
                renamed.set(meant[0], bands.get(meant[0]).as(name, bands.get(meant[0]).categorical));
            }
        }
        return new RasterStack(List.copyOf(renamed));
    }

    /** The named bands, in that order. */
    public RasterStack only(List<String> wanted) {
        List<String> names = names();
        return new RasterStack(wanted.stream()
                .map(name -> {
                    if (!names.contains(name)) {
                        throw new BadInputException("No raster gives the variable " + name + "."
                                + Text.didYouMean(name, names) + " They give " + Text.some(names) + ".");
                    }
                    return bands.get(names.indexOf(name));
                })
                .toList());
    }

    /** With these bands taken as class codes too. */
    public RasterStack withCategories(Collection<String> names) {
        return new RasterStack(bands.stream()
                .map(band -> band.as(band.name, band.categorical || names.contains(band.name)))
                .toList());
    }

    /** A column for each band: floats where they hold its values exactly, else doubles. Class codes are never blended. */
    public Table sample(double[] latitudes, double[] longitudes, boolean bilinear, int workers, Progress progress) {
        BlockSampler sampler = new BlockSampler(latitudes, longitudes);
        List<Column> columns;
        try (Progress.Task task = progress.start("Sampling rasters", bands.size(), "bands")) {
            columns = Parallel.map(bands.size(), workers, i -> {
                Band band = bands.get(i);
                try (Raster raster = band.open()) {
                    double[] values = bilinear && !band.categorical
                            ? sampler.bilinear(raster, band.number, band.markers)
                            : sampler.containing(raster, band.number, band.markers);
                    task.advance(1);
                    float[] floats = Vectors.toFloats(values);
                    boolean exact = Arrays.equals(values, Vectors.toDoubles(floats))
                            && Arrays.stream(values).noneMatch(value -> Math.abs(value) > (1 << 24));
                    return exact ? new Column.Floats(floats) : (Column) new Column.Doubles(values);
                }
            });
        }
        Table table = Table.EMPTY;
        for (int i = 0; i < columns.size(); i++) {
            table = table.with(bands.get(i).name, columns.get(i));
        }
        return table;
    }
}
