package org.fieldfuse.editor.internal.canvas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.study.internal.edit.AreaEstimate;
import org.fieldfuse.study.internal.edit.Backdrop;
import org.fieldfuse.study.internal.edit.Edit;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.Slice;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.SystemClipboard;
import org.fieldfuse.ui.internal.Ui;

/** The map on which a study is designed. It owns the view and the pointer; tools edit, and painters draw. */
public final class DesignCanvas extends Canvas {
    private static final double WHEEL_ZOOM = 0.8;
    private static final int NUDGE = 2;
    private static final int SCROLL = 40;

    private final EditorSession session;
    private final List<Tool> tools = List.of(new SelectTool(), new PointTool(), new SplitTool(), new RouteTool());
    private final Set<Layer> layers = EnumSet.complementOf(EnumSet.of(Layer.UNEXPLAINED, Layer.EXPECTED_SD));
    private boolean hasPlan;
    private final List<Runnable> listeners = new ArrayList<>();
    private final CanvasOverlays overlays = new CanvasOverlays(this);
    private final Ground ground = new Ground(this);
    private double[] moment;
    private Tool tool = tools.get(0);
    private Slice slice;
    private Viewport view;
    private boolean fitted = true;
    private Scene scene;
    private Tool.Gesture gesture;
    private Point panFrom;

