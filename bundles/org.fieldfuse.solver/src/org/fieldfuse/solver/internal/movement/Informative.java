package org.fieldfuse.solver.internal.movement;

import java.util.Random;
import java.util.function.IntFunction;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.planning.Region;

/**
 * The agent starts as a {@link RandomWalk} does, and takes steps of the same mean length. It picks each leg of a few
 * steps itself, from the summaries that the team has made and the goals that the others have announced.
 */
public record Informative(double stride, TeamPrior prior) implements Movement {
    private static final int STEPS_PER_LEG = 2;
    /** The mean length of a step in the plane, if each coordinate has an sd of 1. */
    private static final double MEAN_STEP = Math.sqrt(Math.PI / 2);

    @Override
    public IntFunction<Aim> aims(Terrain terrain, Member member, Random random) {
        IntFunction<Aim> walk = new RandomWalk(stride).aims(terrain, member, random);
        Region region = prior.region();
        Box home = terrain.partition().area(terrain.home(member.index(), member.teamSize()));
        double leg = STEPS_PER_LEG * MEAN_STEP * stride * region.length(region.place(home.lower()),
                region.place(home.upper())) / Math.sqrt(2);
        double[][] ends = new double[2][];
        return step -> {
            // The walk gives the start, and the time.
            double[] point = walk.apply(step).point();
            if (step == 0) {
                return Aim.near(point);
            }
            int part = (step - 1) % STEPS_PER_LEG + 1;
            if (part == 1) {
                double[] goal = ends[1] != null && region.contains(ends[1]) ? ends[1]
                : region.place(prior.lastRead(member.index(), point));
                ends[0] = goal;
                ends[1] = region.place(prior.nextGoal(member.index(), region.at(point).point(goal), leg));
            }
            return Aim.near(region.at(point).point(Region.between(ends[0], ends[1], (double) part / STEPS_PER_LEG)));
        };
    }

    @Override
    public void read(int agent, double[] point) {
        prior.read(agent, point);
    }
}
