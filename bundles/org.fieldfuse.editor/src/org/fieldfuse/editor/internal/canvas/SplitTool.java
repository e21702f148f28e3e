package org.fieldfuse.editor.internal.canvas;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.fieldfuse.study.internal.edit.AreaEdits;
import org.fieldfuse.ui.internal.EditorSession;

/** Splits an area across its longer side, or with Shift across its shorter. */
final class SplitTool implements Tool {
    @Override
    public String name() {
        return "Split Areas";
    }

    @Override
    public String icon() {
        return "split";
    }

    @Override
    public char key() {
        return 's';
    }

    @Override
    public String hint() {
        return "Click to split an area along the line. Shift turns the line.";
    }

    @Override
    public void release(Gesture gesture, EditorSession session) {
        Scene scene = gesture.scene();
        int area = scene.areaAt(gesture.at());
        if (area >= 0) {
            int input = isUpright(gesture, area) ? scene.slice().x() : scene.slice().y();
            double position = scene.point(gesture.at())[input];
            session.edit("Split Area", (study, resolved) -> AreaEdits.split(study, resolved, area, input, position),
                    null);
        }
    }

    @Override
    public void preview(Gesture gesture, GC gc) {
        int area = gesture.scene().areaAt(gesture.at());
        if (area >= 0) {
            line(gc, gesture.scene().view().rectangle(gesture.scene().flat(area)), gesture.at(),
                    isUpright(gesture, area));
        }
    }

    /** A line through a pixel, from side to side of a box. */
    static void line(GC gc, Rectangle box, Point through, boolean upright) {
        if (upright) {
            gc.drawLine(through.x, box.y, through.x, box.y + box.height);
        } else {
            gc.drawLine(box.x, through.y, box.x + box.width, through.y);
        }
    }

    /** A square is cut upright, however its pixels were rounded. */
    private static boolean isUpright(Gesture gesture, int area) {
        Rectangle box = gesture.scene().view().rectangle(gesture.scene().flat(area));
        return gesture.scene().slice().y() < 0 || box.width + 2 >= box.height != gesture.shift();
    }
}
