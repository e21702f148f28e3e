package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Who takes which reading when. The arrays have an entry for each reading, in order of step; an agent takes at most one
 * in a step, and moves when its next reading is in another area.
 *
 * @param failureSteps for each agent, the step at whose start it fails, or {@link #NEVER}
 */
public record Itinerary(Readings readings, int[] agent, int[] step, int[] area, int[] failureSteps) {
    public static final int NEVER = Integer.MAX_VALUE;

    /** From readings in any order, for a team that does not fail. */
    public static Itinerary of(Readings readings, int agents, int[] agent, int[] step, Partition partition) {
        return of(readings, agents, agent, step, partition.locate(readings.points()));
    }

    /** The same, where the area of each reading is known. */
    public static Itinerary of(Readings readings, int agents, int[] agent, int[] step, int[] area) {
        int steps = Arrays.stream(step).max().orElse(-1) + 1;
        int[] order = Arrays.stream(Sampling.group(step, steps)).flatMapToInt(Arrays::stream).toArray();
        UnaryOperator<int[]> sorted = values -> Arrays.stream(order).map(i -> values[i]).toArray();
        return new Itinerary(readings.select(order), sorted.apply(agent), sorted.apply(step), sorted.apply(area),
                IntStream.range(0, agents).map(a -> NEVER).toArray());
    }

    public int agents() {
        return failureSteps.length;
    }

    public int size() {
        return step.length;
    }

    /** The number of steps, which is also the step of the exchange. */
    public int steps() {
        return size() == 0 ? 0 : step[size() - 1] + 1;
    }

    /** The first readings only. */
    public Itinerary first(int count) {
        return count == size() ? this : new Itinerary(readings.select(IntStream.range(0, count).toArray()),
                Arrays.copyOf(agent, count), Arrays.copyOf(step, count), Arrays.copyOf(area, count), failureSteps);
    }

    /** With other values at the same places. */
    public Itinerary with(Readings others) {
        return new Itinerary(others, agent, step, area, failureSteps);
    }

    public Itinerary failing(int[] steps) {
        return new Itinerary(readings, agent, step, area, steps);
    }

    /** Whether an agent lives to take part in the exchange. */
    public boolean survives(int which) {
        return failureSteps[which] > steps();
    }

    /** For each agent, the readings of each block that it would close: one visit to one area, split at the limit. */
    public List<List<int[]>> blocks(int limit) {
        List<List<int[]>> all = new ArrayList<>();
        for (int[] rows : Sampling.group(agent, agents())) {
            List<int[]> blocks = new ArrayList<>();
            int start = 0;
            for (int i = 1; i <= rows.length; i++) {
                if (i == rows.length || i - start == limit || area[rows[i]] != area[rows[start]]) {
                    blocks.add(Arrays.copyOfRange(rows, start, i));
                    start = i;
                }
            }
            all.add(blocks);
        }
        return all;
    }

    /** Finds the places of a block, for measuring the true loss. */
    public Function<BlockId, Points> locator(int limit) {
        List<List<int[]>> blocks = blocks(limit);
        return id -> readings.points().select(blocks.get(id.agent()).get((int) id.sequence()));
    }
}
