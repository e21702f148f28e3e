package org.fieldfuse.views.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.part.IContributedContentsView;
import org.eclipse.ui.part.ViewPart;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.ui.internal.ActiveEditor;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.Ui;

/** The active study's problems and warnings. Opening one leads to where it is mended. */
public final class ProblemsView extends ViewPart {
    /** Saved layouts name it so. */
    public static final String ID = "org.fieldfuse.editor.problems";

    private final Set<EditorSession> watched = Collections.newSetFromMap(new WeakHashMap<>());
    private TableViewer table;
    private IEditorPart editor;
    private EditorSession session;
    private List<Object> shown;

    @Override
    public void createPartControl(Composite parent) {
        table = new TableViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION | SWT.H_SCROLL | SWT.V_SCROLL);
        table.setContentProvider(ArrayContentProvider.getInstance());
        table.setLabelProvider(LabelProvider.createTextImageProvider(
                row -> row instanceof Problem problem ? problem.message() : (String) row,
                row -> Ui.image(row instanceof Problem ? "error" : "warning", parent)));
        table.addOpenListener(event -> {
            if (table.getStructuredSelection().getFirstElement() instanceof Problem problem) {
                editor.getAdapter(StudyEditors.ProblemRevealer.class).reveal(problem);
            }
        });
        ActiveEditor.follow(getSite().getPage(), parent, active -> {
            editor = active;
            session = StudyEditors.session(active).orElse(null);
            if (session != null && watched.add(session)) {
                session.onChange(parent, this::update);
            }
            update();
        });
    }

    @Override
    public <T> T getAdapter(Class<T> adapter) {
        return adapter == IContributedContentsView.class ? adapter.cast(ActiveEditor.behind(this))
                : super.getAdapter(adapter);
    }

    public TableViewer table() {
        return table;
    }

    @Override
    public void setFocus() {
        table.getControl().setFocus();
    }

    private void update() {
        List<Object> rows = new ArrayList<>(session == null ? List.of() : session.problems());
        int problems = rows.size();
        rows.addAll(session == null ? List.of() : session.warnings());
        rows.addAll(Extensions.warnings());
        if (!rows.equals(shown)) {
            shown = rows;
            table.setInput(rows);
            setPartName(rows.isEmpty() ? "Study Problems" : "Study Problems (" + rows.size() + ")");
            setContentDescription(Numbers.count(problems, "problem") + ", " + Numbers.count(rows.size() - problems,
                    "warning"));
        }
    }
}
