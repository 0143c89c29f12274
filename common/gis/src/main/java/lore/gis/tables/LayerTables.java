package lore.gis.tables;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import lore.core.Text;
import lore.core.input.Degrees;
import lore.core.input.InputLimits;
import lore.core.input.ReadOptions;
import lore.core.input.Sheet;
import lore.core.input.TableFile;
import lore.core.input.Term;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.vector.VectorFile;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Reads as tables the files that need GDAL: layers of points, SQLite tables, and ODS and Excel 97 workbooks. */
final class LayerTables {
    /** The note on a table whose coordinates came from geometries, and so are already in WGS 84. */
    static final String IN_WGS84 = "lore.wgs84";

    private LayerTables() {}

    static TableFile read(Path file, String name, ReadOptions options) throws IOException {
        try (VectorFile vector = VectorFile.openTables(file)) {
            Map<String, Supplier<VectorFile.Features>> layers = vector.layers();
            if (vector.isWorkbook()) {
                List<Sheet> sheets = new ArrayList<>();
                for (var layer : layers.entrySet()) {
                    sheets.add(sheet(layer.getKey(), layer.getValue().get().attributes()));
                }
                return Sheet.choose(name, sheets, options.sheet());
            }
            if (layers.isEmpty()) {
                throw new IOException("it is empty");
            }
            String names = String.join(", ", layers.keySet());
            String chosen = layers.keySet().stream()
                    .filter(layer -> options.sheet().isEmpty() || layer.equalsIgnoreCase(options.sheet()))
                    .findFirst()
                    .orElseThrow(
                            () -> new IOException("it has no layer " + options.sheet() + ". Its layers are " + names));
            TableFile table =
                    withCoordinates(name, requireNonNull(layers.get(chosen)).get());
            return layers.size() == 1 || !options.sheet().isEmpty()
                    ? table
                    : table.remarking(Text.format(
                            "%s has the layers %s, and only %s was read. Choose another with --sheet.",
                            name, names, chosen));
        }
    }

    private static Sheet sheet(String title, Table cells) throws IOException {
        Sheet sheet = new Sheet(title);
        List<TextColumn> columns = cells.names().stream().map(cells::text).toList();
        for (int row : Rows.all(cells.size())) {
            sheet.add(row + 1, columns.stream().map(column -> column.text(row)).toList());
        }
        return sheet;
    }

    private static TableFile withCoordinates(String name, VectorFile.Features features) throws IOException {
        List<Geometry> shapes = features.geometries();
        Table table = features.attributes();
        InputLimits.requireColumns(table.names().size());
        long points = shapes.stream().filter(shape -> shape.getNumPoints() == 1).count();
        long others = shapes.stream().filter(shape -> shape.getNumPoints() > 1).count();
        if (points > 0 && !table.has(Term.LATITUDE.spelling()) && !table.has(Term.LONGITUDE.spelling())) {
            table = table.with(Term.LATITUDE.spelling(), ordinates(shapes, Point::getY))
                    .with(Term.LONGITUDE.spelling(), ordinates(shapes, Point::getX))
                    .withNote(IN_WGS84, "");
        }
        TableFile file = TableFile.numbered(name, table);
        return others == 0
                ? file
                : file.remarking(Text.format(
                        "%s has %s, which give no coordinates.", name, Text.count(others, "line or polygon feature")));
    }

    private static TextColumn ordinates(List<Geometry> shapes, ToDoubleFunction<Point> ordinate) {
        return TextColumn.of(shapes.stream()
                .map(shape -> shape.getNumPoints() == 1
                        ? Text.plain(Degrees.rounded(ordinate.applyAsDouble(shape.getCentroid())))
                        : "")
                .toList());
    }
}
