package org.fieldfuse.ui.internal.commands;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.fieldfuse.common.internal.extensions.BundleImport;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.internal.edit.Recovery;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.ResultFolder;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.ui.internal.AutoSave;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.RecentFiles;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.StudyInput;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.UnsavedResults;

/** Opens studies and results in a window, and writes what they hold. */
public final class FileCommands {
    private final IWorkbenchWindow window;

    public FileCommands(IWorkbenchWindow window) {
        this.window = window;
    }

    public Optional<IEditorPart> open(Path file) {
        Optional<IEditorPart> editor = StudyEditors.open(window.getActivePage(), StudyInput.of(file));
        editor.ifPresent(opened -> RecentFiles.add(file));
        return editor;
    }

    public Optional<IEditorPart> openExample(Example example) {
        return StudyEditors.open(window.getActivePage(), StudyInput.of(example));
    }

    /** Takes up the editor that was on top at the last exit. Until it is active, the Outline does not know it. */
    public void resume() {
        Optional.ofNullable(window.getActivePage().getActiveEditor()).ifPresent(editor -> {
            window.getActivePage().activate(editor);
            if (editor.getEditorInput() instanceof StudyInput input && input.isAsRun()) {
                openResults(input.file().getParent());
            }
        });
    }

    /** Opens the work that was unsaved when a workbench last ended without closing. */
    public void recoverDrafts() {
        Recovery recovery = AutoSave.recovery();
        for (Recovery.Draft draft : recovery.drafts(message -> MessageDialog.openWarning(window.getShell(), "Recovery",
                message))) {
            StudyEditors.open(window.getActivePage(), new StudyInput(draft.file(), null,
                    new LocatedStudy(draft.study(), draft.studyFolder()))).ifPresent(editor -> {
                        EditorSession session = editor.getAdapter(EditorSession.class);
                        // A restored editor had the file open already, and takes the draft as an edit.
                        session.document().replace("Recover Unsaved Work", draft.study());
                        editor.getAdapter(AutoSave.class).keepNow();
                        session.refuse("This is unsaved work, recovered after FieldFuse ended unexpectedly.");
                        recovery.discard(draft.id());
                    });
        }
    }

    /** Opens the study as it was run, with its results. */
    public void openResults(Path folder) {
        Ui.background("Open Results", monitor -> ResultFolder.read(folder), outcome -> open(folder.resolve(
                ResultFolder.STUDY)).flatMap(StudyEditors::session).ifPresent(session -> session.run().adopt(outcome)));
    }

    public static void saveResults(StudyRun run, Path folder) {
        RunOutcome outcome = run.outcome();
        Ui.background("Save Results", monitor -> UnsavedResults.write(outcome, folder, monitor),
                written -> run.markSaved(outcome));
    }

    /** Installs a plug-in, offers what it adds in every open study, and passes on its name. */
    public static void install(Path jar, Consumer<String> done) {
        Ui.background("Install Plug-in", monitor -> BundleImport.install(jar), name -> {
            StudyEditors.all().forEach(editor -> editor.getAdapter(EditorSession.class).document().pluginsChanged());
            done.accept(name);
        });
    }
}
