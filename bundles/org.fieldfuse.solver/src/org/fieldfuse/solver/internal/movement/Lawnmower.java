package org.fieldfuse.solver.internal.movement;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The agent goes round all areas row by row, reads at random sites of each, and ends in its own. */
public record Lawnmower(int laps) implements Movement {
    @Override
    public IntFunction<Aim> aims(Terrain terrain, Member member, Random random) {
        return all(terrain, member)::get;
    }

    private List<Aim> all(Terrain terrain, Member member) {
        return IntStream.range(0, member.steps()).mapToObj(step -> {
            int[] tour = terrain.tourAt(step, member.steps());
            long visits = (long) laps * tour.length;
            // With fewer readings than visits the agent passes areas without reading, and still reads last at home.
            long visit = Math.min(visits - 1, member.steps() >= visits
                    ? (long) (terrain.phaseAt(step, member.steps()) * visits + 1e-9)
                    : (step + 1) * visits / member.steps() - 1);
            return Aim.anywhereIn(tour[(int) ((member.start(tour.length) + 1 + visit) % tour.length)]);
        }).toList();
    }
}
