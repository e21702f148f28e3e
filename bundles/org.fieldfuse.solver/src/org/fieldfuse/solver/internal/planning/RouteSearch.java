package org.fieldfuse.solver.internal.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.parallel.Workers;

/**
 * Improves routes by simulated annealing on their {@link Coverage}. No route is ever over its distance. Length has a
 * price, which rises while a route has none to spare, so that what is saved in one place is spent in a better one.
 */
final class RouteSearch {
    private static final int MOVES_PER_WAYPOINT = 600;
    private static final int FEWEST_MOVES = 6000;
    private static final int MOST_MOVES = 60_000;
    /** In multiples of the distance between lanes: the longest leg at the start, and the sd of a move. */
    private static final double LONGEST_LEG = 2;
    private static final double STEP = 0.3;
    /** As shares of what a lane's width of route is worth: the first temperature, and the price of a waypoint. */
    private static final double HEAT = 0.05;
    private static final double PER_WAYPOINT = 0.004;
    private static final double PRICE_STEP = 0.01;
    /** In the last share of the moves length costs nothing, so that all of it is used. */
    private static final double FREE = 0.1;

    private final Region region;
    private final Assignment assignment;
    private final Coverage coverage;
    private final double lane;
    private final Random random = new Random(1);
    private final List<List<double[]>> routes = new ArrayList<>();
    private final double[] lengths;
    private final double[] prices;
    private final double worth;
    private final double[] steps;

    /** The {@code coverage} has no leg yet. The {@code lane} is the distance between routes that is to be expected. */
    RouteSearch(Region region, Assignment assignment, Coverage coverage, double lane, List<List<double[]>> start) {
        this.region = region;
        this.assignment = assignment;
        this.coverage = coverage;
        this.lane = lane;
        start.forEach(route -> routes.add(subdivided(route)));
        double before = coverage.total();
        routes.forEach(coverage::lay);
        lengths = routes.stream().mapToDouble(region::length).toArray();
        worth = Math.min(coverage.total(), before - coverage.total()) * lane / (assignment.distance() * routes.size());
        prices = Vectors.of(lengths.length, agent -> worth / lane);
        steps = Vectors.of(2, d -> STEP * lane / region.units()[d]);
    }

    List<List<double[]>> run(Workers workers) {
        int moves = Math.max(FEWEST_MOVES, Math.min(MOST_MOVES, MOVES_PER_WAYPOINT * routes.stream()
                .mapToInt(List::size).sum()));
        for (int move = 0; move < moves; move++) {
            workers.checkCancelled();
            int agent = move % routes.size();
            double left = 1 - (double) move / moves;
            boolean isTight = assignment.budget() - lengths[agent] < STEP * lane;
            prices[agent] = left < FREE ? 0 : prices[agent] * (1 + (isTight ? PRICE_STEP : -PRICE_STEP));
            propose(agent, HEAT * worth * Math.max(0, left - FREE));
        }
        return routes;
    }

    /** Moves, adds or drops a waypoint, or turns a part of the route round. */
    private void propose(int agent, double heat) {
        List<double[]> route = routes.get(agent);
        int last = route.size() - (assignment.returns() ? 2 : 1);
        int kind = random.nextInt(10);
        if (kind < 2 || last < 1) {
            int after = random.nextInt(Math.max(1, last + 1));
            if (after + 1 < route.size() || !assignment.returns()) {
                double[] middle = after + 1 < route.size() ? Region.between(route.get(after), route.get(after + 1),
                0.5) : route.get(after);
                replace(agent, after + 1, after + 1, List.of(shifted(middle, 2)), heat);
            }
            return;
        }
        int index = 1 + random.nextInt(last);
        if (kind < 3) {
            replace(agent, index, index + 1, List.of(), heat);
        } else if (kind < 4) {
            int end = index + 1 + random.nextInt(last - index + 1);
            List<double[]> turned = new ArrayList<>(route.subList(index, end));
            Collections.reverse(turned);
            replace(agent, index, end, turned, heat);
        } else {
            replace(agent, index, index + 1, List.of(shifted(route.get(index), Math.scalb(1.0, -random.nextInt(3)))),
                    heat);
        }
    }

    /** Puts others in the place of some waypoints, if that is better. Several are the same ones turned round. */
    private void replace(int agent, int from, int to, List<double[]> others, double heat) {
        List<double[]> route = routes.get(agent);
        List<double[]> next = new ArrayList<>(route);
        next.subList(from, to).clear();
        next.addAll(from, others);
        List<double[]> removed = joints(route, from, to);
        List<double[]> added = joints(next, from, from + others.size());
        double longer = length(added) - length(removed);
        double fixed = prices[agent] * longer + PER_WAYPOINT * worth * (next.size() - route.size());
        if (lengths[agent] + longer > assignment.budget() || longer > LONGEST_LEG * lane) {
            return;
        }
        routes.set(agent, next);
        if (coverage.trial(removed, added, this::allLegs) + fixed < -heat * Math.log(random.nextDouble())
                && added.stream().allMatch(leg -> region.isClear().test(Arrays.copyOf(leg, 2), Arrays.copyOfRange(leg,
                2, 4)))) {
            coverage.accept();
            lengths[agent] += longer;
        } else {
            routes.set(agent, route);
        }
    }

    /** The legs that lead into some waypoints and out of them, or the one across where there are none. */
    private static List<double[]> joints(List<double[]> route, int from, int to) {
        List<double[]> legs = new ArrayList<>(Coverage.legs(route.subList(from - 1, Math.min(route.size(), from + 1))));
        if (to > from && to < route.size()) {
            legs.addAll(Coverage.legs(route.subList(to - 1, to + 1)));
        }
        return legs;
    }

    private double length(List<double[]> legs) {
        double length = 0;
        for (double[] leg : legs) {
            length += region.length(leg, new double[] {leg[2], leg[3]});
        }
        return length;
    }

    private List<double[]> allLegs() {
        List<double[]> legs = new ArrayList<>();
        routes.forEach(route -> legs.addAll(Coverage.legs(route)));
        return legs;
    }

    private double[] shifted(double[] place, double size) {
        return region.tidy(place[0] + size * steps[0] * random.nextGaussian(), place[1] + size * steps[1]
                * random.nextGaussian());
    }

    /** The new waypoints lie on the old legs, so the length stays. */
    private List<double[]> subdivided(List<double[]> route) {
        List<double[]> finer = new ArrayList<>(route.subList(0, 1));
        for (int i = 1; i < route.size(); i++) {
            int parts = (int) Math.ceil(region.length(route.get(i - 1), route.get(i)) / (LONGEST_LEG * lane));
            List<double[]> leg = new ArrayList<>(List.of(route.get(i - 1), route.get(i)));
            for (int part = 1; part < parts; part++) {
                leg.add(part, Region.between(route.get(i - 1), route.get(i), (double) part / parts));
            }
            boolean isClear = IntStream.range(1, leg.size()).allMatch(k -> region.isClear().test(leg.get(k - 1),
                    leg.get(k)));
            finer.addAll(isClear ? leg.subList(1, leg.size()) : List.of(route.get(i)));
        }
        return finer;
    }
}
