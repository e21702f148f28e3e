package org.fieldfuse.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorPart;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.internal.edit.Recovery;
import org.fieldfuse.study.internal.edit.StudyDocument;
import org.osgi.framework.FrameworkUtil;

/** Keeps an editor's work safe: a draft of unsaved changes for after a crash, and a watch on the file. */
public final class AutoSave {
    private static final int PERIOD_MILLISECONDS = 1000;

    private final IEditorPart editor;
    private final EditorSession session;
    private final Control control;
    private final StudyDocument document;
    private final Recovery recovery = recovery();
    private final String id = UUID.randomUUID().toString();
    private final BackgroundTask writer;
    private String seen;
    private int drafted = -1;
    private boolean closed;

    public AutoSave(IEditorPart editor, EditorSession session, Control control) {
        this.session = session;
        this.editor = editor;
        this.control = control;
        document = session.document();
        writer = new BackgroundTask("Keeping a draft", control);
        seen = stamp();
        control.addDisposeListener(event -> close());
        tick();
    }

    /** The folder must not move, or users' drafts would be lost. */
    public static Recovery recovery() {
        return new Recovery(Platform.getStateLocation(FrameworkUtil.getBundle(AutoSave.class)).toPath()
                .resolveSibling("org.fieldfuse.editor").resolve("drafts"));
    }

    public void saved() {
        seen = stamp();
    }

    /** Writes the draft now, and not at the next tick. */
    public void keepNow() {
        draft(file(), document.isDirty() ? document.located() : null);
    }

    /** Asks first if the file has changed since it was last seen. */
    public boolean mayOverwrite() {
        return stamp().equals(seen) || MessageDialog.openConfirm(control.getShell(), "Save",
                file() + " has changed on disk. Replace it with your version?");
    }

    private void tick() {
        if (control.isDisposed()) {
            return;
        }
        int wanted = document.isDirty() ? document.revision() : -1;
        if (wanted != drafted) {
            drafted = wanted;
            LocatedStudy copy = wanted < 0 ? null : document.located().copy();
            Path file = file();
            writer.submit(() -> draft(file, copy), done -> { }, session::refuse);
        }
        if (!stamp().equals(seen) && editor.getSite().getPage().isPartVisible(editor)) {
            seen = stamp();
            changedOnDisk(file());
        }
        if (!control.isDisposed()) {
            control.getDisplay().timerExec(PERIOD_MILLISECONDS, this::tick);
        }
    }

    private synchronized boolean draft(Path file, LocatedStudy study) {
        if (study == null || closed) {
            recovery.discard(id);
        } else {
            recovery.keep(id, file, study);
        }
        return true;
    }

    /** An orderly close has asked about unsaved work, so the draft is not needed. */
    private synchronized void close() {
        closed = true;
        recovery.discard(id);
    }

    private void changedOnDisk(Path file) {
        if (document.isDirty() && Files.exists(file) && !MessageDialog.openQuestion(control.getShell(), "File Changed",
                file + " has changed on disk. Load it? Undo brings your unsaved version back.")) {
            return;
        }
        try {
            document.replace("Reload from Disk", StudyInput.of(file).load().study());
            document.markSaved();
        } catch (InputException e) {
            document.markUnsaved();
            session.refuse(e.getMessage() + " Save to keep the version that is open here.");
        }
    }

    private Path file() {
        return StudyInput.from(editor.getEditorInput()).map(StudyInput::file).orElse(null);
    }

    private String stamp() {
        Path file = file();
        return file == null ? "" : file.toFile().lastModified() + " " + file.toFile().length();
    }
}
