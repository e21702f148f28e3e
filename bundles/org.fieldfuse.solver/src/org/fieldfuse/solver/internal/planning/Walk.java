package org.fieldfuse.solver.internal.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A route as it is being laid, which never uses up the distance that it needs to get home. */
final class Walk {
    private static final int HALVINGS = 12;

    private final Region region;
    private final Roadmap roadmap;
    private final Assignment assignment;
    private final Roadmap.Ways home;
    private final List<double[]> waypoints = new ArrayList<>();
    private Roadmap.Ways ahead;
    private double length;

    Walk(Region region, Roadmap roadmap, Assignment assignment, double[] start) {
        this.region = region;
        this.roadmap = roadmap;
        this.assignment = assignment;
        waypoints.add(start);
        home = roadmap.from(start);
        ahead = home;
    }

    double[] end() {
        return waypoints.get(waypoints.size() - 1);
    }

    /** The distance that it has not used. */
    double left() {
        return assignment.budget() - length;
    }

    /** From its end towards a place, as far as it can afford. It is the end alone if it cannot move. */
    List<double[]> towards(double[] goal) {
        List<double[]> way = new ArrayList<>(List.of(end()));
        double used = 0;
        for (double[] next : Objects.requireNonNullElse(ahead.to(goal), List.<double[]>of())) {
            double[] last = way.get(way.size() - 1);
            if (!canReach(last, next, used)) {
                furthest(last, next, used).ifPresent(way::add);
                break;
            }
            way.add(next);
            used += region.length(last, next);
        }
        return way;
    }

    /** Takes a way that {@link #towards} gave. */
    void follow(List<double[]> way) {
        way.stream().skip(1).filter(place -> !Arrays.equals(place, end())).forEachOrdered(waypoints::add);
        length += region.length(way);
        ahead = roadmap.from(end());
    }

    /** With the way home, if it must return. */
    List<double[]> route() {
        List<double[]> route = new ArrayList<>(waypoints);
        if (assignment.returns() && !Arrays.equals(end(), waypoints.get(0))) {
            route.addAll(wayHome(end()).subList(1, wayHome(end()).size()));
        }
        return route;
    }

    private Optional<double[]> furthest(double[] from, double[] to, double used) {
        double[] found = null;
        double share = 0;
        for (int halving = 1; halving <= HALVINGS; halving++) {
            double[] between = Region.between(from, to, share + Math.scalb(1.0, -halving));
            double[] place = region.tidy(between[0], between[1]);
            if (canReach(from, place, used) && region.isClear().test(from, place)) {
                found = place;
                share += Math.scalb(1.0, -halving);
            }
        }
        return Optional.ofNullable(found);
    }

    private boolean canReach(double[] from, double[] to, double used) {
        double spare = left() - used - region.length(from, to);
        if (spare < 0 || !assignment.returns()) {
            return spare >= 0;
        }
        List<double[]> back = wayHome(to);
        return !back.isEmpty() && region.length(back) <= spare;
    }

    /** From a place to the start, with both; empty if there is none. */
    private List<double[]> wayHome(double[] place) {
        List<double[]> out = home.to(place);
        List<double[]> way = new ArrayList<>(out == null ? List.of() : Stream.concat(Stream.of(waypoints.get(0)),
                out.stream()).toList());
        Collections.reverse(way);
        return way;
    }
}
