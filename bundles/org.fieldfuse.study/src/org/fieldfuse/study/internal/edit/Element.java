package org.fieldfuse.study.internal.edit;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.Team;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.model.internal.Studies;

/** Something in a study that can be selected. Rules make most of them, so they are named by number. */
public sealed interface Element {
    String label(Study study);

    /** An area, with its support set. */
    record OfArea(int area) implements Element {
        @Override
        public String label(Study study) {
            String name = Studies.areaName(study, area);
            return "Area " + area + (name.isEmpty() ? "" : ": " + name);
        }
    }

    /** A support point. */
    record OfPoint(int area, int index) implements Element {
        @Override
        public String label(Study study) {
            return "Support point " + index;
        }
    }

    /** An agent that the team lists. */
    record OfAgent(int agent) implements Element {
        @Override
        public String label(Study study) {
            List<AgentPlan> agents = study.getTeam().getAgents();
            return "Agent " + (agent < agents.size() ? agents.get(agent).getName() : "");
        }
    }

    /** An agent whose readings are in the data. */
    record OfRecorded(int agent, String name) implements Element {
        @Override
        public String label(Study study) {
            return "Recorded agent " + name;
        }
    }

    /** A waypoint of an agent's own route. */
    record OfWaypoint(int agent, int index) implements Element {
        @Override
        public String label(Study study) {
            return "Waypoint " + (index + 1);
        }
    }

    /** An object of the model, by its path from the study, which an edit leaves as it is. */
    record OfObject(String path) implements Element {
        static OfObject of(EObject object) {
            // The undo stack may hold the study, which is then not the root.
            EObject study = Stream.iterate(object, EObject::eContainer).filter(Study.class::isInstance).findFirst()
                    .orElseThrow();
            return new OfObject(EcoreUtil.getRelativeURIFragmentPath(study, object));
        }

        Optional<EObject> in(Study study) {
            return Optional.ofNullable(EcoreUtil.getEObject(study, path));
        }

        @Override
        public String label(Study study) {
            return new ModelItems(study).label(this);
        }
    }

    /** The parts of the design. */
    enum Part implements Element {
         AREAS("Areas"), TEAM("Team");

        private final String label;

        Part(String label) {
            this.label = label;
        }

        @Override
        public String label(Study study) {
            return label;
        }
    }

    /** Those of one kind. */
    static <T> List<T> filter(Collection<?> elements, Class<T> kind) {
        return elements.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The areas that are selected, or that hold a selected point. */
    static int[] areas(Collection<Element> elements) {
        return elements.stream().mapToInt(element -> element instanceof OfArea area ? area.area()
                : element instanceof OfPoint point ? point.area() : -1).filter(area -> area >= 0).sorted().distinct()
                .toArray();
    }

    /** The first agent that is selected, or that owns a selected waypoint; or -1. */
    static int agent(Collection<Element> elements) {
        return elements.stream().mapToInt(element -> element instanceof OfAgent agent ? agent.agent()
                : element instanceof OfWaypoint waypoint ? waypoint.agent() : -1).filter(agent -> agent >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** Where a problem is mended, or nothing if it is of the whole study. */
    static Optional<Element> of(Problem problem) {
        if (problem.area() >= 0) {
            return Optional.of(new OfArea(problem.area()));
        }
        for (EObject part = problem.element(); part != null; part = part.eContainer()) {
            if (part instanceof AgentPlan agent && agent.eContainer() instanceof Team team) {
                return Optional.of(new OfAgent(team.getAgents().indexOf(agent)));
            }
            if (part instanceof Team || part instanceof AreaLayout || part instanceof SupportDesign) {
                return Optional.of(part instanceof Team ? Part.TEAM : Part.AREAS);
            }
        }
        return Optional.ofNullable(problem.element()).filter(part -> part.eContainer() != null).map(OfObject::of);
    }
}
