package org.fieldfuse.ui.internal.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.fieldfuse.ui.internal.Ui;

/** A command that needs no open study. If it cannot be done, the user is told why. */
abstract class WindowHandler extends AbstractHandler {
    abstract void execute(IWorkbenchWindow window);

    @Override
    public final Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        Ui.attempt("FieldFuse", () -> execute(window));
        return null;
    }
}
