package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.Route;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Routes;

/** The properties of the team, and of an agent. */
final class TeamFields {
    private final Study study;

    TeamFields(Study study) {
        this.study = study;
    }

    /** Of an agent, or of the team for -1. */
    List<Field> of(int agent) {
        ModelItems items = new ModelItems(study);
        List<Field> fields = new ArrayList<>(
                items.fields(Element.OfObject.of(agent < 0 ? study.getTeam() : plan(study, agent))));
        Route route = route(study, agent);
        String none = agent < 0 ? "replay" : "as the team";
        fields.add(Field.edit("Movement", "A replay follows the readings; the others explore the data",
                route == null ? none : Routes.id(route),
                id -> (s, resolved) -> TeamEdits.setRoute(s, resolved, agent, id.equals(none) ? null
                : Routes.create(id)))
                .among(Stream.concat(Stream.of(none), Routes.ids().stream()).toList()));
        if (route != null) {
            fields.addAll(items.fields(Element.OfObject.of(route)));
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
