package org.fieldfuse.study.result;

/**
 * How well predictions met what was observed. Lower is better, except for the coverage.
 *
 * @param rmse the root mean square error
 * @param mae the mean absolute error
 * @param crps the continuous ranked probability score
 * @param intervalScore the interval score of 95% intervals
 * @param coverage the share of observations inside their 95% intervals
 */
public record Metrics(double rmse, double mae, double crps, double intervalScore, double coverage) {
}
