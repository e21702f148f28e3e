package org.fieldfuse.solver.internal.movement;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Itinerary;

/** Itineraries for readings that have been taken already. */
public final class Replay {
    private Replay() {
    }

    /**
     * Follows a log. Each distinct time is a step; an agent's readings at one time take a step each.
     *
     * @param agent for each reading, its agent, from 0
     * @param time for each reading; or null, and then each agent takes its readings in order, one in a step
     */
    public static Itinerary ofLog(Readings readings, int agents, int[] agent, double[] time, Partition partition) {
        double[] moments = time == null ? new double[1] : Arrays.stream(time).sorted().toArray();
        int[] moment = IntStream.range(0, readings.size())
                .map(i -> time == null ? 0 : Arrays.binarySearch(moments, time[i])).toArray();
        int[] step = new int[readings.size()];
        int[] next = new int[agents];
        int start = 0;
        for (int[] rows : Sampling.group(moment, moments.length)) {
            int end = start;
            for (int row : rows) {
                step[row] = Math.max(start, next[agent[row]]);
                next[agent[row]] = step[row] + 1;
                end = Math.max(end, step[row] + 1);
            }
            start = end;
        }
        return Itinerary.of(readings, agents, agent, step, partition);
    }

    /** One agent for each area takes all of its readings, in an order that makes each block compact. */
    public static Itinerary stationary(Readings readings, Partition partition, int blockLimit) {
        return stationary(readings, partition, partition.members(readings.points()), blockLimit);
    }

    /** The same, where the readings of each area are known. */
    public static Itinerary stationary(Readings readings, Partition partition, int[][] members, int blockLimit) {
        int[] agent = new int[readings.size()];
        int[] step = new int[readings.size()];
        for (int area = 0; area < members.length; area++) {
            int[] rows = members[area];
            int[] order = BalancedSplit.compactOrder(readings.points().select(rows), blockLimit,
                    partition.area(area).units());
            for (int i = 0; i < rows.length; i++) {
                agent[rows[order[i]]] = area;
                step[rows[order[i]]] = i;
            }
        }
        return Itinerary.of(readings, partition.size(), agent, step, agent);
    }
}
