package org.fieldfuse.editor.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Control;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.edit.Recovery;
import org.fieldfuse.study.internal.edit.StudyDocument;
import org.fieldfuse.views.internal.BackgroundTask;

/** Keeps an editor's work safe: a draft of unsaved changes for after a crash, and a watch on the file. */
final class AutoSave {
    private static final int PERIOD_MILLISECONDS = 1000;

    private final StudyEditor editor;
    private final Control control;
    private final StudyDocument document;
    private final Recovery recovery = Installation.recovery();
    private final String id = UUID.randomUUID().toString();
    private final BackgroundTask writer;
    private String seen;
    private int drafted = -1;
    private boolean closed;

    AutoSave(StudyEditor editor, Control control) {
        this.editor = editor;
        this.control = control;
        document = editor.session().document();
        writer = new BackgroundTask("Keeping a draft", control);
        seen = stamp();
        control.addDisposeListener(event -> close());
        tick();
    }

    void saved() {
        seen = stamp();
    }

    void keepNow() {
        draft(editor.input().file(), document.isDirty() ? document.located() : null);
    }

    /** Asks first if the file has changed since it was last seen. */
    boolean mayOverwrite() {
        return stamp().equals(seen) || MessageDialog.openConfirm(control.getShell(), "Save",
                editor.input().file() + " has changed on disk. Replace it with your version?");
    }

    private void tick() {
        if (control.isDisposed()) {
            return;
        }
        int wanted = document.isDirty() ? document.revision() : -1;
        if (wanted != drafted) {
            drafted = wanted;
            LocatedStudy copy = wanted < 0 ? null : document.located().copy();
            Path file = editor.input().file();
            writer.submit(() -> draft(file, copy), done -> { }, editor.session()::refuse);
        }
        if (!stamp().equals(seen) && editor.getSite().getPage().isPartVisible(editor)) {
            seen = stamp();
            changedOnDisk(editor.input().file());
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
            document.replace("Reload from Disk", StudyInput.of(file).load(Installation.families()).study());
            document.markSaved();
        } catch (InputException e) {
            document.markUnsaved();
            editor.session().refuse(e.getMessage() + " Save to keep the version that is open here.");
        }
    }

    private String stamp() {
        Path file = editor.input().file();
        return file == null ? "" : file.toFile().lastModified() + " " + file.toFile().length();
    }
}
