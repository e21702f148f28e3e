package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.method.Method;
import org.jfree.chart.util.ShapeUtils;

/**
 * How a method is drawn, the same everywhere. The hues are Okabe and Ito's and one of Tol's, which colour-blind readers
 * can tell apart. There are more methods than hues, so those that share one differ in dash and marker.
 */
record MethodStyle(Color colour, boolean dashed, int marker) {
    static final Color BLUE = new Color(0x0072b2);
    static final Color VERMILION = new Color(0xd55e00);
    static final Color GREEN = new Color(0x009e73);
    static final Color ORANGE = new Color(0xe69f00);
    static final Color SKY = new Color(0x56b4e9);
    static final Color PURPLE = new Color(0xcc79a7);
    static final Color PLUM = new Color(0xaa4499);
    static final Color GREY = new Color(0x8a8a8a);
    private static final Map<Method, MethodStyle> STYLES = Map.ofEntries(
            Map.entry(Method.JOINT_PLUS, new MethodStyle(PLUM, false, 2)),
            Map.entry(Method.JOINT, new MethodStyle(PLUM, true, 3)),
            Map.entry(Method.ASS_PLUS, new MethodStyle(BLUE, false, 0)),
            Map.entry(Method.ASS, new MethodStyle(SKY, false, 1)),
            Map.entry(Method.DDF_PLUS, new MethodStyle(VERMILION, false, 2)),
            Map.entry(Method.DDF, new MethodStyle(ORANGE, false, 3)),
            Map.entry(Method.EAGER_PLUS, new MethodStyle(PURPLE, false, 0)),
            Map.entry(Method.EAGER, new MethodStyle(PURPLE, true, 1)),
            Map.entry(Method.LOCAL_GP, new MethodStyle(GREEN, false, 2)),
            Map.entry(Method.LOCAL_PITC, new MethodStyle(GREEN, true, 3)),
            Map.entry(Method.EXACT, new MethodStyle(GREY, false, 3)),
            Map.entry(Method.FULL_PITC, new MethodStyle(GREY, true, 2)));

    static MethodStyle of(String method) {
        return STYLES.getOrDefault(Method.named(method), new MethodStyle(GREY, true, 0));
    }

    static BasicStroke dashes(float width, float... pattern) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }

    static Shape dot(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }

    /**
     * For the method under the first, second or a later movement. A method that {@code isAlone} has the hues to itself.
     */
    MethodStyle variant(int movement, boolean isAlone) {
        List<Color> hues = Stream.of(colour, VERMILION, GREEN, BLUE, ORANGE, PLUM).distinct().toList();
        return movement == 0 ? this : new MethodStyle(isAlone ? hues.get(movement % hues.size()) : colour,
                dashed == (movement % 2 == 0), (marker + movement) % 4);
    }

    Stroke stroke() {
        return dashed ? dashes(1.8f, 7, 4) : new BasicStroke(1.8f);
    }

    Shape shape() {
        return List.of(dot(3), new Rectangle2D.Double(-2.7, -2.7, 5.4, 5.4), ShapeUtils.createUpTriangle(3.4f),
                ShapeUtils.createDiamond(3.6f)).get(marker);
    }

    Color faded(int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }
}
