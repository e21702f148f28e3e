package org.fieldfuse.solver.internal.movement;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;

/** The agent follows straight legs from point to point, and reads at equal distances along them. */
public record Waypoints(Points route) implements Movement {
    @Override
    public IntFunction<Aim> aims(Terrain terrain, Member member, Random random) {
        return all(terrain, member)::get;
    }

    private List<Aim> all(Terrain terrain, Member member) {
        double[] units = terrain.partition().bounds().units();
        double[] reached = new double[route.size()];
        for (int i = 1; i < reached.length; i++) {
            double[] leg = Vectors.minus(route.point(i), route.point(i - 1));
            double[] scaled = Vectors.of(leg.length, d -> leg[d] / units[d]);
            reached[i] = reached[i - 1] + Math.sqrt(Vectors.dot(scaled, scaled));
        }
        return IntStream.range(0, member.steps())
                .mapToObj(step -> at(reached, reached[reached.length - 1] * step / Math.max(1, member.steps() - 1)))
                .map(Aim::near).toList();
    }

    private double[] at(double[] reached, double distance) {
        int end = 0;
        while (end < reached.length - 1 && reached[end] < distance) {
            end++;
        }
        double[] point = route.point(end);
        if (end > 0 && reached[end] > distance) {
            double back = (reached[end] - distance) / (reached[end] - reached[end - 1]);
            Vectors.addMultiple(point, back, Vectors.minus(route.point(end - 1), point));
        }
        return point;
    }
}
