package org.fieldfuse.solver.internal.planning;

import java.util.List;

/**
 * What a team is to do.
 *
 * @param starts a place for each agent
 * @param distance the longest that one route may be
 * @param spacing the distance from one reading to the next
 * @param returns whether each route ends at its start
 */
public record Assignment(List<double[]> starts, double distance, double spacing, boolean returns) {
    /** A little less than the distance, so that no sum of legs passes it by rounding. */
    double budget() {
        return distance * (1 - 1e-9);
    }
}
