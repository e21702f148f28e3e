package org.fieldfuse.editor.internal.canvas;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.edit.AreaEstimate;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.ui.internal.EditorSession;

/** Draws the design: areas, support points, routes and agents, with selection, problems and losses. */
final class DesignPainter {
    private static final int MOST_NAMED = 32;
    private static final int MOST_NUMBERED = 150;

    private final GC gc;
    private final Scene scene;
    private final EditorSession session;
    private final CanvasColours ink;
    private final Set<Element> selected;
    private final Set<Element> faulty;

    DesignPainter(GC gc, Scene scene, EditorSession session, CanvasColours ink) {
        this.gc = gc;
        this.scene = scene;
        this.session = session;
        this.ink = ink;
        selected = new HashSet<>(scene.selection());
        faulty = session.problems().stream().flatMap(problem -> Element.of(problem).stream())
                .collect(Collectors.toSet());
    }

    void paint(Optional<AreaEstimate> estimate, List<Points> tracks) {
        if (scene.shows(Layer.AREAS)) {
            areas();
        }
        points();
        gc.setAntialias(SWT.ON);
        if (scene.shows(Layer.AREAS) && scene.areas().length <= MOST_NUMBERED) {
            Arrays.stream(scene.areas()).forEach(this::number);
        }
        for (int agent = 0; agent < scene.study().getTeam().getAgents().size() && scene.shows(Layer.ROUTES); agent++) {
            route(agent);
        }
        if (scene.shows(Layer.AGENTS)) {
            agents();
            recordedAgents(tracks);
        }
        new FindingMarks(scene).paint(gc, session.marks().finding());
        Optional.ofNullable(session.marks().advised()).filter(points -> points.dimension() == scene.resolved().space()
                .dimension()).ifPresent(points -> Arrays.stream(points.rows()).map(scene::pixel).forEach(this::cross));
        estimate.ifPresent(area -> area.losses().forEach((other, loss) -> {
            if (Arrays.binarySearch(scene.areas(), other) >= 0) {
                tag("loss " + Numbers.brief(Numbers.round(loss, 2)), centre(other), CanvasColours.SELECTED);
            }
        }));
    }

    private void cross(Point at) {
        for (int width : new int[] {4, 2}) {
            gc.setForeground(width == 4 ? CanvasColours.EDGE : CanvasColours.ADVISED);
            gc.setLineWidth(width);
            gc.drawLine(at.x - 3, at.y - 3, at.x + 3, at.y + 3);
            gc.drawLine(at.x - 3, at.y + 3, at.x + 3, at.y - 3);
        }
        gc.setLineWidth(1);
    }

    /** Each stands where its track begins. */
    private void recordedAgents(List<Points> tracks) {
        List<String> names = scene.resolved().recordedAgents(scene.study());
        for (int agent = 0; agent < Math.min(names.size(), tracks.size()); agent++) {
            boolean isSelected = selected.contains(new Element.OfRecorded(agent, names.get(agent)));
            if (tracks.get(agent).size() > 0 && (isSelected || names.size() <= MOST_NAMED)) {
                arrow(scene.pixel(tracks.get(agent).point(0)), isSelected ? CanvasColours.SELECTED
                        : CanvasColours.TARGET,
                        isSelected ? names.get(agent) : null);
            }
        }
    }

    private void areas() {
        gc.setAntialias(SWT.OFF);
        gc.setForeground(ink.border());
        Arrays.stream(scene.areas()).forEach(area -> gc.drawRectangle(rectangle(area)));
        for (int area : scene.areas()) {
            Rectangle box = rectangle(area);
            Color colour = emphasis(area);
            if (colour != null) {
                gc.setForeground(colour);
                gc.setLineWidth(3);
                gc.drawRectangle(box.x + 1, box.y + 1, box.width - 2, box.height - 2);
                gc.setLineWidth(1);
            }
        }
    }

    private void number(int area) {
        Rectangle box = rectangle(area);
        if (box.width > 44 && box.height > 30) {
            Color colour = Objects.requireNonNullElse(emphasis(area), ink.border());
            String text = (area + " " + Studies.areaName(scene.study(), area)).strip()
                    + (colour == CanvasColours.PROBLEM ? " !" : "");
            tag(text, new Point(box.x + 6 + gc.stringExtent(text).x / 2, box.y + 12), colour);
        }
    }

    /** Null for a plain area. */
    private Color emphasis(int area) {
        Element element = new Element.OfArea(area);
        return faulty.contains(element) ? CanvasColours.PROBLEM : selected.contains(element) ? CanvasColours.SELECTED
                : role(area);
    }

