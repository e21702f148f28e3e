package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * Who took each reading, and when.
 *
 * @param agent for each reading, an index into the names
 * @param time for each reading, or null
 */
public record AgentLog(List<String> names, int[] agent, double[] time) {
    public AgentLog select(int[] rows) {
        return new AgentLog(names, Arrays.stream(rows).map(row -> agent[row]).toArray(),
                time == null ? null : Vectors.select(time, rows));
    }
}
