package org.fieldfuse.study.internal.edit;

import java.util.List;
import java.util.function.UnaryOperator;

import org.fieldfuse.model.Study;

/** A change to a study, which may use the study's current resolved design. */
@FunctionalInterface
public interface Edit {
    void apply(Study study, ResolvedDesign resolved);

    /** Moves the selected support points and waypoints. */
    static Edit move(List<Element> selection, UnaryOperator<double[]> change) {
        return (study, resolved) -> {
            List<Element> present = selection.stream().filter(element -> resolved.has(element, study)).toList();
            SupportEdits.change(study, resolved, Element.filter(present, Element.OfPoint.class), change);
            TeamEdits.change(study, Element.filter(present, Element.OfWaypoint.class), change);
        };
    }

    /** Deletes the selected points, waypoints, agents and areas. */
    static Edit delete(List<Element> selection) {
        return (study, resolved) -> {
            List<Element> present = selection.stream().filter(element -> resolved.has(element, study)).toList();
            move(present, point -> null).apply(study, resolved);
            TeamEdits.removeAgents(study, Element.filter(present, Element.OfAgent.class));
            int[] areas = Element.areas(List.copyOf(Element.filter(present, Element.OfArea.class)));
            if (areas.length > 0) {
                AreaEdits.delete(study, resolved, areas);
            }
        };
    }
}