    public DesignCanvas(Composite parent, EditorSession session) {
        super(parent, SWT.DOUBLE_BUFFERED);
        this.session = session;
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Resize, event -> changed());
        addListener(SWT.MouseDown, this::press);
        addListener(SWT.MouseMove, this::move);
        addListener(SWT.MouseUp, this::release);
        addListener(SWT.MouseExit, event -> point(gesture != null && gesture.pressed() != null ? gesture : null));
        addListener(SWT.MouseVerticalWheel, event -> zoom(event.x, event.y, event.count > 0 ? WHEEL_ZOOM
                : 1 / WHEEL_ZOOM));
        addListener(SWT.KeyDown, this::key);
        addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB || (event.stateMask & SWT.MOD1) != 0);
        session.onChange(this, this::changed);
    }

    public List<Tool> tools() {
        return tools;
    }

    public Tool tool() {
        return tool;
    }

    public void use(Tool chosen) {
        tool = chosen;
        point(null);
    }

    /** Null while there is no resolved design. */
    public Scene scene() {
        return scene;
    }

    public boolean isShown(Layer layer) {
        return layers.contains(layer);
    }

    public void setShown(Layer layer, boolean shown) {
        if (shown ? layers.add(layer) : layers.remove(layer)) {
            changed();
        }
    }

    public void setSlice(Slice next) {
        fitted |= next.x() != slice.x() || next.y() != slice.y();
        slice = next;
        moment = next.through();
        session.marks().moveTo(moment);
    }

    /** Shows the whole domain, and goes on doing so until the user zooms or pans. */
    public void fit() {
        fitted = true;
        changed();
    }

    public Optional<AreaEstimate> estimate() {
        return overlays.estimate();
    }

    /** The picture under the design, or null. */
    public Backdrop backdrop() {
        return overlays.backdrop();
    }

    /** Whether nothing is being computed for the canvas. */
    public boolean isSettled() {
        return session.isCurrent() && overlays.isIdle() && ground.isIdle();
    }

    /** The coordinates under the pointer, and the value there. */
    public String readout() {
        if (gesture == null || scene == null) {
            return "";
        }
        double[] point = scene.point(gesture.at());
        List<Axis> axes = scene.resolved().space().axes();
        double value = backdrop() == null ? Double.NaN : backdrop().at(point[slice.x()], slice.up(point));
        return IntStream.of(slice.x(), slice.y()).filter(d -> d >= 0)
                .mapToObj(d -> axes.get(d).name() + " " + MapFrame.format(axes.get(d), point[d]))
                .collect(Collectors.joining(", "))
                + (Double.isNaN(value) ? "" : ": " + Numbers.brief(overlays.original(value, scene)));
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Eclipse's Select All command finds this method by its name. */
    public void selectAll() {
        if (scene != null) {
            session.selection().select(IntStream.range(0, scene.resolved().partition().size())
                    .mapToObj(Element.OfArea::new).toList());
        }
    }

    /** Eclipse's Copy command finds this method by its name. */
    public void copy() {
        SystemClipboard.copy(session);
    }

    /** And its Paste command this one. */
    public void paste() {
        SystemClipboard.paste(session);
    }

    /** The expected sd appears with planned routes, and goes when they are undone. */
    private void followPlan() {
        if (hasPlan != (session.study().getTeam().getReadingSpacing() != null)) {
            hasPlan = !hasPlan;
            layers.remove(Layer.EXPECTED_SD);
            layers.addAll(hasPlan ? Set.of(Layer.EXPECTED_SD) : Set.of());
        }
    }

    /** Goes to the date that the Map view's slider is at. */
    private void followMoment(Box domain) {
        double[] wanted = session.marks().moment();
        if (wanted != moment && wanted != null && wanted.length == slice.through().length) {
            double[] through = slice.through();
            slice = new Slice(slice.x(), slice.y(), Vectors.of(wanted.length, d -> Double.isNaN(wanted[d]) ? through[d]
                    : Math.max(domain.lower()[d], Math.min(domain.upper()[d], wanted[d]))));
        }
        moment = wanted;
    }

    void changed() {
        ResolvedDesign resolved = session.resolved();
        Rectangle plot = FramePainter.plot(getClientArea());
        if (resolved == null || plot.width <= 0 || plot.height <= 0) {
            scene = null;
        } else {
            if (slice == null || slice.through().length != resolved.space().dimension()) {
                slice = Slice.of(resolved.data());
            }
            followMoment(resolved.data().domain());
            followPlan();
            view = !fitted && view != null ? view.plot().equals(plot) ? view : view.resized(plot)
                    : fitting(resolved, plot);
            scene = new Scene(session.study(), resolved, slice, view, Set.copyOf(layers), session.selection()
                    .elements(), session.marks().transfer());
            overlays.request(scene);
            ground.request(scene);
        }
        point(gesture == null || gesture.pressed() != null ? gesture : scene == null ? null
                : new Tool.Gesture(scene, null, gesture.at(), gesture.shift(), gesture.toggles()));
    }

    private Viewport fitting(ResolvedDesign resolved, Rectangle plot) {
        Box flat = slice.flatten(resolved.partition().areas().stream().map(area -> area.widened(SupportRule.MARGIN))
                .reduce(resolved.data().domain(), Box::union));
        List<Axis> axes = resolved.space().axes();
        if (slice.y() >= 0 && axes.get(slice.y()).kind() == Axis.Kind.LATITUDE) {
            flat = flat.with(1, Math.max(-Space.POLE, flat.lower()[1]), Math.min(Space.POLE, flat.upper()[1]));
        }
        Viewport next = Viewport.fitting(plot, flat, MapFrame.stretch(axes.get(slice.x()), slice.y() < 0 ? null
                : axes.get(slice.y()), flat));
        boolean same = view != null && view.plot().equals(plot) && Arrays.equals(view.window().lower(),
                next.window().lower())
                && Arrays.equals(view.window().upper(), next.window().upper());
        return same ? view : next;
    }

    private void paint(GC gc) {
        CanvasColours ink = CanvasColours.of(Ui.theme(this));
        gc.setBackground(ink.paper());
        gc.fillRectangle(getClientArea());
        if (scene == null) {
            gc.setForeground(ink.text());
            gc.drawText(session.isCurrent() ? "There is nothing to draw until the problem below is mended."
                    : "Working out the design...", 16, 16, true);
            return;
        }
        FramePainter frame = new FramePainter(gc, scene, overlays, ink);
        frame.axes();
        gc.setClipping(scene.frame());
        GroundPainter below = new GroundPainter(gc, scene, ink);
        below.picture(ground.picture());
        frame.backdrop();
        below.outlines(ground.coasts());
        below.tracks(layers.contains(Layer.ROUTES) ? ground.tracks() : List.of());
        new DesignPainter(gc, scene, session, ink).paint(overlays.estimate(), ground.tracks());
        if (gesture != null) {
            gc.setForeground(CanvasColours.SELECTED);
            gc.setLineWidth(2);
            gc.setLineStyle(SWT.LINE_DASH);
            tool.preview(gesture, gc);
        }
    }

    private void press(Event event) {
        setFocus();
        Point at = new Point(event.x, event.y);
        if (event.button == 2 || event.button == 1 && (event.stateMask & SWT.ALT) != 0) {
            panFrom = at;
        } else if (event.button == 1 && scene != null && view.plot().contains(at)) {
            point(gesture(event, scene, at));
        } else if (event.button == 3 && scene != null && scene.selection().size() <= 1) {
            tools.get(0).release(gesture(event, scene, at), session);
        }
    }

    private void move(Event event) {
        if (panFrom != null) {
            pan(event.x - panFrom.x, event.y - panFrom.y);
            panFrom = new Point(event.x, event.y);
        } else if (gesture != null && gesture.pressed() != null) {
            point(gesture(event, gesture.scene(), gesture.pressed()));
        } else if (scene != null) {
            point(view.plot().contains(event.x, event.y) ? gesture(event, scene, null) : null);
        }
    }

    private void release(Event event) {
        panFrom = null;
        if (event.button == 1 && gesture != null && gesture.pressed() != null) {
            Tool.Gesture done = gesture(event, gesture.scene(), gesture.pressed());
            point(gesture(event, gesture.scene(), null));
            tool.release(done, session);
        }
    }

    private static Tool.Gesture gesture(Event event, Scene on, Point pressed) {
        return new Tool.Gesture(on, pressed, new Point(event.x, event.y), (event.stateMask & SWT.SHIFT) != 0,
                (event.stateMask & SWT.MOD1) != 0);
    }

    private void point(Tool.Gesture next) {
        gesture = next;
        setCursor(next == null ? null : getDisplay().getSystemCursor(tool.cursor(next)));
        redraw();
        listeners.forEach(Runnable::run);
    }

    private void key(Event event) {
        if (scene == null || (event.stateMask & (SWT.MOD1 | SWT.ALT)) != 0) {
            return;
        }
        int dx = event.keyCode == SWT.ARROW_RIGHT ? 1 : event.keyCode == SWT.ARROW_LEFT ? -1 : 0;
        int dy = event.keyCode == SWT.ARROW_DOWN ? 1 : event.keyCode == SWT.ARROW_UP ? -1 : 0;
        if (dx != 0 || dy != 0) {
            arrow(dx, dy);
        } else if (event.keyCode == SWT.DEL || event.keyCode == SWT.BS) {
            session.edit("Delete", Edit.delete(scene.selection()), study -> List.of());
        } else if (event.keyCode == SWT.ESC) {
            if (tool == tools.get(0) && (gesture == null || gesture.pressed() == null)) {
                session.selection().select(List.of());
            }
            use(tools.get(0));
        } else if ("+=-".indexOf(event.character) >= 0) {
            zoom(getSize().x / 2, getSize().y / 2, event.character == '-' ? 1 / WHEEL_ZOOM : WHEEL_ZOOM);
        } else if (event.keyCode == 'f') {
            fit();
        } else {
            tools.stream().filter(each -> each.key() == event.keyCode).forEach(this::use);
        }
    }

    /** Arrows nudge the selected points, or else scroll. */
    private void arrow(int dx, int dy) {
        if (scene.selection().stream().anyMatch(e -> e instanceof Element.OfPoint || e instanceof Element.OfWaypoint)) {
            session.edit("Move", Edit.move(scene.selection(), scene.shift(NUDGE * dx, NUDGE * dy)), null);
        } else {
            pan(-SCROLL * dx, -SCROLL * dy);
        }
    }

    private void pan(int dx, int dy) {
        if (scene != null) {
            look(view.panned(dx, dy));
        }
    }

    private void zoom(int px, int py, double factor) {
        double share = scene == null ? 0 : view.window().width(0) * factor / scene.resolved().data().domain()
                .width(slice.x());
        if (share > 1e-6 && share < 100) {
            look(view.zoomed(px, py, factor));
        }
    }

    private void look(Viewport next) {
        fitted = false;
        view = next;
        changed();
    }
}
