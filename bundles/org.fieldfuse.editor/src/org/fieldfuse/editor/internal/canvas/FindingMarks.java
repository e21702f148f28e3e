package org.fieldfuse.editor.internal.canvas;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.study.result.Finding;

/** Rings around the readings that look wrong. They show at every date and depth, so that none is overlooked. */
record FindingMarks(Scene scene) {
    private static final int RADIUS = 7;
    private static final int MOST_OF_ONE = 300;

    /** Those that are left out are crossed through. */
    void paint(GC gc, Finding selected) {
        for (Finding finding : shown()) {
            int radius = finding == selected ? RADIUS + 3 : RADIUS;
            for (int width : new int[] {4, 2}) {
                gc.setForeground(width == 4 ? CanvasColours.WHITE : finding == selected ? CanvasColours.SELECTED
                : CanvasColours.PROBLEM);
                gc.setLineWidth(width);
                for (Point at : pixels(finding)) {
                    gc.drawOval(at.x - radius, at.y - radius, 2 * radius, 2 * radius);
                    if (finding.treatment().leavesOut()) {
                        gc.drawLine(at.x - radius, at.y + radius, at.x + radius, at.y - radius);
                    }
                }
            }
        }
        gc.setLineWidth(1);
    }

    Optional<Finding> at(Point pixel) {
        return shown().stream().filter(finding -> pixels(finding).stream().anyMatch(at -> Scene.distance(at,
                pixel) <= RADIUS + 1)).findFirst();
    }

    private List<Finding> shown() {
        return scene.shows(Layer.FINDINGS) ? scene.resolved().data().findings().all().stream()
                .filter(finding -> finding.kind() != Finding.Kind.COPY && finding.kind() != Finding.Kind.NOISY).toList()
                : List.of();
    }

    private List<Point> pixels(Finding finding) {
        return Arrays.stream(Sampling.scattered(finding.places().length, MOST_OF_ONE))
                .mapToObj(row -> finding.places()[row]).map(scene::pixel).distinct().toList();
    }
}
