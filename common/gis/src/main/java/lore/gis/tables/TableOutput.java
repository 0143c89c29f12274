package lore.gis.tables;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import lore.core.BadInputException;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.storage.SideFiles;
import lore.core.storage.WholeFiles;
import lore.core.table.CsvOutput;
import lore.core.table.ParquetOutput;
import lore.core.table.Table;
import lore.gis.vector.GeoPackage;
import org.locationtech.jts.geom.Geometry;

/** A file that the user named for a table. Its extension gives the format; only a GeoPackage keeps the geometries. */
public record TableOutput(Path file) {

    /** The name is checked now, before the work. */
    public static TableOutput of(Setting<Path> setting, Settings settings) {
        TableOutput output = new TableOutput(settings.get(setting));
        if (!Set.of("csv", "parquet", "gpkg").contains(output.format())) {
            throw new BadInputException(
                    setting.flag() + " has to end in .csv, .parquet or .gpkg (given: " + output.file + ").");
        }
        return output;
    }

    public void writePoints(String layer, PointTable points) {
        write(
                points.table(),
                draft -> GeoPackage.writePoints(draft, layer, points.table(), points.latitudes(), points.longitudes()));
    }

    public void writeShapes(String layer, Table table, List<Geometry> shapes) {
        write(table, draft -> GeoPackage.writeShapes(draft, layer, table, shapes));
    }

    private void write(Table table, WholeFiles.Content geoPackage) {
        WholeFiles.write(
                file,
                switch (format()) {
                    case "csv" -> draft -> CsvOutput.write(table, draft);
                    case "parquet" -> draft -> ParquetOutput.write(table, draft);
                    default -> geoPackage;
                });
    }

    private String format() {
        return SideFiles.extension(file.toString());
    }
}
