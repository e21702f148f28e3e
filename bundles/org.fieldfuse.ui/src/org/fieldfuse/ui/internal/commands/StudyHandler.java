package org.fieldfuse.ui.internal.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.handlers.HandlerUtil;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.Ui;

/** A command on the study of the active editor. If it cannot be done, the user is told why. */
public abstract class StudyHandler extends AbstractHandler {
    protected abstract void execute(EditorSession session);

    @Override
    public final Object execute(ExecutionEvent event) {
        StudyEditors.session(HandlerUtil.getActiveEditor(event))
                .ifPresent(session -> Ui.attempt("FieldFuse", () -> execute(session)));
        return null;
    }
}
