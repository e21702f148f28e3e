package org.fieldfuse.study.internal.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.command.ChangeCommand;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;

/** A study that is being edited. Every change is one EMF command on one stack. For use by one thread. */
public final class StudyDocument {
    private final Study study;
    private final BasicCommandStack stack = new BasicCommandStack();
    private final List<Runnable> listeners = new ArrayList<>();
    private Path folder;

    private byte[] saved;
    private boolean dirty;
    private int revision;

    /** The study becomes this document's own. */
    public StudyDocument(LocatedStudy located) {
        study = located.study();
        folder = located.folder();

        saved = StudyFile.bytes(study);
        stack.addCommandStackListener(event -> changed());
    }

    /** For reading only. */
    public Study study() {
        return study;
    }

    /** For reading only; {@link LocatedStudy#copy} it for another thread. */
    public LocatedStudy located() {
        return new LocatedStudy(study, folder);
    }

    /** Rises with every change. */
    public int revision() {
        return revision;
    }

    public boolean isDirty() {
        return dirty;
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /**
     * Makes a change as one step. It is tried on a copy first, so one that fails leaves no trace, and one that changes
     * nothing is declined.
     */
    public void edit(String label, Consumer<Study> change) {
        Study changed = EcoreUtil.copy(study);
        change.accept(changed);
        if (EcoreUtil.equals(changed, study)) {
            return;
        }
        // What could not be saved, such as a control character in a name, is refused now and not at saving.
        StudyFile.bytes(changed);
        ChangeCommand command = new ChangeCommand(study) {
            @Override
            protected void doExecute() {
                take(changed, study);
            }
        };
        command.setLabel(label);
        stack.execute(command);
    }

    /** Replaces the whole content, as one step. */
    public void replace(String label, Study other) {
        edit(label, copy -> take(EcoreUtil.copy(other), copy));
    }

    /** The label of the step that {@link #undo} would take back, or null. */
    public String undoLabel() {
        return label(stack.getUndoCommand());
    }

    public String redoLabel() {
        return label(stack.getRedoCommand());
    }

    public void undo() {
        stack.undo();
    }

    public void redo() {
        stack.redo();
    }

    /** Saves in place of any file that is there, and follows the file if it is in another folder. */
    public void save(Path file) {
        located().save(file, true);
        Path target = file.toAbsolutePath().getParent();
        Study moved = located().movedTo(target).study();
        folder = target;
        if (!EcoreUtil.equals(moved, study)) {
            // Earlier steps hold paths from the old folder, and would lead astray if they came back.
            take(moved, study);
            stack.flush();
        }
        markSaved();
    }

    /** Its file was moved to another folder, where its relative paths now start. */
    public void movedTo(Path other) {
        folder = other;
        changed();
    }

    public void markSaved() {
        saved = StudyFile.bytes(study);
        dirty = false;
        listeners.forEach(Runnable::run);
    }

    /** For a study that has no file yet, or whose file is gone. */
    public void markUnsaved() {
        saved = new byte[0];
        dirty = true;
        listeners.forEach(Runnable::run);
    }

    /** After a plug-in was installed, which may have mended the study. */
    public void pluginsChanged() {
        changed();
    }

    private void changed() {
        revision++;
        dirty = !Arrays.equals(saved, StudyFile.bytes(study));
        listeners.forEach(Runnable::run);
    }

    /** Moves over the parts that differ. */
    private static void take(Study from, Study into) {
        for (EStructuralFeature feature : from.eClass().getEAllStructuralFeatures()) {
            Object part = from.eGet(feature);
            if (!(part instanceof EObject object && EcoreUtil.equals(object, (EObject) into.eGet(feature)))) {
                into.eSet(feature, part);
            }
        }
    }

    private static String label(Command command) {
        return command == null ? null : command.getLabel();
    }
}
