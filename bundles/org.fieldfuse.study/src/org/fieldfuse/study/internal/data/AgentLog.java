package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;

/**
 * Who took each reading, and when.
 *
 * @param agent for each reading, an index into the names
 * @param time for each reading, or null
 */
public record AgentLog(List<String> names, int[] agent, double[] time) {
    /** For each agent, its rows in the order in which it took them. */
    public int[][] tracks() {
        return Arrays.stream(Sampling.group(agent, names.size())).map(rows -> time == null ? rows
                : Arrays.stream(rows).boxed().sorted(Comparator.comparingDouble(row -> time[row])).mapToInt(row -> row)
                        .toArray()).toArray(int[][]::new);
    }

    public AgentLog select(int[] rows) {
        return new AgentLog(names, Arrays.stream(rows).map(row -> agent[row]).toArray(),
                time == null ? null : Vectors.select(time, rows));
    }
}
