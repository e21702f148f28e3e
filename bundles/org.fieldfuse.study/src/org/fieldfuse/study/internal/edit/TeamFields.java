package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.eclipse.emf.ecore.EStructuralFeature;
import org.fieldfuse.model.internal.Routes;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.AgentPlan;
import org.fieldfuse.model.internal.study.RandomWalkRoute;
import org.fieldfuse.model.internal.study.Route;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.model.internal.study.WaypointRoute;

/** The properties of the team, and of an agent. */
final class TeamFields {
    private final Study study;

    TeamFields(Study study) {
        this.study = study;
    }

    /** Of an agent, or of the team for -1. */
    List<Field> of(int agent) {
        List<Field> fields = new ArrayList<>();
        if (agent < 0) {
            fields.add(Field.whole("Size",
                    "Agents in all, those listed first. Empty: those listed, or one for each area",
                    study.getTeam().getSize(), (s, size) -> s.getTeam().setSize(size)));
        } else {
            fields.add(Field.text("Name", "In a replay, as in the agent column", plan(study, agent).getName(),
                    (s, name) -> plan(s, agent).setName(name)).required());
            fields.add(Field.whole("Fails at step", "Empty: never", plan(study, agent).getFailsAt(),
                    (s, step) -> plan(s, agent).setFailsAt(step)));
        }
        Route route = route(study, agent);
        String none = agent < 0 ? "replay" : "as the team";
        fields.add(Field.edit("Movement", "A replay follows the readings; the others explore the data",
                route == null ? none : Routes.id(route),
                id -> (s, resolved) -> TeamEdits.setRoute(s, resolved, agent, id.equals(none) ? null
                : Routes.create(id)))
                .among(Stream.concat(Stream.of(none), Routes.ids().stream()).toList()));
        if (route instanceof RandomWalkRoute walk) {
            fields.add(Field.number("Stride", "A typical step, as a share of an area's width", walk.getStride(),
                    (s, stride) -> ((RandomWalkRoute) route(s, agent)).setStride(stride)).required());
        } else if (route instanceof WaypointRoute drawn) {
            fields.add(Field.text("Waypoints", "Such as 0 0; 10 5; 10 20", drawn.getWaypoints().stream()
                    .map(Tuple::toString).collect(Collectors.joining("; ")), (s, text) -> {
                        List<Tuple> waypoints = ((WaypointRoute) route(s, agent)).getWaypoints();
                        waypoints.clear();
                        Arrays.stream(Objects.toString(text, "").split(";")).filter(part -> !part.isBlank())
                                .map(Tuple::valueOf).forEach(waypoints::add);
                    }));
        } else if (route != null && route.eClass().getEStructuralFeature("laps") != null) {
            EStructuralFeature laps = route.eClass().getEStructuralFeature("laps");
            fields.add(Field.whole("Laps", "How often it goes round", (Integer) route.eGet(laps),
                    (s, count) -> route(s, agent).eSet(laps, count)).required());
        }
        return fields;
    }

    private static AgentPlan plan(Study study, int agent) {
        return study.getTeam().getAgents().get(agent);
    }

    private static Route route(Study study, int agent) {
        return agent < 0 ? study.getTeam().getRoute() : plan(study, agent).getRoute();
    }
}
