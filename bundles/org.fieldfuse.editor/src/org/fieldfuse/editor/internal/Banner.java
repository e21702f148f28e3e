package org.fieldfuse.editor.internal;

import java.util.List;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.study.internal.edit.MissingFiles;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.Ui;

/**
 * A line above a page that shows a refused edit, a failed run or the study's first problem, or else points to warnings.
 */
final class Banner {
    private final EditorSession session;
    private final Composite row;
    private final Label text;
    private final Button locate;
    private final Label icon;
    private final Button show;

    /** It goes into a grid. {@code locateData}, unless null, is offered when a file is missing. */
    Banner(Composite parent, EditorSession session, Runnable locateData) {
        this.session = session;
        row = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(4).margins(6, 3).applyTo(row);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
        icon = new Label(row, SWT.NONE);
        text = new Label(row, SWT.WRAP);
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).hint(100, SWT.DEFAULT)
                .applyTo(text);
        locate = new Button(row, SWT.PUSH);
        locate.setText("Locate...");
        GridDataFactory.swtDefaults().applyTo(locate);
        locate.addListener(SWT.Selection, event -> locateData.run());
        show = new Button(row, SWT.PUSH);
        show.setText("Show");
        GridDataFactory.swtDefaults().applyTo(show);
        show.addListener(SWT.Selection, event -> StudyEditors.showProblems());
        session.onChange(row, () -> update(locateData != null));
        update(false);
    }

    private void update(boolean mayLocate) {
        List<Problem> problems = session.problems();
        String fault = Ui.literal(session.wasRefused() ? session.status()
                : session.run().failure().isPresent() ? session.run().failure().get() : problems.isEmpty() ? ""
                : problems.get(0).message() + (problems.size() > 1 ? " (" + (problems.size() - 1)
                + " more in Study Problems)"
                        : ""));
        String message = fault.isEmpty() ? doubts() : fault;
        icon.setImage(Ui.image(fault.isEmpty() ? "warning" : "error", row));
        Ui.show(show, fault.isEmpty());
        if (!message.equals(text.getText())) {
            text.setText(message);
            text.requestLayout();
        }
        Ui.show(locate, mayLocate && !problems.isEmpty() && MissingFiles.first(session.document().located())
                .isPresent());
        Ui.show(row, !message.isEmpty());
    }

    private String doubts() {
        int warnings = session.warnings().size();
        return session.findings().account().line()
                .orElse(warnings > 0 ? "The study has " + Numbers.count(warnings, "warning") + "." : "");
    }
}
