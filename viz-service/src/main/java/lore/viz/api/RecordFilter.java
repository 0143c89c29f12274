package lore.viz.api;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.records.Method;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Which records are wanted.
 *
 * @param boxes none for anywhere, and two for a box that crosses the antimeridian
 */
public record RecordFilter(
        List<Envelope> boxes,
        @Nullable String taxon,
        @Nullable String method) {
    public static RecordFilter of(@Nullable String bbox, @Nullable String taxon, @Nullable String method) {
        List<String> methods = Stream.of(Method.values()).map(Method::word).toList();
        if (method != null && !methods.contains(method)) {
            throw new BadInputException("method must be one of " + String.join(", ", methods) + ".");
        }
        return new RecordFilter(bbox == null ? List.of() : boxes(bbox), taxon, method);
    }

    /** Of the rows of {@link Artifact#ASSIGNMENTS}. A record with no position is in no box. */
    IntPredicate rowsOf(Table records) {
        double[] latitudes = records.doubles(RecordColumns.LATITUDE);
        double[] longitudes = records.doubles(RecordColumns.LONGITUDE);
        TextColumn taxa = records.text(ResultColumns.FINAL_TAXON);
        TextColumn methods = records.text(ResultColumns.METHOD);
        return row -> (taxon == null || (!taxa.isEmpty(row) && taxon.equals(taxa.text(row))))
                && (method == null || method.equals(methods.text(row)))
                && (boxes.isEmpty() || boxes.stream().anyMatch(box -> box.covers(longitudes[row], latitudes[row])));
    }

    private static List<Envelope> boxes(String bbox) {
        double[] sides = Stream.of(bbox.split(",", -1))
                .map(String::strip)
                .mapToDouble(side -> side.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                        ? Double.parseDouble(side)
                        : Double.NaN)
                .toArray();
        if (!(sides.length == 4
                && Math.abs(sides[0]) <= 180
                && Math.abs(sides[2]) <= 180
                && sides[1] >= -90
                && sides[1] <= sides[3]
                && sides[3] <= 90)) {
            throw new BadInputException("bbox must be west,south,east,north in degrees, as in -75,-45,-53,-20.");
        }
        return sides[0] <= sides[2]
                ? List.of(new Envelope(sides[0], sides[2], sides[1], sides[3]))
                : List.of(
                        new Envelope(sides[0], 180, sides[1], sides[3]),
                        new Envelope(-180, sides[2], sides[1], sides[3]));
    }
}
