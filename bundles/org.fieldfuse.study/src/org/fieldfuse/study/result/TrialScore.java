package org.fieldfuse.study.result;

/**
 * How a trial went.
 *
 * @param trial which one
 * @param accuracy on the readings that were held out, or the sites that no agent read
 * @param cost what it took
 * @param readingsUsed how many readings reached the map
 */
public record TrialScore(Trial trial, Accuracy accuracy, TrialCost cost, long readingsUsed) {
}
