package org.fieldfuse.io.internal.read;

import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/** The polygons of a GeoJSON file, holes included, as the part of a domain that matters. */
public final class Mask {
    private final GeometryFactory factory = new GeometryFactory();
    private final List<double[][]> rings = new ArrayList<>();
    private final STRtree index = new STRtree();

    private Mask() {
    }

    public static Mask read(Path file) {
        return FileErrors.reading(file, "GeoJSON", () -> {
            FileErrors.requireSmall(file);
            Mask mask = new Mask();
            try (Reader reader = TextInput.characters(file, ReadOptions.NONE, false, Integer.MAX_VALUE)) {
                mask.collect(JsonParser.parseReader(reader));
            }
            if (mask.rings.isEmpty()) {
                throw new InputException(file + " has no polygon. A mask needs a Polygon or a MultiPolygon.");
            }
            mask.index.build();
            return mask;
        });
    }

    /** Of polygons, each an outer ring and then its holes, with a ring as its x and its y. */
    static Mask of(List<List<double[][]>> polygons) {
        Mask mask = new Mask();
        polygons.forEach(mask::addPolygon);
        mask.index.build();
        return mask;
    }

    /** A box with the range of the polygons along the two inputs that they cut. Longitudes stay in the box's turn. */
    public Box around(Box box, Space space) {
        int x = across(space);
        int y = space.isGeographic() ? space.latitude() : 1;
        Box own = rings.stream().map(ring -> new Points(ring).bounds()).reduce(Box::union).orElseThrow();
        if (space.isGeographic()) {
            // Polygons that were cut at the date line belong together, so each is moved whole.
            own = rings.stream().map(ring -> new Points(ring).bounds()).map(ring -> {
                double shift = Space.FULL_CIRCLE * Math.rint((box.centre()[x] - ring.centre()[0]) / Space.FULL_CIRCLE);
                return ring.with(0, ring.lower()[0] + shift, ring.upper()[0] + shift);
            }).reduce(Box::union).orElseThrow();
            double half = Space.FULL_CIRCLE / 2;
            own = own.width(0) < Space.FULL_CIRCLE ? own
                    : own.with(0, box.centre()[x] - half, box.centre()[x] + half);
        }
        return box.with(x, own.lower()[0], own.upper()[0]).with(y, own.lower()[1], own.upper()[1]);
    }

    /** Each ring's x and y, to draw. */
    public List<double[][]> rings() {
        return Collections.unmodifiableList(rings);
    }

    /** The points inside or on a polygon, by longitude and latitude or else by the first two inputs. */
    public int[] inside(Points points, Space space) {
        int x = across(space);
        int y = space.isGeographic() ? space.latitude() : 1;
        double[] turns = space.isGeographic() ? new double[] {0, -Space.FULL_CIRCLE, Space.FULL_CIRCLE} : new double[1];
        return IntStream.range(0, points.size()).filter(i -> Arrays.stream(turns)
                .anyMatch(turn -> contains(new Coordinate(points.get(i, x) + turn, points.get(i, y))))).toArray();
    }

    private static int across(Space space) {
        if (space.dimension() < 2) {
            throw new InputException("A mask needs two inputs, and there is one.");
        }
        return space.isGeographic() ? space.longitude() : 0;
    }

    private boolean contains(Coordinate point) {
        boolean[] found = {false};
        index.query(new Envelope(point),
                item -> found[0] |= ((IndexedPointInAreaLocator) item).locate(point) != Location.EXTERIOR);
        return found[0];
    }

    private void collect(JsonElement element) {
        if (element == null || element.isJsonNull()) {
            return;
        }
        JsonObject object = element.getAsJsonObject();
        switch (object.get("type").getAsString()) {
            case "FeatureCollection" -> object.getAsJsonArray("features").forEach(this::collect);
            case "GeometryCollection" -> object.getAsJsonArray("geometries").forEach(this::collect);
            case "Feature" -> collect(object.get("geometry"));
            case "MultiPolygon" -> object.getAsJsonArray("coordinates").forEach(this::addPolygon);
            case "Polygon" -> addPolygon(object.get("coordinates"));
            default -> {
                // Points and lines enclose nothing.
            }
        }
    }

    private void addPolygon(JsonElement coordinates) {
        addPolygon(coordinates.getAsJsonArray().asList().stream().map(ring -> Points.of(2, ring.getAsJsonArray()
                .asList().stream().map(JsonElement::getAsJsonArray)
                .map(pair -> new double[] {pair.get(0).getAsDouble(), pair.get(1).getAsDouble()}).toList()).axes())
                .toList());
    }

    private void addPolygon(List<double[][]> outlines) {
        List<LinearRing> parts = outlines.stream().map(this::ring).toList();
        Polygon polygon = factory.createPolygon(parts.get(0), parts.stream().skip(1).toArray(LinearRing[]::new));
        index.insert(polygon.getEnvelopeInternal(), new IndexedPointInAreaLocator(polygon));
    }

    private LinearRing ring(double[][] outline) {
        List<Coordinate> corners = IntStream.range(0, outline[0].length)
                .mapToObj(i -> new Coordinate(outline[0][i], outline[1][i]))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!corners.get(0).equals2D(corners.get(corners.size() - 1))) {
            corners.add(corners.get(0));
        }
        rings.add(new double[][] {corners.stream().mapToDouble(Coordinate::getX).toArray(),
            corners.stream().mapToDouble(Coordinate::getY).toArray()});
        return factory.createLinearRing(corners.toArray(Coordinate[]::new));
    }
}
