package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/** The polygons of a vector file, holes included, as the part of a domain that matters. */
public final class Mask {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    /** An edge that is straight in one system bends in another, so it is drawn in pieces of this share of its ring. */
    private static final double PIECE = 0.01;

    private final List<double[][]> rings = new ArrayList<>();
    private final STRtree index = new STRtree();
    private final Lazy<STRtree> edges = new Lazy<>(this::indexEdges);
    private final Crs crs;
    private final Reprojection toOwn;

    private Mask(List<Polygon> polygons, Crs crs, Reprojection toReadings) {
        this.crs = crs;
        toOwn = toReadings.inverse();
        for (Polygon polygon : polygons) {
            index.insert(polygon.getEnvelopeInternal(), new IndexedPointInAreaLocator(polygon));
            addRing(polygon.getExteriorRing(), toReadings);
            IntStream.range(0, polygon.getNumInteriorRing()).forEach(hole -> addRing(polygon.getInteriorRingN(hole),
                    toReadings));
        }
        index.build();
    }

    /** The system of the {@code readings} is null if it is not known, and the mask is then taken to be in it. */
    public static Mask read(Path file, Crs readings) {
        OfferedFile offered = OfferedFile.of(file, ReadOptions.NONE);
        if (offered.head().startsWith("PK\3\4")) {
            Path member = PackedFile.member(file, null);
            return PackedFile.named(file, member, () -> read(member, readings));
        }
        return FileErrors.reading(file, PointFile.FORMAT, () -> {
            Features features = Features.open(offered, true).orElseThrow(() -> new InputException(file
                    + " is no GeoJSON file, GeoPackage or shapefile. Convert the mask to one, as with ogr2ogr."));
            List<Polygon> polygons = new ArrayList<>();
            features.visit(feature -> {
                Optional.ofNullable(feature.geometry()).ifPresent(shape -> shape.apply((GeometryFilter) part -> {
                    if (part instanceof Polygon polygon && !polygon.isEmpty()) {
                        polygons.add(polygon);
                    }
                }));
                return true;
            });
            if (polygons.isEmpty()) {
                throw new InputException(file + " has no polygon. A mask needs a Polygon or a MultiPolygon.");
            }
            // Plain GeoJSON is drawn on the readings' own longitudes and latitudes as often as on those of WGS 84.
            boolean isAssumed = features instanceof GeoJson json && !json.statesCrs() && (readings == null
                    || readings.isGeographic());
            Crs crs = isAssumed ? null : features.crs();
            Mask mask = new Mask(polygons, crs, Reprojection.between(crs, readings, "the mask " + file));
            if (mask.rings.isEmpty()) {
                throw new InputException("The mask " + file + " is in " + crs
                + ", and lies beyond the reach of the readings' " + readings + ".");
            }
            return mask;
        });
    }

    /** Of polygons, each an outer ring and then its holes, with a ring as its x and its y. */
    static Mask of(List<List<double[][]>> polygons) {
        return new Mask(polygons.stream().map(outlines -> outlines.stream().map(outline ->
                ring(IntStream.range(0, outline[0].length)
                .mapToObj(i -> new Coordinate(outline[0][i], outline[1][i])).toArray(Coordinate[]::new))).toList())
                .map(parts -> FACTORY.createPolygon(parts.get(0), parts.stream().skip(1).toArray(LinearRing[]::new)))
                .toList(), null, Reprojection.NONE);
    }

    /** It is closed if it is not. */
    static LinearRing ring(Coordinate[] corners) {
        CoordinateList closed = new CoordinateList(corners);
        closed.closeRing();
        return FACTORY.createLinearRing(closed.toCoordinateArray());
    }

    private void addRing(LinearRing ring, Reprojection toReadings) {
        Geometry line = toReadings == Reprojection.NONE || !(ring.getLength() > 0) ? ring : Densifier.densify(ring,
                PIECE * ring.getLength());
        Points moved = toReadings.apply(Points.of(2, Arrays.stream(line.getCoordinates()).map(corner ->
                new double[] {corner.x, corner.y}).toList()), new int[] {0, 1});
        int[] placed = IntStream.range(0, moved.size()).filter(i -> !Double.isNaN(moved.get(i, 0))).toArray();
        if (placed.length > 0) {
            rings.add(moved.select(placed).axes());
        }
    }

