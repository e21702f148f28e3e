package org.fieldfuse.solver.internal.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Box;

/** The usual way to cover a region: parallel lanes, of which each agent mows a stretch. */
final class Lawnmowers {
    /** Numbers of lanes that are tried, as multiples of what the distance would cover with no turn and no way there. */
    private static final double[] DENSITIES = {0.55, 0.65, 0.72, 0.79, 0.86, 0.93, 1, 1.07};
    /** How far the outer lanes, and the ends of all, lie inside the edge, as shares of the distance between lanes. */
    private static final double[][] INSETS = {{0.5, 0.5}, {0.35, 0.25}, {0.35, 0}};
    private static final int SAMPLES = 48;
    private static final int MOST_LANES = 400;

    private final Region region;
    private final Roadmap roadmap;
    private final Assignment assignment;

    Lawnmowers(Region region, Roadmap roadmap, Assignment assignment) {
        this.region = region;
        this.roadmap = roadmap;
        this.assignment = assignment;
    }

    /** Several ways to mow the places that are {@code wanted}, along either input. Each has a route for each agent. */
    List<List<List<double[]>>> over(Predicate<double[]> wanted) {
        List<List<List<double[]>>> plans = new ArrayList<>();
        for (int along = 0; along < 2; along++) {
            List<double[]> probes = lanes(along, SAMPLES, INSETS[0][0], 0, wanted);
            double lane = IntStream.range(0, probes.size() / 2).mapToDouble(i -> region.length(probes.get(2 * i),
                    probes.get(2 * i + 1))).sum() / SAMPLES;
            double covered = Math.min(MOST_LANES, assignment.starts().size() * assignment.distance() / lane);
            for (int count : Arrays.stream(DENSITIES).mapToInt(density -> (int) Math.max(1, Math.round(density
                    * covered))).distinct().toArray()) {
                for (double[] inset : INSETS) {
                    List<double[]> track = lanes(along, count, inset[0], inset[1], wanted);
                    if (!track.isEmpty()) {
                        plans.add(share(track));
                        plans.add(share(lanes(along, -count, inset[0], inset[1], wanted)));
                    }
                }
            }
        }
        return plans;
    }

    /** The ends of each stretch of each lane, to and fro. With a negative number of lanes, the first goes fro. */
    private List<double[]> lanes(int along, int number, double outer, double ends, Predicate<double[]> wanted) {
        int count = Math.abs(number);
        Box box = region.box();
        int across = 1 - along;
        double gap = box.width(across) / (count - 1 + 2 * outer);
        double inset = Math.min(box.width(along) / 4, ends * gap * region.units()[across] / region.units()[along]);
        List<double[]> track = new ArrayList<>();
        for (int lane = 0; lane < count; lane++) {
            double level = box.lower()[across] + (lane + outer) * gap;
            boolean isBack = lane % 2 == 1 == number > 0;
            List<double[]> places = IntStream.rangeClosed(0, SAMPLES)
                    .mapToDouble(i -> box.lower()[along] + inset + (box.width(along) - 2 * inset) * (isBack ? SAMPLES
                    - i : i) / SAMPLES)
                    .mapToObj(position -> along == 0 ? region.tidy(position, level) : region.tidy(level, position))
                    .toList();
            boolean[] isIn = new boolean[places.size()];
            IntStream.range(0, isIn.length).forEach(i -> isIn[i] = region.contains(places.get(i))
                    && wanted.test(places.get(i)));
            for (int i = 0; i < isIn.length; i++) {
                if (isIn[i] && (i == 0 || !isIn[i - 1])) {
                    track.add(places.get(i));
                }
                if (isIn[i] && (i + 1 == isIn.length || !isIn[i + 1])) {
                    track.add(places.get(i));
                }
            }
        }
        return track;
    }

    /** Cuts the track into equal parts, and gives each to the agent that is nearest to one of its ends. */
    private List<List<double[]>> share(List<double[]> track) {
        int agents = assignment.starts().size();
        List<List<double[]>> parts = cut(track, agents);
        List<List<double[]>> ways = new ArrayList<>(parts);
        for (List<double[]> part : parts) {
            List<double[]> reversed = new ArrayList<>(part);
            Collections.reverse(reversed);
            ways.add(reversed);
        }
        List<List<double[]>> routes = new ArrayList<>(Collections.nCopies(agents, null));
        BitSet taken = new BitSet();
        IntStream.range(0, agents * ways.size()).boxed()
                .sorted(Comparator.comparingDouble(pair -> region.length(assignment.starts().get(pair % agents),
                ways.get(pair / agents).get(0))))
                .filter(pair -> routes.get(pair % agents) == null && !taken.get(pair / agents % agents))
                .forEachOrdered(pair -> {
                    taken.set(pair / agents % agents);
                    Walk walk = new Walk(region, roadmap, assignment, assignment.starts().get(pair % agents));
                    for (double[] goal : ways.get(pair / agents)) {
                        List<double[]> way = walk.towards(goal);
                        walk.follow(way);
                        if (way.size() > 1 && !Arrays.equals(walk.end(), goal)) {
                            break;
                        }
                    }
                    routes.set(pair % agents, walk.route());
                });
        return routes;
    }

    private List<List<double[]>> cut(List<double[]> track, int count) {
        double part = region.length(track) / count;
        List<List<double[]>> parts = new ArrayList<>(List.of(new ArrayList<>(track.subList(0, 1))));
        double reached = 0;
        for (int i = 1; i < track.size(); i++) {
            double leg = region.length(track.get(i - 1), track.get(i));
            while (parts.size() < count && reached + leg > parts.size() * part) {
                double[] end = Region.between(track.get(i - 1), track.get(i), (parts.size() * part - reached) / leg);
                parts.get(parts.size() - 1).add(region.tidy(end[0], end[1]));
                parts.add(new ArrayList<>(List.of(region.tidy(end[0], end[1]))));
            }
            parts.get(parts.size() - 1).add(track.get(i));
            reached += leg;
        }
        return IntStream.range(0, count).mapToObj(i -> parts.get(Math.min(i, parts.size() - 1))).toList();
    }
}
