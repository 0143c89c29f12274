package lore.gis.basemap;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * Decodes the packed basemap: a version, the steps in a degree, then lists of countries, lakes and state lines, or in
 * a second file a list of states. Numbers
 * are base-128 varints, a list starts with its length, and a point is the zigzag-coded step from the one before.
 */
final class BasemapFile {
    private static final int VERSION = 1;
    private static final GeometryFactory FACTORY = new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

    private final ByteBuffer bytes;
    private double stepsPerDegree;
    private int x;
    private int y;

    private BasemapFile(byte[] bytes) {
        this.bytes = ByteBuffer.wrap(bytes);
    }

    static Basemap read() {
        BasemapFile file = open("basemap.bin.gz");
        return new Basemap(
                file.list(() -> new Basemap.Country(file.text(), file.text(), file.polygons())), file.list(file::polygons), file.list(file::line));
    }

    static List<State> readStates() {
        BasemapFile file = open("states.bin.gz");
        return file.list(() -> new State(file.text(), file.text(), file.list(file::text), file.polygons()));
    }

    private static BasemapFile open(String name) {
        try (InputStream in = new GZIPInputStream(requireNonNull(BasemapFile.class.getResourceAsStream(name)), 1 << 16)) {
            BasemapFile file = new BasemapFile(in.readAllBytes());
            if (file.count() != VERSION) {
                throw new IllegalStateException("The built-in basemap has another format than this build reads.");
            }
            file.stepsPerDegree = file.count();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException("The built-in basemap could not be read", e);
        }
    }

    private Geometry polygons() {
        return FACTORY.createMultiPolygon(list(this::polygon).toArray(Polygon[]::new));
    }

    private Polygon polygon() {
        List<LinearRing> rings = list(() -> FACTORY.createLinearRing(points()));
        return FACTORY.createPolygon(
                rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
    }

    private Geometry line() {
        return FACTORY.createLineString(points());
    }

    private CoordinateSequence points() {
        double[] degrees = new double[2 * count()];
        for (int i = 0; i < degrees.length; i += 2) {
            x += step();
            y += step();
            degrees[i] = x / stepsPerDegree;
            degrees[i + 1] = y / stepsPerDegree;
        }
        return new PackedCoordinateSequence.Double(degrees, 2, 0);
    }

    private <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    private String text() {
        byte[] utf8 = new byte[count()];
        bytes.get(utf8);
        return new String(utf8, StandardCharsets.UTF_8);
    }

    private int step() {
        int zigzag = count();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    private int count() {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            value |= (next & 127) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }
}
