package org.fieldfuse.solver.internal.protocol;

import java.util.Arrays;

/**
 * What a method spent.
 *
 * @param seconds compute time summed over agents
 * @param slowestSeconds that of the busiest agent
 * @param teamSummaries the most summaries that the team held at once, replicas included
 * @param agentSummaries for each agent, the most that it held at once
 */
public record Costs(long messages, long bytes, long transfers, double seconds, double slowestSeconds,
        int teamSummaries, int[] agentSummaries, double[] agentSeconds) {
    public int mostAgentSummaries() {
        return Arrays.stream(agentSummaries).max().orElse(0);
    }
}
