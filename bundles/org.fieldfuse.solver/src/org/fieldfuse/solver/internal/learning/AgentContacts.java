package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** Tells which agents came near each other on the map. */
final class AgentContacts {
    /** Near is within this share of how far each of the two ranges from the middle of its own readings. */
    private static final double NEAR = 0.5;

    private AgentContacts() {
    }

    /** For each agent a number below their count, which it shares with those that a chain of contacts leads to. */
    static int[] groups(Space space, Points points, double[] units, int[] agent, int agents) {
        double[][] axes = points.axes().clone();
        IntStream.range(0, axes.length).filter(d -> Arrays.stream(space.shownInputs()).noneMatch(shown -> shown == d))
                .forEach(d -> axes[d] = new double[points.size()]);
        Points places = space.measure(new Points(axes), units);
        double[] ranges = Arrays.stream(Sampling.group(agent, agents)).map(places::select)
                .mapToDouble(own -> own.size() == 0 ? 0 : Arrays.stream(own.axes()).mapToDouble(Vectors::variance)
                .sum()).toArray();
        int[] group = IntStream.range(0, agents).toArray();
        PointTree tree = new PointTree(places);
        for (int row = 0; row < agent.length && Arrays.stream(group).anyMatch(other -> other != group[0]); row++) {
            int own = group[agent[row]];
            double[] place = places.point(row);
            for (int near : tree.nearest(place, 1, other -> group[agent[other]] != own)) {
                if (places.squaredDistance(near, place) <= NEAR * NEAR * Math.min(ranges[agent[row]],
                ranges[agent[near]])) {
                    int joined = group[agent[near]];
                    Arrays.setAll(group, a -> group[a] == joined ? own : group[a]);
                }
            }
        }
        return group;
    }
}
