package org.fieldfuse.solver.internal.method;

import org.fieldfuse.solver.internal.gp.Predictor;
import org.fieldfuse.solver.internal.protocol.Journal;

/** What a team knows after its exchange: enough to predict any area. */
public interface FusedMap {
    /** Does the work that an area needs once, such as transfers, within the timed work of its owner. */
    Predictor predictor(int area, Journal journal);

    /** The agent that predicts an area. */
    int owner(int area);

    /** The readings that reached the map. */
    long readings();

    /** Whether every area has the same predictor, so that there are no borders to blend. */
    default boolean isSeamless() {
        return false;
    }
}
