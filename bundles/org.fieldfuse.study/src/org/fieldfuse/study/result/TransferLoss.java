package org.fieldfuse.study.result;

/**
 * One transfer of a summary between two areas' support sets.
 *
 * @param trial the trial that it was part of
 * @param step when it was made
 * @param agent the name of the agent that made it
 * @param fromArea the number of the source, from 0
 * @param toArea the number of the target
 * @param readings how many the summary counts
 * @param loss what it lost, and the bounds on that
 */
public record TransferLoss(Trial trial, int step, String agent, int fromArea, int toArea, long readings, Loss loss) {
}
