package org.fieldfuse.study.internal.map;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.Lattice;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.data.Targets;

/**
 * Where the pictures of a domain are drawn: a grid over two inputs, at a few values of the others.
 *
 * @param y the input up the page, or -1 if there is only one
 * @param slices for each picture, a point that gives the values of the other inputs
 */
public record MapFrame(Space space, int x, int y, double[] xs, double[] ys, List<double[]> slices) {
    private static final int MOST_CELLS = 40_000;
    private static final int SIDE = 120;
    private static final double FLATTEST = 10;
    private static final int MOST_SLICES = 5;
    private static final int SAMPLED_FOR_SLICES = 5000;

    /** On the places' own lattice if it is small enough, so that the truth can be shown; otherwise on an even grid. */
    public static MapFrame of(Space space, Box domain, Points places) {
        int[] shown = shownInputs(space);
        int x = shown[0];
        int y = shown[1];
        Points plane = new Points(y < 0 ? new double[][] {places.axes()[x]}
                : new double[][] {places.axes()[x], places.axes()[y]});
        double[][] own = Lattice.of(plane).filter(lattice -> lattice.size() <= MOST_CELLS
                && lattice.size() <= 3 * places.size() && lattice.size() >= SIDE).map(Lattice::levels).orElse(null);
        MapFrame even = even(space, domain, places);
        return own == null ? even : new MapFrame(space, x, y, own[0], y < 0 ? even.ys : own[1], even.slices);
    }

    /** On an even grid. The places give only the values of the inputs that are not drawn. */
    public static MapFrame even(Space space, Box domain, Points places) {
        int x = shownInputs(space)[0];
        int y = shownInputs(space)[1];
        int[] counts = IntStream.range(0, space.dimension()).map(d -> y < 0 ? 4 * SIDE : SIDE).toArray();
        double[][] even = Targets.cellCentres(domain, counts);
        return new MapFrame(space, x, y, even[x], y < 0 ? new double[1] : even[y], slices(places, x, y));
    }

    /** Longitude and latitude, or else the first two inputs that are not time. The second is -1 if there is none. */
    public static int[] shownInputs(Space space) {
        IntStream angles = space.isGeographic() ? IntStream.of(space.longitude(), space.latitude()) : IntStream.empty();
        IntStream spatial = IntStream.range(0, space.dimension()).filter(d -> !space.axes().get(d).isTime());
        return IntStream.concat(IntStream.concat(angles, spatial),
                IntStream.concat(IntStream.range(0, space.dimension()), IntStream.of(-1))).distinct().limit(2)
                .toArray();
    }

    private static List<double[]> slices(Points places, int x, int y) {
        List<double[]> all = Arrays.stream(Sampling.thin(places.indices(), SAMPLED_FOR_SLICES, new Random(0)))
                .mapToObj(i -> Vectors.of(places.dimension(), d -> d == x || d == y ? 0 : places.get(i, d)))
                .collect(Collectors.toCollection(() -> new TreeSet<double[]>(Arrays::compare))).stream().toList();
        int count = Math.min(MOST_SLICES, all.size());
        return IntStream.range(0, count).mapToObj(i -> all.get(count == 1 ? 0 : i * (all.size() - 1) / (count - 1)))
                .toList();
    }

    /**
     * How many units up make one across, for a map true to scale; NaN where the inputs are not lengths of a like size.
     */
    public static double stretch(Axis across, Axis up, Box extent) {
        if (up == null || across.isTime() || up.isTime()) {
            return Double.NaN;
        }
        double stretch = up.kind() == Axis.Kind.LATITUDE ? Math.cos(Math.toRadians(extent.centre()[1])) : 1;
        double aspect = stretch * extent.width(0) / extent.width(1);
        return aspect <= FLATTEST && aspect >= 1 / FLATTEST ? stretch : Double.NaN;
    }

    /** The grid of every slice in turn. */
    public Points points() {
        return slices.stream().map(slice -> Points.lattice(IntStream.range(0, slice.length)
                .mapToObj(d -> d == x ? xs : d == y ? ys : new double[] {slice[d]}).toArray(double[][]::new)))
                .reduce(Points::plus).orElseThrow();
    }

    /** The values of the inputs that are not drawn, such as "date 2018-04-10"; empty if all are drawn. */
    public String label(double[] point) {
        return IntStream.range(0, point.length).filter(d -> d != x && d != y)
                .mapToObj(d -> space.names().get(d) + " " + format(space.axes().get(d), point[d]))
                .collect(Collectors.joining(", "));
    }

    /** A value of an input, for reading. */
    public static String format(Axis axis, double value) {
        return axis.kind() == Axis.Kind.DATE ? Dates.format(Math.round(value * 1440) / 1440.0)
                : BigDecimal.valueOf(Numbers.round(value, 10)).stripTrailingZeros().toPlainString();
    }

    /** A value of an input, to the digits that a step of {@code resolution} can change. */
    public static String format(Axis axis, double value, double resolution) {
        return format(axis, round(value, resolution));
    }

    /** To the decimal place of a resolution. */
    public static double round(double value, double resolution) {
        int decimals = (int) -Math.floor(Math.log10(Math.max(Math.abs(resolution), Double.MIN_NORMAL)));
        return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    }
}
