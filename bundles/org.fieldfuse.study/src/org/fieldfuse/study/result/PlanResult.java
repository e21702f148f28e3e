package org.fieldfuse.study.result;

import java.nio.file.Path;
import java.util.List;

/**
 * Where to read next. Each sd is the root mean square over the domain of the field's sd, in the modelled units.
 *
 * @param inputs the names of the coordinates of a waypoint
 * @param routes for each agent its waypoints, the start first; for each station its one place
 * @param lengths of the routes
 * @param sdBefore from the readings so far
 * @param sdAfter that the plan is expected to leave
 * @param sdOfLawnmower that the best lawnmower from the same starts would leave, or for stations a grid
 * @param files those that were written
 */
public record PlanResult(List<String> inputs, List<double[][]> routes, List<Double> lengths, double sdBefore,
        double sdAfter, double sdOfLawnmower, List<Path> files) {
}
