package org.fieldfuse.editor.internal;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;

import org.eclipse.jface.action.Action;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.EditorActionBarContributor;
import org.fieldfuse.study.internal.edit.StudyDocument;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.Ui;

/** An IDE's Undo and Redo menu items go to the actions of the active editor, and not to the commands' handlers. */
public final class StudyEditorContributor extends EditorActionBarContributor {
    private final Action undo = Ui.action("&Undo", null, () -> document().ifPresent(StudyDocument::undo));
    private final Action redo = Ui.action("&Redo", null, () -> document().ifPresent(StudyDocument::redo));
    private final Set<StudyDocument> watched = Collections.newSetFromMap(new WeakHashMap<>());
    private IEditorPart editor;

    @Override
    public void init(IActionBars bars) {
        super.init(bars);
        bars.setGlobalActionHandler(ActionFactory.UNDO.getId(), undo);
        bars.setGlobalActionHandler(ActionFactory.REDO.getId(), redo);
    }

    @Override
    public void setActiveEditor(IEditorPart active) {
        editor = active;
        document().filter(watched::add).ifPresent(document -> document.onChange(this::update));
        update();
    }

    private Optional<StudyDocument> document() {
        return StudyEditors.session(editor).map(EditorSession::document);
    }

    private void update() {
        label(undo, "&Undo", document().map(StudyDocument::undoLabel));
        label(redo, "&Redo", document().map(StudyDocument::redoLabel));
    }

    private static void label(Action action, String verb, Optional<String> step) {
        action.setEnabled(step.isPresent());
        action.setText(verb + step.map(name -> " " + Ui.literal(name)).orElse(""));
    }
}
