package org.fieldfuse.solver.internal.movement;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The agent goes along the areas and back, and reads at random sites of each. A lap passes every area twice. */
public record Patrol(int laps) implements Movement {
    @Override
    public IntFunction<Aim> aims(Terrain terrain, Member member, Random random) {
        return all(terrain, member)::get;
    }

    private List<Aim> all(Terrain terrain, Member member) {
        return IntStream.range(0, member.steps()).mapToObj(step -> {
            int[] tour = terrain.tourAt(step, member.steps());
            int lap = 2 * tour.length;
            long visit = (long) (terrain.phaseAt(step, member.steps()) * laps * lap + 1e-9);
            int place = (int) ((member.start(lap) + visit) % lap);
            return Aim.anywhereIn(tour[Math.min(place, lap - 1 - place)]);
        }).toList();
    }
}
