package org.fieldfuse.study.internal.edit;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.Route;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Team;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.WaypointRoute;
import org.fieldfuse.model.internal.Studies;

/** Changes to agents and their routes. */
public final class TeamEdits {
    private static final int FIRST_OBSERVATIONS = 1000;

    private TeamEdits() {
    }

    /** Lists one more agent, who has the team's route. */
    public static void addAgent(Study study, ResolvedDesign resolved) {
        Team team = study.getTeam();
        List<String> taken = team.getAgents().stream().map(AgentPlan::getName).toList();
        AgentPlan agent = Studies.FACTORY.createAgentPlan();
        agent.setName(Stream.concat(resolved.recordedAgents(study).stream(),
                Stream.iterate(0, i -> i + 1).map(String::valueOf)).filter(name -> !taken.contains(name)).findFirst()
                .orElseThrow());
        team.getAgents().add(agent);
    }

    public static void removeAgents(Study study, List<Element.OfAgent> agents) {
        List<AgentPlan> all = study.getTeam().getAgents();
        all.removeAll(agents.stream().map(agent -> all.get(agent.agent())).toList());
    }

    /** Gives a route to an agent, or to the team for -1. Agents that now explore get a number of readings to take. */
    public static void setRoute(Study study, ResolvedDesign resolved, int agent, Route route) {
        if (agent < 0) {
            study.getTeam().setRoute(route);
        } else {
            study.getTeam().getAgents().get(agent).setRoute(route);
        }
        if (route != null && study.getExperiment().getObservations() == null) {
            study.getExperiment().setObservations(Tuple.of(Math.max(1, Math.min(FIRST_OBSERVATIONS,
                    resolved.data().readings().size() / 2))));
        }
    }

    /** An agent's own waypoints; none if it has another route, or is not there. */
    public static List<Tuple> waypoints(Study study, int agent) {
        List<AgentPlan> agents = study.getTeam().getAgents();
        return agent >= 0 && agent < agents.size() && agents.get(agent).getRoute() instanceof WaypointRoute route
                ? route.getWaypoints() : List.of();
    }

    /** Inserts a waypoint at a place in an agent's route, which becomes a drawn one if it is not. */
    public static void addWaypoint(Study study, ResolvedDesign resolved, int agent, int index, double[] point) {
        if (!(study.getTeam().getAgents().get(agent).getRoute() instanceof WaypointRoute)) {
            setRoute(study, resolved, agent, Studies.FACTORY.createWaypointRoute());
        }
        List<Tuple> waypoints = waypoints(study, agent);
        waypoints.add(Math.min(index, waypoints.size()), Tuple.of(point));
    }

    /** Moves waypoints; one for which the change gives null is deleted. */
    public static void change(Study study, List<Element.OfWaypoint> chosen, UnaryOperator<double[]> change) {
        chosen.stream().sorted(Comparator.comparingInt(Element.OfWaypoint::index).reversed()).forEach(waypoint -> {
            List<Tuple> waypoints = waypoints(study, waypoint.agent());
            double[] changed = change.apply(waypoints.remove(waypoint.index()).doubles());
            if (changed != null) {
                waypoints.add(waypoint.index(), Tuple.of(changed));
            }
        });
    }
}
