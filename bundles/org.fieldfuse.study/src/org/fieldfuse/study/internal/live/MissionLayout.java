package org.fieldfuse.study.internal.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.placement.SupportPlanner;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.settings.SupportPlan;

/**
 * Chooses a live team's areas. Its maps come from summaries alone, so the support points must resolve the field as
 * finely as the mission's readings will, however few the pilot had. Smaller areas are crossed more often, so the
 * largest are taken whose error is near the least that can be had.
 */
final class MissionLayout {
    /** In squared error, so about 5% of the RMSE. */
    private static final double ALLOWED_EXCESS = 0.1;
    /**
     * What is left counts as noise if it is this share of the variance at most, and so many finer layouts take off less
     * than a fifth of it: it varies on a scale far below the field's.
     */
    private static final double SLIGHT = 0.01;
    private static final int STEPS_AHEAD = 3;
    private static final double LEAST_GAIN = 0.8;
    private static final int MOST_AREAS = 1024;
    private static final int MOST_IN_AN_INTERVAL = 256;
    private static final int POINTS_PER_READING = 2;
    /** Each layout that is tried has about this many times the areas of the one before. */
    private static final double GROWTH = 1.4;
    /** In multiples of the reach. */
    private static final double LONGEST_INTERVAL = 8;
    private static final int PATCH = 400;
    private static final int PROBES = 200;
    /** An interval retires once its correlation with the present is below this, within the two limits. */
    private static final double FORGOTTEN = 0.05;
    static final int FEWEST_INTERVALS = 3;
    private static final int MOST_INTERVALS = 8;

    private final GaussianProcess gp;
    private final Box extent;
    private final int time;
    private final SupportRule rule;
    private final double expected;
    private final double[] reach;

    /** A grid over a domain, which along time is one interval. */
    record Grid(Box domain, int[] counts, int keptIntervals) {
    }

    /**
     * Prepares the choice.
     *
     * @param time the input along which the areas will repeat, or -1
     * @param expected the readings in the extent
     */
    MissionLayout(GaussianProcess gp, Box extent, int time, SupportRule rule, double expected) {
        this.gp = gp;
        this.extent = extent;
        this.time = time;
        this.rule = rule;
        this.expected = expected;
        reach = gp.reach(extent);
    }

    /** A summary takes the square of this in bytes, so it is small, and there are more areas. */
    static int supportSize(int dimension) {
        return dimension == 1 ? 24 : dimension == 2 ? 64 : SupportPlan.USUAL_SIZE;
    }

    Grid choose() {
        List<Grid> grids = new ArrayList<>();
        double widest = IntStream.range(0, reach.length).mapToDouble(d -> d == time ? LONGEST_INTERVAL
                : extent.width(d) / reach[d]).max().orElseThrow();
        for (double width = widest; grids.isEmpty() || isAffordable(grid(width)); width /= Math.pow(GROWTH, 1.0
                / reach.length)) {
            grids.add(grid(width));
        }
        double floor = errorOfReadings();
        double[] left = grids.stream().mapToDouble(grid -> unexplained(cell(grid))).toArray();
        double enough = (1 + ALLOWED_EXCESS) * (floor + Arrays.stream(left).min().orElseThrow()) - floor;
        double slight = SLIGHT * gp.signalVariance(Points.of(extent.centre()));
        return grids.get(IntStream.range(0, left.length).filter(i -> left[i] <= enough
                || left[i] <= slight && left[Math.min(left.length - 1, i + STEPS_AHEAD)] > LEAST_GAIN * left[i])
                .findFirst().orElseThrow());
    }

    /** With cells at most so many reaches wide. */
    private Grid grid(double width) {
        int[] counts = IntStream.range(0, reach.length)
                .map(d -> d == time ? 1 : (int) Math.ceil((float) (extent.width(d) / reach[d] / width))).toArray();
        if (time < 0) {
            return new Grid(extent, counts, 0);
        }
        double length = Numbers.round(Math.min(width, LONGEST_INTERVAL) * reach[time], 2);
        int kept = FEWEST_INTERVALS;
        while (kept < MOST_INTERVALS && correlationAfter((kept - 1) * length) > FORGOTTEN) {
            kept++;
        }
        return new Grid(extent.with(time, extent.lower()[time], extent.lower()[time] + length), counts, kept);
    }

    private double correlationAfter(double lag) {
        Points centre = Points.of(extent.centre());
        Points pair = gp.space().embed(centre.plus(centre.along(time, value -> value + lag)));
        return gp.correlation(pair.point(0), pair.point(1));
    }

    private boolean isAffordable(Grid grid) {
        double areas = Arrays.stream(grid.counts()).asDoubleStream().reduce(1, (a, b) -> a * b);
        double share = time < 0 ? 1 : grid.domain().width(time) / extent.width(time);
        return areas <= (time < 0 ? MOST_AREAS : MOST_IN_AN_INTERVAL) && areas * rule.size() <= POINTS_PER_READING
                * expected * share;
    }

    private Box cell(Grid grid) {
        return around(d -> grid.domain().width(d) / grid.counts()[d]);
    }

    /** The mean variance that the support set of an area leaves in it. */
    private double unexplained(Box area) {
        Points none = Points.of(area.dimension(), List.of());
        SupportSet support = new SupportSet(gp, new SupportPlanner(gp, new Partition(List.of(area)), none, 0)
                .forArea(0, rule));
        return Arrays.stream(support.unexplained(scatter(area, PROBES, new Random(1)))).average().orElseThrow();
    }

    /** The squared error of the exact map, amid readings that lie as densely as the mission's. */
    private double errorOfReadings() {
        int count = (int) Math.max(1, Math.min(PATCH, expected));
        double side = Math.pow(IntStream.range(0, reach.length).mapToDouble(d -> extent.width(d) / reach[d])
                .reduce(count / expected, (a, b) -> a * b), 1.0 / reach.length);
        Box patch = around(d -> Math.min(extent.width(d), side * reach[d]));
        Random random = new Random(1);
        Points read = scatter(patch, count, random);
        Points probes = scatter(patch.widened(-0.2), PROBES, random);
        Cholesky factor = Cholesky.of(gp.covariance(new Readings(read, new double[count])), gp.signalVariance(read), 0);
        double explained = Arrays.stream(factor.whiten(gp.covariance(read, probes)).columnSquares()).average()
                .orElseThrow();
        return gp.noise() + Math.max(0, gp.signalVariance(probes) - explained);
    }

    private Box around(IntToDoubleFunction width) {
        double[] centre = extent.centre();
        return new Box(Vectors.of(centre.length, d -> centre[d] - width.applyAsDouble(d) / 2),
                Vectors.of(centre.length, d -> centre[d] + width.applyAsDouble(d) / 2));
    }

    static Points scatter(Box box, int count, Random random) {
        return new Points(IntStream.range(0, box.dimension())
                .mapToObj(d -> Vectors.of(count, i -> box.lower()[d] + box.width(d) * random.nextDouble()))
                .toArray(double[][]::new));
    }
}