    /** The colour of an area's part in the selected transfer, or null. */
    private Color role(int area) {
        int place = session.marks().transfer().indexOf(area);
        return place < 0 ? null : place == 0 ? CanvasColours.SOURCE : CanvasColours.TARGET;
    }

    private void points() {
        Map<Element, Point> handles = scene.handles();
        boolean round = !scene.hasDensePoints();
        gc.setAntialias(round ? SWT.ON : SWT.OFF);
        // Plain points first, so that marked ones lie on top.
        for (boolean marked : new boolean[] {false, true}) {
            handles.forEach((element, at) -> {
                if (element instanceof Element.OfPoint point) {
                    boolean chosen = selected.contains(point);
                    Color colour = chosen || selected.contains(new Element.OfArea(point.area()))
                            ? CanvasColours.SELECTED
                            : role(point.area());
                    if (marked == (colour != null)) {
                        mark(at, chosen ? 5 : round ? 3 : 1, colour == null ? CanvasColours.WHITE : colour);
                    }
                }
            });
        }
    }

    private void mark(Point at, int radius, Color colour) {
        gc.setBackground(CanvasColours.EDGE);
        for (int r = radius + 1; r >= radius; r--) {
            if (radius == 1) {
                gc.fillRectangle(at.x - r, at.y - r, 2 * r, 2 * r);
            } else {
                gc.fillOval(at.x - r, at.y - r, 2 * r, 2 * r);
            }
            gc.setBackground(colour);
        }
    }

    private void route(int agent) {
        List<Point> route = scene.route(agent);
        int[] line = route.stream().flatMapToInt(at -> IntStream.of(at.x, at.y)).toArray();
        for (int width : new int[] {4, 2}) {
            gc.setForeground(width == 4 ? CanvasColours.EDGE : colourOf(agent));
            gc.setLineWidth(width);
            gc.drawPolyline(line);
        }
        gc.setLineWidth(1);
        for (int i = 0; i < route.size(); i++) {
            boolean chosen = selected.contains(new Element.OfWaypoint(agent, i));
            mark(route.get(i), chosen ? 5 : 3, chosen ? CanvasColours.SELECTED : colourOf(agent));
        }
    }

    private Color colourOf(int agent) {
        Element element = new Element.OfAgent(agent);
        return faulty.contains(element) ? CanvasColours.PROBLEM : selected.contains(element) ? CanvasColours.SELECTED
                : CanvasColours.TARGET;
    }

    /** Where each agent starts: at its first waypoint, or in its own area. */
    private void agents() {
        List<AgentPlan> listed = scene.study().getTeam().getAgents();
        int[] homes = scene.resolved().homes();
        Map<Integer, Integer> crowd = new HashMap<>();
        for (int agent = 0; agent < homes.length; agent++) {
            List<Point> route = scene.route(agent);
            Point at = route.isEmpty() ? null : route.get(0);
            if (at == null && Arrays.binarySearch(scene.areas(), homes[agent]) >= 0) {
                Rectangle box = rectangle(homes[agent]);
                int offset = 13 * crowd.merge(homes[agent], 1, Integer::sum);
                at = offset < box.width && box.height > 24
                        ? new Point(box.x + box.width - offset, box.y + box.height - 10) : null;
            }
            if (at != null) {
                arrow(at, colourOf(agent), agent < listed.size() ? String.valueOf(listed.get(agent).getName()) : null);
            }
        }
    }

    private void arrow(Point at, Color colour, String name) {
        int[] corners = {at.x, at.y - 8, at.x + 6, at.y + 5, at.x, at.y + 2, at.x - 6, at.y + 5};
        gc.setBackground(colour);
        gc.setForeground(CanvasColours.EDGE);
        gc.fillPolygon(corners);
        gc.drawPolygon(corners);
        if (name != null) {
            tag(name, new Point(at.x, at.y - 20), colour);
        }
    }

    private void tag(String text, Point centre, Color edge) {
        Point size = gc.stringExtent(text);
        Rectangle box = new Rectangle(centre.x - size.x / 2 - 3, centre.y - size.y / 2, size.x + 6, size.y);
        gc.setBackground(ink.paper());
        gc.fillRoundRectangle(box.x, box.y, box.width, box.height, 6, 6);
        gc.setForeground(edge);
        gc.drawRoundRectangle(box.x, box.y, box.width, box.height, 6, 6);
        gc.setForeground(ink.text());
        gc.drawString(text, box.x + 3, box.y, true);
    }

    private Rectangle rectangle(int area) {
        return scene.view().rectangle(scene.flat(area));
    }

    private Point centre(int area) {
        return scene.pixel(scene.resolved().partition().area(area).centre());
    }
}
