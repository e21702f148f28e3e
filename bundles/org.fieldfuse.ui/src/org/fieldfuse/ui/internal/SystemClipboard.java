package org.fieldfuse.ui.internal;

import java.util.Objects;

import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.fieldfuse.study.internal.edit.PointClipboard;

/** Copies and pastes a study's support points through the desktop's clipboard. */
public final class SystemClipboard {
    private SystemClipboard() {
    }

    public static void copy(EditorSession session) {
        String text = session.resolved() == null ? ""
                : PointClipboard.copy(session.study(), session.resolved(), session.selection().elements());
        if (!text.isEmpty()) {
            Clipboard clipboard = new Clipboard(session.owner().getDisplay());
            clipboard.setContents(new Object[] {text}, new TextTransfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
        }
    }

    public static void paste(EditorSession session) {
        Clipboard clipboard = new Clipboard(session.owner().getDisplay());
        String text = Objects.toString(clipboard.getContents(TextTransfer.getInstance()), "");
        clipboard.dispose();
        session.edit("Paste Support Points", PointClipboard.paste(text, session.selection().elements()), null);
    }
}
