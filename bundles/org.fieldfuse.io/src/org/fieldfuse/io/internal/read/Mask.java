package org.fieldfuse.io.internal.read;

import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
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

    /** Each ring's x and y, to draw. */
    public List<double[][]> rings() {
        return Collections.unmodifiableList(rings);
    }

    /** The points inside or on a polygon, by longitude and latitude or else by the first two inputs. */
    public int[] inside(Points points, Space space) {
        if (space.dimension() < 2) {
            throw new InputException("A mask needs two inputs, and there is one.");
        }
        int x = space.isGeographic() ? space.longitude() : 0;
        int y = space.isGeographic() ? space.latitude() : 1;
        double[] turns = space.isGeographic() ? new double[] {0, -Space.FULL_CIRCLE, Space.FULL_CIRCLE} : new double[1];
        return IntStream.range(0, points.size()).filter(i -> Arrays.stream(turns)
                .anyMatch(turn -> contains(new Coordinate(points.get(i, x) + turn, points.get(i, y))))).toArray();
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
        List<LinearRing> parts = coordinates.getAsJsonArray().asList().stream().map(this::ring).toList();
        Polygon polygon = factory.createPolygon(parts.get(0), parts.stream().skip(1).toArray(LinearRing[]::new));
        index.insert(polygon.getEnvelopeInternal(), new IndexedPointInAreaLocator(polygon));
    }

    private LinearRing ring(JsonElement positions) {
        List<Coordinate> corners = new ArrayList<>();
        for (JsonElement position : positions.getAsJsonArray()) {
            JsonArray pair = position.getAsJsonArray();
            corners.add(new Coordinate(pair.get(0).getAsDouble(), pair.get(1).getAsDouble()));
        }
        if (!corners.get(0).equals2D(corners.get(corners.size() - 1))) {
            corners.add(corners.get(0));
        }
        rings.add(new double[][] {corners.stream().mapToDouble(Coordinate::getX).toArray(),
            corners.stream().mapToDouble(Coordinate::getY).toArray()});
        return factory.createLinearRing(corners.toArray(Coordinate[]::new));
    }
}
