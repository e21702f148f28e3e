package org.fieldfuse.editor.internal;

import java.util.List;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.study.internal.edit.MissingFiles;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;

/** A line above a page that shows a refused edit, or a failed run, or else the study's first problem. */
final class Banner {
    private final EditorSession session;
    private final Composite row;
    private final Label text;
    private final Button locate;

    /** It goes into a grid. {@code locateData}, unless null, is offered when a file is missing. */
    Banner(Composite parent, EditorSession session, Runnable locateData) {
        this.session = session;
        row = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(3).margins(6, 3).applyTo(row);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
        new Label(row, SWT.NONE).setImage(Ui.image("error", row));
        text = new Label(row, SWT.WRAP);
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).hint(100, SWT.DEFAULT)
                .applyTo(text);
        locate = new Button(row, SWT.PUSH);
        locate.setText("Locate...");
        GridDataFactory.swtDefaults().applyTo(locate);
        locate.addListener(SWT.Selection, event -> locateData.run());
        session.onChange(row, () -> update(locateData != null));
        update(false);
    }

    private void update(boolean mayLocate) {
        List<Problem> problems = session.problems();
        String message = Ui.literal(session.wasRefused() ? session.status()
                : session.run().failure().isPresent() ? session.run().failure().get() : problems.isEmpty() ? ""
                : problems.get(0).message() + (problems.size() > 1 ? " (" + (problems.size() - 1)
                + " more in Study Problems)"
                        : ""));
        if (!message.equals(text.getText())) {
            text.setText(message);
            text.requestLayout();
        }
        Ui.show(locate, mayLocate && !problems.isEmpty() && MissingFiles.first(session.document().located())
                .isPresent());
        Ui.show(row, !message.isEmpty());
    }
}
