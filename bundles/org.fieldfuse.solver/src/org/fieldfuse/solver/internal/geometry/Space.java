package org.fieldfuse.solver.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Layout;
import org.fieldfuse.solver.internal.algebra.Vectors;

/** The inputs of a field, and the coordinates in which distances between them are measured. */
public final class Space {
    /** The Earth's mean radius in km. */
    public static final double EARTH_RADIUS = 6371.0088;
    /** The latitude of the North Pole. */
    public static final double POLE = 90;
    public static final double FULL_CIRCLE = 360;
    /** What a covariance can name in place of longitude and latitude. */
    public static final List<String> DIRECTIONS = List.of("east", "north");

    private final List<Axis> axes;
    private final List<Covariate> covariates;
    /** The longitude and the latitude from which east and north are measured. */
    private final double[] middle;
    private final int longitude;
    private final int latitude;
    private final int[] shown;

    public Space(List<Axis> axes) {
        this(axes, List.of(), new double[2]);
    }

    private Space(List<Axis> axes, List<Covariate> covariates, double[] middle) {
        this.middle = middle;
        this.axes = List.copyOf(axes);
        this.covariates = List.copyOf(covariates);
        this.longitude = axes.stream().map(Axis::kind).toList().indexOf(Axis.Kind.LONGITUDE);
        this.latitude = axes.stream().map(Axis::kind).toList().indexOf(Axis.Kind.LATITUDE);
        shown = findShownInputs();
    }

    /** This many plain inputs. */
    public static Space plain(int dimension) {
        return new Space(Layout.plain(dimension).inputs().stream().map(n -> new Axis(n, Axis.Kind.PLAIN)).toList());
    }

    public Space withCovariates(List<Covariate> others) {
        return new Space(axes, others, middle);
    }

    /** With east and north measured from the middle of a domain. */
    public Space around(Box domain) {
        return !isGeographic() ? this
                : new Space(axes, covariates, Vectors.select(domain.centre(), new int[] {longitude, latitude}));
    }

    public List<Covariate> covariates() {
        return covariates;
    }

    public List<Axis> axes() {
        return axes;
    }

    public int dimension() {
        return axes.size();
    }

    public List<String> names() {
        return axes.stream().map(Axis::name).toList();
    }

    public boolean isGeographic() {
        return longitude >= 0 && latitude >= 0;
    }

    /** The index of the longitude, or -1 if the space is planar. */
    public int longitude() {
        return isGeographic() ? longitude : -1;
    }

    /** The index of the latitude, or -1 if the space is planar. */
    public int latitude() {
        return isGeographic() ? latitude : -1;
    }

    /**
     * Longitude takes the two equatorial coordinates, and latitude the polar one. East and north follow the inputs, and
     * then the covariates that are numbers.
     */
    public Layout layout() {
        List<String> names = new ArrayList<>(names());
        List<Layout.Role> roles = axes.stream().map(axis -> axis.isTime() ? Layout.Role.TIME : Layout.Role.PLACE)
                .collect(Collectors.toCollection(ArrayList::new));
        for (String direction : isGeographic() ? DIRECTIONS : List.<String>of()) {
            names.add(direction);
            roles.add(Layout.Role.DIRECTION);
        }
        covariates.stream().filter(covariate -> !covariate.isCategory()).forEach(covariate -> {
            names.add(covariate.name());
            roles.add(Layout.Role.COVARIATE);
        });
        return new Layout(names, roles, IntStream.range(0, names.size())
                .flatMap(d -> d == longitude() ? IntStream.of(d, d) : IntStream.of(d)).toArray());
    }

    /**
     * The coordinates that a covariance sees. Straight lines between the first are chords through the Earth. Points
     * that carry no covariates all get the same.
     */
    public Points embed(Points points) {
        if (!isGeographic() && covariates.isEmpty()) {
            return points;
        }
        List<double[]> coordinates = new ArrayList<>(List.of(points.axes()));
        if (isGeographic()) {
            addGlobe(points, coordinates);
        }
        for (int c = 0; c < covariates.size(); c++) {
            if (!covariates.get(c).isCategory()) {
                coordinates.add(points.covariates().length == 0 ? new double[points.size()] : points.covariates()[c]);
            }
        }
        return new Points(coordinates.toArray(double[][]::new));
    }

    /** East and north follow parallels and meridians everywhere, and are true to scale at the middle latitude. */
    private void addGlobe(Points points, List<double[]> coordinates) {
        double[] lon = Vectors.of(points.size(), i -> Math.toRadians(points.get(i, longitude) % FULL_CIRCLE));
        double[] lat = Vectors.of(points.size(), i -> Math.toRadians(points.get(i, latitude)));
        double[] radius = Vectors.of(lat.length, i -> EARTH_RADIUS * Math.cos(lat[i]));
        coordinates.set(latitude, Vectors.of(lat.length, i -> EARTH_RADIUS * Math.sin(lat[i])));
        coordinates.set(longitude, Vectors.of(lat.length, i -> radius[i] * Math.sin(lon[i])));
        coordinates.add(longitude, Vectors.of(lat.length, i -> radius[i] * Math.cos(lon[i])));
        double parallel = EARTH_RADIUS * Math.cos(Math.toRadians(middle[1]));
        coordinates.add(Vectors.of(lat.length, i -> {
            double east = points.get(i, longitude) - middle[0];
            return parallel * Math.toRadians(east - FULL_CIRCLE * Math.rint(east / FULL_CIRCLE));
        }));
        coordinates.add(Vectors.of(lat.length, i -> EARTH_RADIUS * (lat[i] - Math.toRadians(middle[1]))));
    }

