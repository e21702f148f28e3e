package org.fieldfuse.solver.internal.movement;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;

/**
 * The agent starts in its own area, takes Gaussian steps across borders, and is reflected at the edge of the domain.
 *
 * @param stride the standard deviation of a step, as a share of the first area's width
 */
public record RandomWalk(double stride) implements Movement {
    @Override
    public IntFunction<Aim> aims(Terrain terrain, Member member, Random random) {
        return all(terrain, member, random)::get;
    }

    private List<Aim> all(Terrain terrain, Member member, Random random) {
        if (member.steps() == 0) {
            return List.of();
        }
        Box home = terrain.partition().area(terrain.home(member.index(), member.teamSize()));
        Box domain = terrain.partition().bounds();
        double[] place = Vectors.of(home.dimension(), d -> home.lower()[d] + random.nextDouble() * home.width(d));
        List<Aim> aims = new ArrayList<>();
        for (int step = 0; step < member.steps(); step++) {
            Box epoch = terrain.partition().area(terrain.tourAt(step, member.steps())[0]);
            for (int d : terrain.inputs(true)) {
                place[d] = epoch.lower()[d] + terrain.phaseAt(step, member.steps()) * epoch.width(d);
            }
            aims.add(Aim.near(place.clone()));
            for (int d : terrain.inputs(false)) {
                double offset = place[d] + stride * home.width(d) * random.nextGaussian() - domain.lower()[d];
                place[d] = domain.lower()[d] + Math.abs(Math.IEEEremainder(offset, 2 * domain.width(d)));
            }
        }
        return aims;
    }
}
