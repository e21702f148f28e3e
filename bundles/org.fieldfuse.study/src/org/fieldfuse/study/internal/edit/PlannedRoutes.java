package org.fieldfuse.study.internal.edit;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Team;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.WaypointRoute;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.planning.Region;
import org.fieldfuse.study.internal.plan.Regions;

/** Planned routes as the waypoints of a study's agents. */
public final class PlannedRoutes {
    private PlannedRoutes() {
    }

    /** Where the listed agents' drawn routes start, or else where the recorded ones ended, or else the middle. */
    public static List<double[]> starts(Study study, ResolvedDesign resolved) {
        Region region = Regions.of(resolved.data());
        List<double[]> drawn = of(study, resolved).values().stream().map(route -> region.place(route.point(0)))
                .toList();
        if (!drawn.isEmpty()) {
            return drawn;
        }
        if (!resolved.data().hasAgents()) {
            return List.of(region.box().centre());
        }
        return Arrays.stream(resolved.data().log().tracks())
                .filter(rows -> rows.length > 0)
                .map(rows -> region.place(resolved.data().readings().points().point(rows[rows.length - 1]))).toList();
    }

    /** By name, the drawn routes that have a waypoint. */
    public static Map<String, Points> of(Study study, ResolvedDesign resolved) {
        Map<String, Points> routes = new LinkedHashMap<>();
        int dimension = resolved.space().dimension();
        for (int agent = 0; agent < study.getTeam().getAgents().size(); agent++) {
            List<Tuple> waypoints = TeamEdits.waypoints(study, agent).stream().takeWhile(point ->
                    point.size() == dimension).toList();
            if (!waypoints.isEmpty()) {
                routes.put(study.getTeam().getAgents().get(agent).getName(), Studies.points(waypoints, dimension));
            }
        }
        return routes;
    }

    /**
     * Gives the routes to the first agents, who are added if they are missing, and takes any others' drawn routes away.
     */
    public static void apply(Study study, ResolvedDesign resolved, List<double[][]> routes, double spacing,
            boolean isFromNothing) {
        Team team = study.getTeam();
        team.getAgents().removeIf(agent -> team.getAgents().indexOf(agent) >= routes.size()
                && agent.getRoute() instanceof WaypointRoute);
        for (int agent = 0; agent < routes.size(); agent++) {
            if (agent == team.getAgents().size()) {
                TeamEdits.addAgent(study, resolved);
            }
            WaypointRoute route = Studies.FACTORY.createWaypointRoute();
            route.getWaypoints().addAll(Studies.tuples(Points.of(routes.get(agent))));
            TeamEdits.setRoute(study, resolved, agent, route);
        }
        team.setSize(null);
        team.setReadingSpacing(spacing);
        team.setPlansFromNothing(isFromNothing ? true : null);
    }

    /** Where the drawn routes would read; nowhere unless the team has a spacing. */
    static Points readings(Collection<Points> routes, Double spacing, Region region) {
        double length = routes.stream().mapToDouble(route -> region.length(places(route, region))).sum();
        return region.points(spacing == null || !(spacing > 0) || length / spacing > Limits.ROWS / 100.0 ? List.of()
                : routes.stream().flatMap(route -> region.readings(places(route, region), spacing).stream()).toList());
    }

    /** The agents whose routes leave the bounds or the mask. */
    public static List<String> astray(Study study, ResolvedDesign resolved) {
        Region region = Regions.of(resolved.data());
        return of(study, resolved).entrySet().stream().filter(route -> {
            List<double[]> places = places(route.getValue(), region);
            return IntStream.range(0, places.size()).anyMatch(i -> !region.contains(places.get(i)) || i > 0
                    && !region.isClear().test(places.get(i - 1), places.get(i)));
        }).map(Map.Entry::getKey).toList();
    }

    private static List<double[]> places(Points route, Region region) {
        return Arrays.stream(route.rows()).map(region::place).toList();
    }
}