    /**
     * Coordinates in which a straight line measures how far apart points are, where {@code units} gives for each input
     * the length that counts as one. On the globe the latitude's serves every direction.
     */
    public Points measure(Points points, double[] units) {
        int[] inputs = Arrays.stream(layout().inputOfCoordinate()).filter(input -> input < dimension()).toArray();
        return new Points(Arrays.copyOf(embed(points).axes(), inputs.length)).scaled(new double[inputs.length],
                Vectors.of(inputs.length, c -> inputs[c] == longitude() || inputs[c] == latitude()
                        ? EARTH_RADIUS * Math.toRadians(units[latitude]) : units[inputs[c]]));
    }

    /**
     * A map's two inputs, east and north; or if nothing says which those are, the first that are not time. A missing
     * second is -1.
     */
    public int[] shownInputs() {
        return shown.clone();
    }

    private int[] findShownInputs() {
        int[] named = Stream.<Predicate<Axis>>of(Axis::isEastward, Axis::isNorthward).flatMapToInt(runs ->
                IntStream.range(0, dimension()).filter(d -> runs.test(axes.get(d))).limit(1)).toArray();
        IntStream angles = isGeographic() ? IntStream.of(longitude(), latitude()) : Arrays.stream(named)
                .limit(named.length == 2 ? 2 : 0);
        IntStream spatial = IntStream.range(0, dimension()).filter(d -> !axes.get(d).isTime());
        return IntStream.concat(IntStream.concat(angles, spatial),
                IntStream.concat(IntStream.range(0, dimension()), IntStream.of(-1))).distinct().limit(2)
                .toArray();
    }

    /** The width of a box along each input in the unit of its length-scale, which is km for degrees. */
    public double[] extent(Box box) {
        double[] extent = Vectors.of(dimension(), box::width);
        if (isGeographic()) {
            extent[latitude] = EARTH_RADIUS * Math.toRadians(extent[latitude]);
            extent[longitude] = EARTH_RADIUS * Math.toRadians(extent[longitude])
                    * Math.max(0.01, Math.cos(Math.toRadians(box.centre()[latitude])));
        }
        return extent;
    }

    /** The points with each longitude turned by whole circles to lie as near to the domain as it can. */
    public Points unwrap(Points points, Box domain) {
        if (!isGeographic()) {
            return points;
        }
        double middle = domain.centre()[longitude];
        double[][] unwrapped = points.axes().clone();
        unwrapped[longitude] = Arrays.stream(unwrapped[longitude])
                .map(lon -> lon - FULL_CIRCLE * Math.rint((lon - middle) / FULL_CIRCLE)).toArray();
        return new Points(unwrapped, points.covariates());
    }

    /** The whole cap, for the bounds of points that surround a pole and come near it. Others stay as they are. */
    public Box withPole(Box bounds) {
        if (!isGeographic() || bounds.width(longitude) < 0.75 * FULL_CIRCLE) {
            return bounds;
        }
        double south = bounds.lower()[latitude];
        double north = bounds.upper()[latitude];
        if (south * north <= 0 || POLE - Math.max(north, -south) > bounds.width(latitude) / 3) {
            return bounds;
        }
        double west = bounds.lower()[longitude] >= 0 && bounds.upper()[longitude] <= FULL_CIRCLE ? 0 : -FULL_CIRCLE / 2;
        return bounds.with(longitude, west, west + FULL_CIRCLE).with(latitude, south > 0 ? south : -POLE, south > 0
                ? POLE : north);
    }

    /** The smallest box around the points. Longitudes are cut at their widest gap, which may not be the date line. */
    public Box bounds(Points points) {
        Box plain = points.bounds();
        if (!isGeographic() || plain.width(longitude) <= FULL_CIRCLE / 2) {
            return plain;
        }
        double west = plain.lower()[longitude];
        double[] turned = Arrays.stream(points.axes()[longitude])
                .map(lon -> lon - FULL_CIRCLE * Math.floor((lon - west) / FULL_CIRCLE)).sorted().toArray();
        double from = west;
        double to = turned[turned.length - 1];
        for (int i = 1; i < turned.length; i++) {
            // The file's own cut is kept unless another is clearly better, so that a global grid is not turned.
            if (turned[i] - turned[i - 1] > 1.5 * (from + FULL_CIRCLE - to)) {
                from = turned[i];
                to = turned[i - 1] + FULL_CIRCLE;
            }
        }
        double back = to > FULL_CIRCLE ? FULL_CIRCLE : 0;
        return unwrap(points, plain.with(longitude, from - back, to - back)).bounds();
    }
}
