package org.fieldfuse.ui.internal;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The editor in the middle, with its outline and properties to the left, and folders that the views add to. */
public final class Perspective implements IPerspectiveFactory {
    /** Saved layouts name it so. */
    public static final String ID = "org.fieldfuse.workbench.perspective";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editor = layout.getEditorArea();
        layout.createFolder("org.fieldfuse.ui.left", IPageLayout.LEFT, 0.19f, editor).addView(IPageLayout.ID_OUTLINE);
        layout.addView(IPageLayout.ID_PROP_SHEET, IPageLayout.BOTTOM, 0.45f, "org.fieldfuse.ui.left");
        layout.createFolder("org.fieldfuse.ui.below", IPageLayout.BOTTOM, 0.63f, editor);
        layout.createFolder("org.fieldfuse.ui.right", IPageLayout.RIGHT, 0.55f, editor);
    }
}
