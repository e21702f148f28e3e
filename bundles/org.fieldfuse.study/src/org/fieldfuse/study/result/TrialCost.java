package org.fieldfuse.study.result;

/**
 * What a trial took.
 *
 * @param seconds computing time, summed over the agents
 * @param slowestAgentSeconds that of the busiest agent
 * @param messages how many were sent
 * @param bytesSent their size
 * @param transfers how many summaries moved to another support set
 * @param teamSummaries the most summaries that the team held at once
 * @param agentSummaries the most that one agent held at once
 */
public record TrialCost(double seconds, double slowestAgentSeconds, long messages, long bytesSent, long transfers,
        long teamSummaries, long agentSummaries) {
}
