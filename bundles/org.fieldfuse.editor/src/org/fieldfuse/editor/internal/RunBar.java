package org.fieldfuse.editor.internal;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.Ui;

/** One bar for a whole run, with the method that is being run. It takes no room while nothing runs. */
final class RunBar {
    private static final int STEPS = 1000;

    private final StudyRun run;
    private final Composite row;
    private final ProgressBar bar;
    private final Label text;

    /** It goes into a grid. */
    RunBar(Composite parent, EditorSession session) {
        run = session.run();
        row = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 3).applyTo(row);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
        bar = new ProgressBar(row, SWT.SMOOTH);
        bar.setMaximum(STEPS);
        text = new Label(row, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(50, SWT.DEFAULT).applyTo(text);
        session.onChange(row, this::update);
        update();
    }

    private void update() {
        boolean isRunning = run.state() == StudyRun.State.RUNNING && !run.isLive();
        if (isRunning) {
            bar.setSelection(Double.isNaN(run.share()) ? 0 : (int) (STEPS * run.share()));
            text.setText(Ui.literal(run.message()));
        }
        Ui.show(row, isRunning);
    }
}
