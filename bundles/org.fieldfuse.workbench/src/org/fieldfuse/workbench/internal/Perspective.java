package org.fieldfuse.workbench.internal;

import java.util.List;

import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.fieldfuse.editor.internal.ProblemsView;
import org.fieldfuse.views.internal.LossView;
import org.fieldfuse.views.internal.MapView;
import org.fieldfuse.views.internal.ProtocolView;
import org.fieldfuse.views.internal.ScoreView;
import org.fieldfuse.views.internal.ValidationView;

/** The editor in the middle, its outline and properties to the left, and results to the right and below. */
public final class Perspective implements IPerspectiveFactory {
    static final String ID = "org.fieldfuse.workbench.perspective";
    static final List<String> VIEWS = List.of(MapView.ID, ScoreView.ID, LossView.ID, ProtocolView.ID, ValidationView.ID,
            ProblemsView.ID, IPageLayout.ID_OUTLINE, IPageLayout.ID_PROP_SHEET);

    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editor = layout.getEditorArea();
        layout.addView(IPageLayout.ID_OUTLINE, IPageLayout.LEFT, 0.19f, editor);
        layout.addView(IPageLayout.ID_PROP_SHEET, IPageLayout.BOTTOM, 0.45f, IPageLayout.ID_OUTLINE);
        IFolderLayout below = layout.createFolder("below", IPageLayout.BOTTOM, 0.63f, editor);
        List.of(ScoreView.ID, LossView.ID, ValidationView.ID, ProblemsView.ID).forEach(below::addView);
        IFolderLayout right = layout.createFolder("right", IPageLayout.RIGHT, 0.55f, editor);
        List.of(MapView.ID, ProtocolView.ID).forEach(right::addView);
    }
}
