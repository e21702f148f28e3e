package org.fieldfuse.solver.internal.planning;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * Picks an agent's next leg from the summaries that it has and the goals that its peers have announced. The leg is the
 * start of the straight way along which the map is least sure, less what lies near a peer's goal.
 */
public final class LegPlanner {
    private static final int MOST_PLACES = 2500;
    private static final int FEWEST_PLACES = 400;
    private static final double PLACES_PER_REACH = 1.5;
    /** Ways up to so many times as long as a leg are tried, so that a known stretch can be crossed. */
    private static final int LONGEST_WAY = 32;
    private static final int DIRECTIONS = 24;
    private static final int SAMPLES = 4;
    /** In multiples of the reach of time: how old the variances of an area may be. */
    private static final double STALE = 0.25;

    private final GaussianProcess gp;
    private final Areas areas;
    private final double[] reach;
    private final Cells cells;
    private final double[] variances;
    /** For each cell, the share of what a reading there tells of that is inside the region. */
    private final double[] shares;
    private final Map<Integer, Object> shown = new HashMap<>();
    private Map<Integer, List<Integer>> members = Map.of();
    private Region region;
    private double[] mappedAt;

    /** The areas of a team. */
    public interface Areas {
        int locate(double[] point);

        SupportSet support(int area);

        /** The point as its area's support set sees it. */
        default double[] movedBack(double[] point) {
            return point;
        }
    }

    /** What an agent has of one area: some summaries, and anything that is equal for as long as they stay the same. */
    public record Known(Object version, Supplier<Stream<LocalSummary>> summaries) {
    }

    public LegPlanner(GaussianProcess gp, Region region, Areas areas) {
        this.gp = gp;
        this.region = region;
        this.areas = areas;
        reach = gp.reach(region.domain());
        double[] near = region.place(reach);
        Box box = region.box();
        cells = region.cells((int) Math.max(FEWEST_PLACES, Math.min(MOST_PLACES,
                PLACES_PER_REACH * box.width(0) / near[0] * PLACES_PER_REACH * box.width(1) / near[1])), new Random(1));
        variances = new double[cells.size()];
        double[] isIn = cells.places().stream().mapToDouble(place -> region.contains(place) ? 1 : 0).toArray();
        int around = (int) Math.max(1, Math.min(cells.columns() / 4.0, Math.round(near[0] / box.width(0)
                * cells.columns())));
        shares = Vectors.of(isIn.length, cell -> isIn[cell] * cells.around(cell, around).mapToDouble(other ->
                isIn[other]).sum() / Math.pow(2 * around + 1, 2));
    }

    /**
     * The goal, with the agent's own values of the inputs outside the plane. It is where the agent is if no way is
     * clear.
     */
    public double[] next(double[] point, double leg, IntFunction<Known> known, Collection<double[]> goals) {
        refresh(point, known);
        double[] here = region.place(point);
        Points taken = gp.space().embed(region.points(goals.stream().map(region::place).toList()));
        double[][] others = taken.rows();
        double[] units = region.units();
        Map<Integer, Double> values = new HashMap<>();
        double[] best = here;
        double most = 0;
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            double east = leg / units[0] * Math.cos(2 * Math.PI * direction / DIRECTIONS);
            double north = leg / units[1] * Math.sin(2 * Math.PI * direction / DIRECTIONS);
            double[] goal = region.tidy(here[0] + east, here[1] + north);
            if (region.length(here, goal) < leg / SAMPLES || !region.isClear().test(here, goal)) {
                continue;
            }
            double sum = 0;
            for (int sample = 1; sample <= SAMPLES * LONGEST_WAY; sample++) {
                double[] place = {here[0] + east * sample / SAMPLES, here[1] + north * sample / SAMPLES};
                if (sample > SAMPLES && !cells.box().contains(place)) {
                    break;
                }
                sum += cells.box().contains(place) ? values.computeIfAbsent(cells.at(place), cell ->
                value(cell, others)) : 0;
                if (sample >= SAMPLES && sum / sample > most) {
                    most = sum / sample;
                    best = goal;
                }
            }
        }
        return region.point(best);
    }

    private double value(int cell, double[][] goals) {
        double value = shares[cell] * variances[cell];
        double[] embedded = gp.space().embed(region.points(List.of(cells.places().get(cell)))).point(0);
        for (double[] goal : goals) {
            value *= 1 - Math.abs(gp.correlation(embedded, goal));
        }
        return value;
    }

    /** Each area is mapped from its own summaries alone, and only when they have changed. */
    private void refresh(double[] point, IntFunction<Known> known) {
        region = region.at(point);
        double[] moment = region.point(region.box().centre());
        if (mappedAt == null || IntStream.range(0, moment.length).anyMatch(d -> Math.abs(moment[d]
                - mappedAt[d]) > STALE * reach[d])) {
            mappedAt = moment;
            shown.clear();
            members = IntStream.range(0, cells.size()).filter(cell -> shares[cell] > 0).boxed()
                    .collect(Collectors.groupingBy(cell -> areas.locate(mapped(cell))));
        }
        members.forEach((area, inArea) -> {
            Known now = known.apply(area);
            if (!now.version().equals(shown.put(area, now.version()))) {
                SupportSet support = areas.support(area);
                Points targets = Points.of(point.length, inArea.stream().map(cell -> areas.movedBack(mapped(cell)))
                .toList());
                double[] all = new GlobalSummary(LocalSummary.sum(support, now.summaries().get())).predict(targets)
                .variance();
                // What the support set cannot hold stays unknown however often it is read.
                double[] beyond = support.unexplained(targets);
                IntStream.range(0, all.length).forEach(i -> variances[inArea.get(i)] = Math.max(0, all[i] - beyond[i]));
            }
        });
    }

    private double[] mapped(int cell) {
        return region.at(mappedAt).point(cells.places().get(cell));
    }
}
