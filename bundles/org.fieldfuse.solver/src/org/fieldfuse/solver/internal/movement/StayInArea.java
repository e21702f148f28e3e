package org.fieldfuse.solver.internal.movement;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The agent stays in its own area, and reads at random sites of it. */
public record StayInArea() implements Movement {
    @Override
    public IntFunction<Aim> aims(Terrain terrain, Member member, Random random) {
        return all(terrain, member)::get;
    }

    private List<Aim> all(Terrain terrain, Member member) {
        return IntStream.range(0, member.steps()).mapToObj(step -> terrain.tourAt(step, member.steps()))
                .map(tour -> Aim.anywhereIn(tour[member.start(tour.length)])).toList();
    }
}
