package org.fieldfuse.editor.internal.canvas;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.fieldfuse.ui.internal.EditorSession;

/** What the left mouse button does. A tool changes the study once, when the button is released. */
public interface Tool {
    String name();

    String icon();

    /** The key that chooses it. */
    char key();

    /** How to use it, for the status line. */
    String hint();

    /** The pointer's state. {@code pressed} is where the button went down, or null if it is up. */
    record Gesture(Scene scene, Point pressed, Point at, boolean shift, boolean toggles) {
        private static final int LEAST_DRAG = 3;

        boolean isDrag() {
            return pressed != null && Scene.distance(pressed, at) >= LEAST_DRAG;
        }
    }

    /** The gesture's scene is that of the moment the button went down. */
    void release(Gesture gesture, EditorSession session);

    /** Draws what releasing would do. */
    default void preview(Gesture gesture, GC gc) {
    }

    /** The kind of cursor. */
    default int cursor(Gesture gesture) {
        return SWT.CURSOR_CROSS;
    }
}
