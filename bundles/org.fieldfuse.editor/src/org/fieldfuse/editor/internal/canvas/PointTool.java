package org.fieldfuse.editor.internal.canvas;

import java.util.List;

import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.SupportEdits;
import org.fieldfuse.ui.internal.EditorSession;

/** Adds support points. */
final class PointTool implements Tool {
    /** A click this far outside the selected area, as a share of its width, still goes to it. */
    private static final double REACH = 0.25;

    @Override
    public String name() {
        return "Add Support Points";
    }

    @Override
    public String icon() {
        return "point";
    }

    @Override
    public char key() {
        return 'p';
    }

    @Override
    public String hint() {
        return "Click to add a support point. With Shift it goes to the selected area, even beyond its border.";
    }

    @Override
    public void release(Gesture gesture, EditorSession session) {
        Partition partition = gesture.scene().resolved().partition();
        double[] point = gesture.scene().point(gesture.at());
        int[] selected = Element.areas(gesture.scene().selection());
        int area = gesture.shift() && selected.length == 1 ? selected[0] : partition.locate(point);
        if (gesture.shift() || partition.area(area).widened(REACH).contains(point)) {
            session.edit("Add Support Point", (study, resolved) -> SupportEdits.add(study, resolved, area, point),
                    study -> List.of(new Element.OfArea(area)));
        }
    }
}
