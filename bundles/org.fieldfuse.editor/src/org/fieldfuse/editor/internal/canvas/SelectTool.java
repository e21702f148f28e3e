package org.fieldfuse.editor.internal.canvas;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.fieldfuse.study.internal.edit.AreaEdits;
import org.fieldfuse.study.internal.edit.Border;
import org.fieldfuse.study.internal.edit.Edit;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.ui.internal.EditorSession;

/** Selects by a click or a rubber band, and drags points, waypoints and borders. */
final class SelectTool implements Tool {
    @Override
    public String name() {
        return "Select";
    }

    @Override
    public String icon() {
        return "select";
    }

    @Override
    public char key() {
        return 'v';
    }

    @Override
    public String hint() {
        return "Click or drag to select and move. The wheel zooms; Alt pans.";
    }

    @Override
    public void release(Gesture gesture, EditorSession session) {
        Scene scene = gesture.scene();
        Optional<Element> handle = scene.handleAt(gesture.pressed());
        Optional<Border> border = scene.borderAt(gesture.pressed());
        if (!gesture.isDrag()) {
            session.marks().markFinding(new FindingMarks(scene).at(gesture.pressed()).orElse(null));
            int area = scene.areaAt(gesture.pressed());
            select(gesture, handle.or(() -> area < 0 ? Optional.empty() : Optional.of(new Element.OfArea(area)))
                    .stream()
                    .toList(), session);
        } else if (handle.isPresent()) {
            List<Element> moved = dragged(scene, handle.get());
            session.edit("Move", Edit.move(moved, scene.shift(gesture.at().x - gesture.pressed().x,
                    gesture.at().y - gesture.pressed().y)), study -> moved);
        } else if (border.isPresent()) {
            double position = scene.point(gesture.at())[border.get().input()];
            session.edit("Move Border", (study, resolved) -> AreaEdits.moveBorder(study, resolved, border.get(),
                    position,
                    gesture.shift()), null);
        } else {
            select(gesture, enclosed(scene, band(gesture)), session);
        }
    }

    @Override
    public void preview(Gesture gesture, GC gc) {
        if (!gesture.isDrag()) {
            return;
        }
        Scene scene = gesture.scene();
        Optional<Element> handle = scene.handleAt(gesture.pressed());
        Optional<Border> border = scene.borderAt(gesture.pressed());
        if (handle.isPresent()) {
            Map<Element, Point> handles = scene.handles();
            dragged(scene, handle.get()).stream().map(handles::get).filter(Objects::nonNull).forEach(at -> gc.drawOval(
                    at.x + gesture.at().x - gesture.pressed().x - 4, at.y + gesture.at().y - gesture.pressed().y - 4, 8,
                    8));
        } else if (border.isPresent()) {
            for (int area : border.get().sharedBy(scene.resolved().partition(), gesture.shift())) {
                SplitTool.line(gc, scene.view().rectangle(scene.flat(area)), gesture.at(),
                        border.get().input() == scene.slice().x());
            }
        } else {
            gc.drawRectangle(band(gesture));
        }
    }

    @Override
    public int cursor(Gesture gesture) {
        Point at = gesture.pressed() == null ? gesture.at() : gesture.pressed();
        return gesture.scene().handleAt(at).isPresent() ? SWT.CURSOR_SIZEALL : gesture.scene().borderAt(at)
                .map(border -> border.input() == gesture.scene().slice().x() ? SWT.CURSOR_SIZEWE : SWT.CURSOR_SIZENS)
                .orElse(SWT.CURSOR_ARROW);
    }

    /** Dragging one of the selected takes them all. */
    private static List<Element> dragged(Scene scene, Element handle) {
        return scene.selection().contains(handle) ? scene.selection() : List.of(handle);
    }

    /** The areas that lie wholly in the band; or, if there are none, its points. */
    private static List<Element> enclosed(Scene scene, Rectangle band) {
        List<Element> areas = Arrays.stream(scene.areas()).filter(area -> scene.shows(Layer.AREAS)
                && band.union(scene.view().rectangle(scene.flat(area))).equals(band))
                .<Element>mapToObj(Element.OfArea::new).toList();
        return !areas.isEmpty() ? areas : scene.handles().entrySet().stream()
                .filter(entry -> band.contains(entry.getValue()))
                .map(Map.Entry::getKey).toList();
    }

    private static void select(Gesture gesture, List<Element> elements, EditorSession session) {
        Set<Element> next = new LinkedHashSet<>(gesture.shift() || gesture.toggles() ? gesture.scene().selection()
                : List.of());
        for (Element element : elements) {
            if (!next.add(element) && !gesture.isDrag()) {
                next.remove(element);
            }
        }
        session.selection().select(next);
    }

    private static Rectangle band(Gesture gesture) {
        return new Rectangle(gesture.pressed().x, gesture.pressed().y, 0, 0)
                .union(new Rectangle(gesture.at().x, gesture.at().y, 0, 0));
    }
}
