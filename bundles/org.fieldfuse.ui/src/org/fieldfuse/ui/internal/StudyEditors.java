package org.fieldfuse.ui.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorMatchingStrategy;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.IContributedContentsView;
import org.fieldfuse.model.internal.Problem;

/** Opens study editors, and finds their sessions. The editor itself is in a bundle above this one. */
public final class StudyEditors {
    public static final String ID = "org.fieldfuse.editor.study";
    /** Saved layouts name the view of problems so. */
    public static final String PROBLEMS_ID = "org.fieldfuse.editor.problems";

    private static final List<Consumer<IEditorPart>> OPEN_LISTENERS = new ArrayList<>();

    /** What the editor adapts to, so that a view or a marker can lead to a problem. */
    @FunctionalInterface
    public interface ProblemRevealer {
        void reveal(Problem problem);
    }

    /** Keeps a file from being opened twice, whatever kind of input names it. */
    public static final class SameFile implements IEditorMatchingStrategy {
        @Override
        public boolean matches(IEditorReference reference, IEditorInput input) {
            try {
                return StudyInput.from(input).isPresent()
                        && StudyInput.from(input).equals(StudyInput.from(reference.getEditorInput()));
            } catch (PartInitException e) {
                return false;
            }
        }
    }

    private StudyEditors() {
    }

    /** Opens a study, or says why it cannot be opened. */
    public static Optional<IEditorPart> open(IWorkbenchPage page, StudyInput input) {
        if (page.findEditor(input) == null && !Ui.attempt("Open", input::load)) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(page.openEditor(input, ID)).filter(editor -> session(editor).isPresent());
        } catch (PartInitException e) {
            MessageDialog.openError(Ui.shell(), "Open", e.getMessage());
            return Optional.empty();
        }
    }

    public static void showProblems() {
        try {
            PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage().showView(PROBLEMS_ID);
        } catch (PartInitException e) {
            MessageDialog.openError(Ui.shell(), "Study Problems", e.getMessage());
        }
    }

    /** Tells a listener of each editor that opens from now on. */
    public static void onOpen(Consumer<IEditorPart> listener) {
        OPEN_LISTENERS.add(listener);
    }

    /** Called by an editor once it has its session. */
    public static void opened(IEditorPart editor) {
        UnsavedResults.guard();
        OPEN_LISTENERS.forEach(listener -> listener.accept(editor));
    }

    /** Nothing for null, or for another kind of editor. */
    public static Optional<EditorSession> session(IWorkbenchPart editor) {
        return Optional.ofNullable(editor).filter(IEditorPart.class::isInstance)
                .map(part -> part.getAdapter(EditorSession.class));
    }

    /** Those of all windows that have been shown. */
    public static List<IEditorPart> all() {
        return Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows()).map(IWorkbenchWindow::getActivePage)
                .filter(Objects::nonNull).flatMap(page -> Arrays.stream(page.getEditorReferences()))
                .map(reference -> reference.getEditor(false)).filter(editor -> session(editor).isPresent()).toList();
    }

    /** Whether a part is a study editor, or a view that shows one's content. */
    static boolean showsStudy(Object part) {
        IContributedContentsView view = Adapters.adapt(part, IContributedContentsView.class);
        return part instanceof IWorkbenchPart shown
                && session(view == null ? shown : view.getContributingPart()).isPresent();
    }
}
