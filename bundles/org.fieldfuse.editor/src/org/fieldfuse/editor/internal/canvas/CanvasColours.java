package org.fieldfuse.editor.internal.canvas;

import org.eclipse.swt.graphics.Color;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.ui.internal.Ui;

/** The colours of the canvas. Marks are white with a dark edge, which shows on any part of a colour scale. */
record CanvasColours(Color paper, Color text, Color border) {
    static final Color WHITE = Ui.colour(0xffffff);
    static final Color EDGE = Ui.colour(0x1f2328);
    static final Color SELECTED = Ui.colour(0xff8c1a);
    static final Color ADVISED = Ui.colour(0xffe94d);
    static final Color PROBLEM = Ui.colour(0xe5383b);
    static final Color SOURCE = Ui.colour(Theme.SOURCE_RGB);
    static final Color TARGET = Ui.colour(Theme.TARGET_RGB);

    static CanvasColours of(Theme theme) {
        return new CanvasColours(Ui.colour(theme.backgroundRgb()), Ui.colour(theme.inkRgb()), Ui.colour(0x9aa0a8));
    }
}
