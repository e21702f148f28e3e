package org.fieldfuse.views.internal;

import java.util.function.BooleanSupplier;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.fieldfuse.ui.internal.Ui;

/** Buttons and a slider that step or play through a sequence. */
final class Player {
    private static final int FRAME_MILLISECONDS = 250;
    /** Playing skips steps so that a long sequence takes no more frames than this. */
    private static final int MOST_FRAMES = 400;

    private final Runnable tick = this::tick;
    private final Runnable moved;
    private final BooleanSupplier isDrawn;
    private final ToolItem play;
    private final Scale position;
    private boolean isPlaying;

    /** Its two controls go into a row. Playing goes on to the next frame only once the last one is drawn. */
    Player(Composite row, String tip, Runnable moved, BooleanSupplier isDrawn) {
        this.moved = moved;
        this.isDrawn = isDrawn;
        ToolBar buttons = new ToolBar(row, SWT.FLAT);
        button(buttons, "Step back", "back", () -> step(-1));
        play = button(buttons, "Play", "run", () -> setPlaying(!isPlaying));
        button(buttons, "Step forward", "forward", () -> step(1));
        position = new Scale(row, SWT.HORIZONTAL);
        position.setToolTipText(tip);
        position.setPageIncrement(1);
        position.addListener(SWT.Selection, event -> moved.run());
    }

    Scale slider() {
        return position;
    }

    int index() {
        return position.getSelection();
    }

    boolean isAtEnd() {
        return index() == position.getMaximum();
    }

    /** Tells nobody. */
    void set(int index, int count) {
        position.setMaximum(Math.max(1, count - 1));
        position.setSelection(index);
    }

    void setPlaying(boolean playing) {
        isPlaying = playing;
        play.setToolTipText(playing ? "Pause" : "Play");
        play.setImage(Ui.image(playing ? "pause" : "run", play.getParent()));
        if (playing && isAtEnd()) {
            step(-position.getMaximum());
        }
        play.getDisplay().timerExec(playing ? FRAME_MILLISECONDS : -1, tick);
    }

    private void step(int steps) {
        position.setSelection(Math.max(0, index() + steps));
        moved.run();
    }

    private void tick() {
        if (!play.isDisposed()) {
            if (isDrawn.getAsBoolean()) {
                step(1 + position.getMaximum() / MOST_FRAMES);
            }
            setPlaying(!isAtEnd() && position.isVisible());
        }
    }

    private static ToolItem button(ToolBar bar, String tip, String icon, Runnable action) {
        ToolItem item = new ToolItem(bar, SWT.PUSH);
        item.setToolTipText(tip);
        item.setImage(Ui.image(icon, bar));
        item.addListener(SWT.Selection, event -> action.run());
        return item;
    }
}
