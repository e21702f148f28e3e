package org.fieldfuse.ui.internal;

import java.util.function.Consumer;

import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.IContributedContentsView;

/** Follows which editor is on top of a page. */
public final class ActiveEditor implements IPartListener2 {
    private final IWorkbenchPage page;
    private final Consumer<IEditorPart> listener;
    private IEditorPart current;

    private ActiveEditor(IWorkbenchPage page, Consumer<IEditorPart> listener) {
        this.page = page;
        this.listener = listener;
    }

    /** Tells the listener of the active editor, or of null, now and at each change while the owner lives. */
    public static void follow(IWorkbenchPage page, Widget owner, Consumer<IEditorPart> listener) {
        ActiveEditor follower = new ActiveEditor(page, listener);
        page.addPartListener(follower);
        owner.addDisposeListener(event -> page.removePartListener(follower));
        follower.current = page.getActiveEditor();
        listener.accept(follower.current);
    }

    /** Says that a view shows the active editor's content, so that the Properties view stays on that editor. */
    public static IContributedContentsView behind(IViewPart view) {
        return () -> view.getSite().getPage().getActiveEditor();
    }

    @Override
    public void partActivated(IWorkbenchPartReference part) {
        partBroughtToTop(part);
    }

    @Override
    public void partBroughtToTop(IWorkbenchPartReference part) {
        change(part.getPart(false) instanceof IEditorPart editor ? editor : page.getActiveEditor());
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
        if (part.getPart(false) == current) {
            change(page.getActiveEditor() == current ? null : page.getActiveEditor());
        }
    }

    private void change(IEditorPart editor) {
        if (editor != current) {
            current = editor;
            listener.accept(editor);
        }
    }
}
