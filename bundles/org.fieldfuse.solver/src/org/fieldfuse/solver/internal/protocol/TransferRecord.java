package org.fieldfuse.solver.internal.protocol;

import org.fieldfuse.solver.internal.summary.LossBound;

/**
 * One transfer and its loss.
 *
 * @param agent the agent that computed it
 * @param loss the true loss, or NaN where the places of the readings are not known
 * @param fullCovariance what a transfer without loss would carry; NaN there too
 */
public record TransferRecord(int step, int agent, int fromArea, int toArea, long readings, LossBound bound,
        double loss, double fullCovariance) {
}
