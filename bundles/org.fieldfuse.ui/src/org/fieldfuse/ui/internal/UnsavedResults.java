package org.fieldfuse.ui.internal;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;
import org.eclipse.ui.PlatformUI;
import org.fieldfuse.common.internal.OccupiedException;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.result.ResultFolder;
import org.fieldfuse.study.internal.result.RunOutcome;

/** Asks before the workbench closes on results that are in no folder. */
public final class UnsavedResults implements IWorkbenchListener {
    private static final UnsavedResults GUARD = new UnsavedResults();
    private static final int SAVE = 0;
    private static final int DISCARD = 1;

    private UnsavedResults() {
    }

    /** It may be called more than once. */
    static void guard() {
        PlatformUI.getWorkbench().addWorkbenchListener(GUARD);
    }

    /** Asks for a folder for the results of a study. */
    public static Optional<Path> chooseFolder(EditorSession session) {
        return Ui.chooseFolder("Save Results and Report to a Folder", session.document().located().folder())
                .filter(folder -> Ui.mayReplace("Save Results", guard -> {
                    ResultFolder.require(folder, guard);
                    if (Files.exists(folder.resolve(ResultFolder.STUDY))) {
                        throw new OccupiedException(folder + " has the results of an earlier run.");
                    }
                }));
    }

    /** Writes results and their report, on a thread of a job. */
    public static Path write(RunOutcome outcome, Path folder, IProgressMonitor monitor) {
        try (Engine engine = UserPreferences.engine(new MonitorProgress(monitor, "Writing the report"))) {
            ResultFolder.require(folder, OutputGuard.FORCED.keeping(outcome.asRun().files()));
            ResultFolder.write(outcome, folder, engine);
            return WrittenFiles.announce(folder);
        }
    }

    @Override
    public boolean preShutdown(IWorkbench workbench, boolean forced) {
        return forced || StudyEditors.all().stream().allMatch(UnsavedResults::mayGo);
    }

    @Override
    public void postShutdown(IWorkbench workbench) {
        // Nothing is left to do.
    }

    private static boolean mayGo(IEditorPart editor) {
        EditorSession session = editor.getAdapter(EditorSession.class);
        RunOutcome outcome = session.run().unsaved();
        int answer = outcome == null ? DISCARD : MessageDialog.open(MessageDialog.QUESTION, Ui.shell(),
                "Unsaved Results",
                "The results of " + editor.getTitle() + " are not saved. Save them with their report?", SWT.NONE,
                "&Save...", "Do&n't Save", "Cancel");
        return answer == DISCARD || answer == SAVE && chooseFolder(session).filter(folder -> writeNow(outcome, folder))
                .isPresent();
    }

    private static boolean writeNow(RunOutcome outcome, Path folder) {
        try {
            PlatformUI.getWorkbench().getProgressService().busyCursorWhile(monitor -> write(outcome, folder, monitor));
            return true;
        } catch (InvocationTargetException e) {
            if (!(e.getCause() instanceof CancellationException)) {
                MessageDialog.openError(Ui.shell(), "Save Results", Ui.explain(e.getCause()));
            }
            return false;
        } catch (InterruptedException e) {
            return false;
        }
    }
}
