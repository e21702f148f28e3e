package org.fieldfuse.solver.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Layout;
import org.fieldfuse.solver.internal.algebra.Vectors;

/** The inputs of a field, and the coordinates in which distances between them are measured. */
public final class Space {
    /** The Earth's mean radius in km. */
    public static final double EARTH_RADIUS = 6371.0088;
    /** The latitude of the North Pole. */
    public static final double POLE = 90;
    public static final double FULL_CIRCLE = 360;

    private final List<Axis> axes;
    private final List<Covariate> covariates;
    private final int longitude;
    private final int latitude;

    public Space(List<Axis> axes) {
        this(axes, List.of());
    }

    private Space(List<Axis> axes, List<Covariate> covariates) {
        this.axes = List.copyOf(axes);
        this.covariates = List.copyOf(covariates);
        this.longitude = axes.stream().map(Axis::kind).toList().indexOf(Axis.Kind.LONGITUDE);
        this.latitude = axes.stream().map(Axis::kind).toList().indexOf(Axis.Kind.LATITUDE);
    }

    /** This many plain inputs. */
    public static Space plain(int dimension) {
        return new Space(Layout.plain(dimension).inputs().stream().map(n -> new Axis(n, Axis.Kind.PLAIN)).toList());
    }

    public Space withCovariates(List<Covariate> others) {
        return new Space(axes, others);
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

    /** Longitude takes the two equatorial coordinates, and latitude the polar one. */
    public Layout layout() {
        return new Layout(names(), IntStream.range(0, dimension())
                .flatMap(d -> d == longitude() ? IntStream.of(d, d) : IntStream.of(d)).toArray());
    }

    /** The coordinates that a covariance sees. Straight lines between them are chords through the Earth. */
    public Points embed(Points points) {
        if (!isGeographic()) {
            return points;
        }
        double[] lon = Vectors.of(points.size(), i -> Math.toRadians(points.get(i, longitude) % FULL_CIRCLE));
        double[] lat = Vectors.of(points.size(), i -> Math.toRadians(points.get(i, latitude)));
        List<double[]> coordinates = new ArrayList<>(List.of(points.axes()));
        coordinates.set(latitude, Vectors.of(lat.length, i -> EARTH_RADIUS * Math.sin(lat[i])));
        coordinates.set(longitude, Vectors.of(lat.length, i -> EARTH_RADIUS * Math.cos(lat[i]) * Math.sin(lon[i])));
        coordinates.add(longitude, Vectors.of(lat.length, i -> EARTH_RADIUS * Math.cos(lat[i]) * Math.cos(lon[i])));
        return new Points(coordinates.toArray(double[][]::new));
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
        return unwrap(points, plain.with(longitude, from, to)).bounds();
    }
}
