package org.fieldfuse.views.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.part.IContributedContentsView;
import org.eclipse.ui.part.ViewPart;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.study.result.Finding;
import org.fieldfuse.ui.internal.ActiveEditor;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.Ui;

/** The active study's problems, findings and warnings. Opening a problem leads to where it is mended. */
public final class ProblemsView extends ViewPart {
    public static final String ID = StudyEditors.PROBLEMS_ID;

    private final Set<EditorSession> watched = Collections.newSetFromMap(new WeakHashMap<>());
    private TableViewer table;
    private IEditorPart editor;
    private EditorSession session;
    private List<Object> shown;
    private Action reverse;
    private Label detail;

    @Override
    public void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
        table = new TableViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION | SWT.H_SCROLL | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(table.getControl());
        detail = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).indent(6, 3).applyTo(detail);
        table.setContentProvider(ArrayContentProvider.getInstance());
        new TableViewerColumn(table, SWT.NONE).setLabelProvider(new LinkLabels());
        new TableViewerColumn(table, SWT.NONE).setLabelProvider(ColumnLabelProvider.createTextProvider(this::text));
        table.addOpenListener(event -> {
            if (selected() instanceof Problem problem) {
                editor.getAdapter(StudyEditors.ProblemRevealer.class).reveal(problem);
            }
        });
        table.addSelectionChangedListener(event -> {
            if (session != null && selected() != null) {
                session.marks().markFinding(selected() instanceof Finding finding ? finding : null);
            }
            follow();
        });
        table.getControl().addListener(SWT.MouseUp, event -> {
            ViewerCell cell = table.getCell(new Point(event.x, event.y));
            // The second click of a pair would fall on the next finding.
            if (event.button == 1 && event.count == 1 && cell != null && cell.getColumnIndex() == 0) {
                reverse(cell.getElement());
            }
        });
        reverse = Ui.action("Bring Back", null, () -> reverse(selected()));
        getViewSite().getActionBars().getMenuManager().add(reverse);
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

    private Object selected() {
        return table.getStructuredSelection().getFirstElement();
    }

    private static String reversal(Finding finding) {
        if (!isKept(finding)) {
            return "Bring back";
        }
        return finding.agent().isPresent() ? "Leave agent out" : "Leave out";
    }

    private static boolean isKept(Object row) {
        return row instanceof Finding finding && finding.treatment() == Finding.Treatment.KEPT;
    }

    /** Leaves out a finding that the map uses as it is, and brings any other back. */
    private void reverse(Object row) {
        if (row instanceof Finding finding && session.isCurrent()) {
            session.edit(isKept(row) ? "Leave Out" : "Bring Back",
                    isKept(row) ? finding::leaveOut : finding::bringBack);
        }
    }

    private String text(Object row) {
        return row instanceof Problem problem ? problem.message() : row instanceof Finding finding
                ? finding.treatment().label() + ": " + finding.text() + "." : (String) row;
    }

    private void update() {
        List<Object> rows = new ArrayList<>(session == null ? List.of() : session.problems());
        int problems = rows.size();
        rows.addAll(session == null ? List.of() : session.warnings());
        rows.addAll(Extensions.warnings());
        if (session != null && !session.findings().offsets().isEmpty()) {
            rows.add("The agents read differently. These offsets are taken out: " + Offsets.text(session.findings()
                    .offsets())
                    .replace(",", ", ") + ".");
        }
        if (session != null) {
            session.findings().account().assumed().forEach(what -> rows.add("Assumed: " + what + "."));
        }
        List<Finding> findings = session == null ? List.of() : session.findings().all();
        rows.addAll(findings);
        if (!rows.equals(shown)) {
            shown = rows;
            table.setInput(rows);
            Arrays.stream(table.getTable().getColumns()).forEach(TableColumn::pack);
            setPartName(rows.isEmpty() ? "Study Problems" : "Study Problems (" + rows.size() + ")");
            setContentDescription(Numbers.count(problems, "problem") + ", " + Numbers.count(rows.size() - problems
                    - findings.size(), "warning")
                    + (findings.isEmpty() ? "" : ", " + Numbers.count(findings.size(), "finding")
                    + " among the readings"));
        }
        findings.stream().filter(finding -> finding == session.marks().finding() && finding != selected())
                .forEach(finding -> table.setSelection(new StructuredSelection(finding), true));
        follow();
    }

    /** The selected row is also shown whole, since its end says what to do. */
    private void follow() {
        reverse.setEnabled(selected() instanceof Finding);
        reverse.setText(isKept(selected()) ? "Leave Out" : "Bring Back");
        String text = selected() == null ? "" : Ui.literal(text(selected()));
        Ui.show(detail, !text.isEmpty());
        if (!text.equals(detail.getText())) {
            detail.setText(text);
            detail.requestLayout();
        }
    }

    /** A row's icon, and for a finding the link that reverses its treatment. */
    private final class LinkLabels extends StyledCellLabelProvider {
        LinkLabels() {
            super(NO_FOCUS);
        }

        @Override
        public void update(ViewerCell cell) {
            Object row = cell.getElement();
            cell.setImage(Ui.image(row instanceof Problem ? "error" : "warning", table.getControl()));
            cell.setText(row instanceof Finding finding ? reversal(finding) : "");
            StyleRange link = new StyleRange(0, cell.getText().length(), cell.getControl().getDisplay()
                    .getSystemColor(SWT.COLOR_LINK_FOREGROUND), null);
            link.underline = true;
            cell.setStyleRanges(row instanceof Finding ? new StyleRange[] {link} : null);
        }
    }
}
