package org.fieldfuse.editor.internal.canvas;

import java.util.List;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.fieldfuse.model.Study;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.TeamEdits;
import org.fieldfuse.ui.internal.EditorSession;

/** Draws an agent's waypoints. */
final class RouteTool implements Tool {
    @Override
    public String name() {
        return "Draw Routes";
    }

    @Override
    public String icon() {
        return "route";
    }

    @Override
    public char key() {
        return 'r';
    }

    @Override
    public String hint() {
        return "Click to add a waypoint after the selected one. With no agent selected, a new agent starts here.";
    }

    @Override
    public void release(Gesture gesture, EditorSession session) {
        double[] point = gesture.scene().point(gesture.at());
        Element.OfWaypoint[] added = new Element.OfWaypoint[1];
        // The selection is read when the edit's turn comes, since an earlier click may still be waiting to change it.
        session.edit("Add Waypoint", (study, resolved) -> {
            added[0] = next(study, session.selection().elements());
            if (added[0].agent() == study.getTeam().getAgents().size()) {
                TeamEdits.addAgent(study, resolved);
            }
            TeamEdits.addWaypoint(study, resolved, added[0].agent(), added[0].index(), point);
        }, study -> List.of(added[0]));
    }

    @Override
    public void preview(Gesture gesture, GC gc) {
        Element.OfWaypoint next = next(gesture.scene().study(), gesture.scene().selection());
        List<Point> route = gesture.scene().route(next.agent());
        if (next.index() > 0 && next.index() <= route.size()) {
            gc.drawLine(route.get(next.index() - 1).x, route.get(next.index() - 1).y, gesture.at().x, gesture.at().y);
        }
    }

    private static Element.OfWaypoint next(Study study, List<Element> selection) {
        int agents = study.getTeam().getAgents().size();
        int agent = Element.agent(selection) < 0 ? agents : Math.min(agents, Element.agent(selection));
        int end = TeamEdits.waypoints(study, agent).size();
        return new Element.OfWaypoint(agent, Element.filter(selection, Element.OfWaypoint.class).stream()
                .mapToInt(waypoint -> Math.min(end, waypoint.index() + 1)).findFirst().orElse(end));
    }
}