    /** The system that its file states. */
    public Optional<Crs> crs() {
        return Optional.ofNullable(crs);
    }

    /** A box with the range of the polygons along the two inputs that they cut. Longitudes stay in the box's turn. */
    public Box around(Box box, Space space) {
        int x = plane(space)[0];
        int y = plane(space)[1];
        Box own = rings.stream().map(ring -> new Points(ring).bounds()).reduce(Box::union).orElseThrow();
        if (space.isGeographic()) {
            // Polygons that were cut at the date line belong together, so each is moved whole.
            own = rings.stream().map(ring -> new Points(ring).bounds()).map(ring -> {
                double shift = Space.FULL_CIRCLE * Math.rint((box.centre()[x] - ring.centre()[0]) / Space.FULL_CIRCLE);
                return ring.with(0, ring.lower()[0] + shift, ring.upper()[0] + shift);
            }).reduce(Box::union).orElseThrow();
            double half = Space.FULL_CIRCLE / 2;
            own = own.width(0) < Space.FULL_CIRCLE ? own : own.with(0, box.centre()[x] - half, box.centre()[x] + half);
        }
        return box.with(x, own.lower()[0], own.upper()[0]).with(y, own.lower()[1], own.upper()[1]);
    }

    /** Each ring's x and y in the system of the readings, to draw. */
    public List<double[][]> rings() {
        return Collections.unmodifiableList(rings);
    }

    /** The points that lie inside or on a polygon in the plane of the map. */
    public int[] inside(Points points, Space space) {
        int[] plane = plane(space);
        Points own = toOwn.apply(points, plane);
        double[] turns = turns(toOwn == Reprojection.NONE ? space.isGeographic() : crs.isGeographic());
        return IntStream.range(0, own.size()).filter(i -> Arrays.stream(turns).anyMatch(turn ->
                contains(new Coordinate(own.get(i, plane[0]) + turn, own.get(i, plane[1]))))).toArray();
    }

    /** Whether the straight line between two places of the map's plane stays inside. They may be the same. */
    public boolean covers(double[] from, double[] to, boolean isGeographic) {
        SortedSet<Double> cuts = new TreeSet<>(List.of(0.0, 1.0));
        for (double turn : Arrays.equals(from, to) ? new double[0] : turns(isGeographic)) {
            LineSegment leg = new LineSegment(from[0] + turn, from[1], to[0] + turn, to[1]);
            edges.get().query(new Envelope(leg.p0, leg.p1), edge ->
                    Optional.ofNullable(leg.intersection((LineSegment) edge))
                    .ifPresent(crossing -> cuts.add(leg.segmentFraction(crossing))));
        }
        double[] shares = cuts.stream().mapToDouble(Double::doubleValue).toArray();
        // Polygons that touch leave no gap, so each piece between two crossings is judged by its middle.
        return IntStream.range(1, shares.length).mapToDouble(i -> (shares[i - 1] + shares[i]) / 2).allMatch(share -> {
            double[] middle = Vectors.of(2, d -> from[d] + share * (to[d] - from[d]));
            toOwn.apply(middle, 0, 1);
            return Arrays.stream(turns(toOwn == Reprojection.NONE ? isGeographic : crs.isGeographic()))
                    .anyMatch(turn -> contains(new Coordinate(middle[0] + turn, middle[1])));
        });
    }

    private static double[] turns(boolean isGeographic) {
        return isGeographic ? new double[] {0, -Space.FULL_CIRCLE, Space.FULL_CIRCLE} : new double[1];
    }

    private STRtree indexEdges() {
        STRtree tree = new STRtree();
        for (double[][] ring : rings) {
            for (int i = 1; i < ring[0].length; i++) {
                LineSegment edge = new LineSegment(ring[0][i - 1], ring[1][i - 1], ring[0][i], ring[1][i]);
                tree.insert(new Envelope(edge.p0, edge.p1), edge);
            }
        }
        tree.build();
        return tree;
    }

    private static int[] plane(Space space) {
        if (space.dimension() < 2) {
            throw new InputException("A mask needs two inputs, and there is one.");
        }
        return space.shownInputs();
    }

    private boolean contains(Coordinate point) {
        boolean[] found = {false};
        if (point.isValid()) {
            index.query(new Envelope(point), item -> found[0] |= ((IndexedPointInAreaLocator) item)
                    .locate(point) != Location.EXTERIOR);
        }
        return found[0];
    }
}
