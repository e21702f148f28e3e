package org.fieldfuse.solver.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * Where agents can go: a box in the plane of the map, less what a mask cuts off. A place is its two coordinates there.
 *
 * @param through a point that gives the values of the other inputs
 * @param isClear whether the straight leg between two places, which may be the same, stays inside the mask
 */
public record Region(Space space, Box domain, double[] through, BiPredicate<double[], double[]> isClear) {
    /** A leg is straight in degrees, and is measured in pieces of so many at most. */
    private static final double PIECE = 0.5;
    /** Places have no more digits than this share of the domain needs. */
    private static final double RESOLUTION = 1e-5;

    public Region {
        if (space.dimension() < 2 || space.axes().get(space.shownInputs()[1]).isTime()) {
            throw new InputException("A route needs two inputs that are not time, and the inputs are "
                    + String.join(", ", space.names()) + ".");
        }
    }

    /** The domain in the plane. */
    public Box box() {
        return new Box(place(domain.lower()), place(domain.upper()));
    }

    public double[] place(double[] point) {
        return Vectors.select(point, space.shownInputs());
    }

    /** With the other inputs as another point has them. */
    public Region at(double[] point) {
        return new Region(space, domain, point, isClear);
    }

    /** With every input. */
    public double[] point(double[] place) {
        double[] point = through.clone();
        int[] plane = space.shownInputs();
        point[plane[0]] = place[0];
        point[plane[1]] = place[1];
        return point;
    }

    public Points points(List<double[]> places) {
        return Points.of(space.dimension(), places.stream().map(this::point).toList());
    }

    public boolean contains(double[] place) {
        return box().contains(place) && isClear.test(place, place);
    }

    /** The nearest place of the box that has few digits. */
    double[] tidy(double x, double y) {
        Box box = box();
        double[] place = {x, y};
        for (int d = 0; d < 2; d++) {
            double exponent = Math.ceil(-Math.log10(RESOLUTION * box.width(d)));
            double power = Math.pow(10, Math.abs(exponent));
            place[d] = exponent >= 0 ? Math.rint(place[d] * power) / power : Math.rint(place[d] / power) * power;
        }
        return box.clamp(place);
    }

    /** In the inputs' unit, or in km on the globe. */
    public double length(double[] from, double[] to) {
        double east = to[0] - from[0];
        double north = to[1] - from[1];
        if (!space.isGeographic()) {
            return Math.sqrt(east * east + north * north);
        }
        int pieces = 1 + (int) (Math.abs(north) / PIECE);
        double degrees = 0;
        for (int i = 0; i < pieces; i++) {
            // The wider parallel of each piece, so that no length is too short.
            double latitude = Math.min(Math.abs(from[1] + north * i / pieces), Math.abs(from[1] + north * (i + 1)
                    / pieces));
            degrees += Math.hypot(east * Math.cos(Math.toRadians(latitude)), north) / pieces;
        }
        return Space.EARTH_RADIUS * Math.toRadians(degrees);
    }

    /** The length of one unit of each coordinate, in the middle of the domain. */
    double[] units() {
        Box box = box();
        double[] centre = box.centre();
        return Vectors.of(2, d -> length(centre, Vectors.of(2, e -> e == d ? box.upper()[e] : centre[e]))
                / (box.width(d) / 2));
    }

    public double length(List<double[]> route) {
        return IntStream.range(1, route.size()).mapToDouble(i -> length(route.get(i - 1), route.get(i))).sum();
    }

    /** The place at a share of the way. */
    public static double[] between(double[] from, double[] to, double share) {
        return Vectors.of(from.length, d -> from[d] + share * (to[d] - from[d]));
    }

    /** Where a route's readings are: at its start, and then one in each {@code spacing}. */
    public List<double[]> readings(List<double[]> route, double spacing) {
        List<double[]> places = new ArrayList<>(route.subList(0, Math.min(1, route.size())));
        double reached = 0;
        for (int i = 1; i < route.size(); i++) {
            double leg = length(route.get(i - 1), route.get(i));
            while (leg > 0 && places.size() * spacing <= (reached + leg) * (1 + RESOLUTION)) {
                places.add(between(route.get(i - 1), route.get(i), Math.min(1, (places.size() * spacing - reached)
                / leg)));
            }
            reached += leg;
        }
        return places;
    }

    /** One place at random in each cell of a grid with about so many square cells, by rows. Some may be outside. */
    Cells cells(int count, Random random) {
        Box box = box();
        double aspect = units()[0] * box.width(0) / (units()[1] * box.width(1));
        int columns = (int) Math.max(2, Math.min(count / 2, Math.round(Math.sqrt(count * aspect))));
        int rows = Math.max(2, count / columns);
        return new Cells(box, columns, rows, IntStream.range(0, columns * rows).mapToObj(i -> tidy(
                box.lower()[0] + box.width(0) * (i % columns + random.nextDouble()) / columns,
                box.lower()[1] + box.width(1) * (i / columns + random.nextDouble()) / rows)).toList());
    }
}
