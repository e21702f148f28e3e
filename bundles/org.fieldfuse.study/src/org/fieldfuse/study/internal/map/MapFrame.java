package org.fieldfuse.study.internal.map;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    /** Up to so many values of one further input, such as dates, each get a map. */
    public static final int MOST_LEVELS = 400;
    /** Where there are more, or several further inputs, so many are spread over them. */
    private static final int SAMPLED_SLICES = 12;
    private static final int SAMPLED_PLACES = 5000;
    /** In the maps of all slices together. */
    private static final int MOST_CELLS_IN_ALL = 500_000;

    /** On the places' own lattice if it is small enough, so that the truth can be shown; otherwise on an even grid. */
    public static MapFrame of(Space space, Box domain, Points places) {
        int[] shown = space.shownInputs();
        int x = shown[0];
        int y = shown[1];
        Points plane = new Points(y < 0 ? new double[][] {places.axes()[x]}
                : new double[][] {places.axes()[x], places.axes()[y]});
        MapFrame even = even(space, domain, places);
        double[][] own = Lattice.of(plane).filter(lattice -> lattice.size() <= MOST_CELLS
                && lattice.size() * even.slices.size() <= MOST_CELLS_IN_ALL
                && lattice.size() <= 3 * places.size() && lattice.size() >= SIDE).map(Lattice::levels).orElse(null);
        return own == null ? even : new MapFrame(space, x, y, own[0], y < 0 ? even.ys : own[1], even.slices);
    }

    /** On an even grid. The places give only the values of the inputs that are not drawn. */
    public static MapFrame even(Space space, Box domain, Points places) {
        int x = space.shownInputs()[0];
        int y = space.shownInputs()[1];
        List<double[]> slices = slices(places, x, y);
        int side = (int) Math.min(SIDE, Math.sqrt((double) MOST_CELLS_IN_ALL / slices.size()));
        // On the globe, cells are as many degrees wide as high.
        double wider = space.isGeographic() ? Math.sqrt(Math.max(1 / FLATTEST, Math.min(FLATTEST,
                domain.width(x) / domain.width(y)))) : 1;
        int[] counts = IntStream.range(0, space.dimension())
                .map(d -> y < 0 ? 4 * SIDE : (int) (d == x ? side * wider : side / wider)).toArray();
        double[][] even = Targets.cellCentres(domain, counts);
        return new MapFrame(space, x, y, even[x], y < 0 ? new double[1] : even[y], slices);
    }

    /** The values that some places have along an input, rising; none if there are more than {@link #MOST_LEVELS}. */
    public static double[] levels(Points places, int input) {
        double[] levels = Arrays.stream(places.axes()[input]).distinct().limit(MOST_LEVELS + 1).sorted().toArray();
        return levels.length > MOST_LEVELS ? new double[0] : levels;
    }

    private static List<double[]> slices(Points places, int x, int y) {
        int hidden = IntStream.range(0, places.dimension()).filter(d -> d != x && d != y).findFirst().orElse(x);
        double[] levels = places.dimension() == 3 ? levels(places, hidden) : new double[0];
        if (levels.length > 0) {
            return Arrays.stream(levels).mapToObj(level -> Vectors.of(3, d -> d == hidden ? level : 0)).toList();
        }
        int[] rows = Sampling.thin(places.indices(), SAMPLED_PLACES, new Random(0));
        List<double[]> all = Arrays.stream(rows)
                .mapToObj(i -> Vectors.of(places.dimension(), d -> d == x || d == y ? 0 : places.get(i, d)))
                .collect(Collectors.toCollection(() -> new TreeSet<double[]>(Arrays::compare))).stream().toList();
        int count = Math.min(SAMPLED_SLICES, all.size());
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
        List<Points> grids = slices.stream().map(slice -> Points.lattice(IntStream.range(0, slice.length)
                .mapToObj(d -> d == x ? xs : d == y ? ys : new double[] {slice[d]}).toArray(double[][]::new))).toList();
        return new Points(IntStream.range(0, space.dimension()).mapToObj(d -> grids.stream()
                .flatMapToDouble(grid -> Arrays.stream(grid.axes()[d])).toArray()).toArray(double[][]::new));
    }

    /** A point with zero along the inputs that are drawn. */
    public double[] slice(double[] point) {
        return Vectors.of(point.length, d -> d == x || d == y ? 0 : point[d]);
    }

    /** The point that has a {@link #label}, with NaN along the inputs that are drawn. */
    public static double[] labelled(String label, Space space) {
        int[] shown = space.shownInputs();
        return Vectors.of(space.dimension(), d -> {
            Matcher value = Pattern.compile("(?:^|, )" + Pattern.quote(space.names().get(d)) + " ([^, ]+)(?=,|$)")
                    .matcher(label);
            return d == shown[0] || d == shown[1] || !value.find() ? Double.NaN
                    : space.axes().get(d).kind() == Axis.Kind.DATE
                    ? Dates.parse(value.group(1), true) : Double.parseDouble(value.group(1));
        });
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
