package org.fieldfuse.views.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.LossFigure;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.study.internal.result.LossAdvice;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RowFilter;
import org.fieldfuse.study.internal.result.TransferColumns;
import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.ui.internal.BackgroundTask;
import org.fieldfuse.ui.internal.FigureCanvas;
import org.fieldfuse.ui.internal.Ui;

/** Each transfer's loss and its bounds, in a table and on a logarithmic axis. */
public final class LossView extends ResultView {
    public static final String ID = "org.fieldfuse.views.loss";

    private Combo scope;
    private Text filter;
    private Label count;
    private TablePane<TransferLoss> pane;
    private Text explanation;
    private BackgroundTask sorter;

    @Override
    void createControls(Composite strip) {
        scope = Ui.combo(strip, "Show", this::redraw);
        Ui.offer(scope, List.of("The trial on the map", "All trials"));
        filter = new Text(strip, SWT.SEARCH | SWT.ICON_CANCEL);
        filter.setLayoutData(new RowData(250, SWT.DEFAULT));
        filter.setMessage("Filter, such as: ass from=3 loss>0.1");
        filter.addListener(SWT.Modify, event -> redraw());
        count = new Label(strip, SWT.NONE);
    }

    @Override
    FigureCanvas createBody(Composite parent) {
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        pane = new TablePane<>(sash, TransferColumns.FOR_READING);
        pane.onSort(this::redraw);
        pane.table().addListener(SWT.Selection, event -> select(pane.table().getSelectionIndex()));
        explanation = new Text(sash, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
        FigureCanvas canvas = new FigureCanvas(sash);
        sash.setWeights(55, 18, 27);
        sorter = new BackgroundTask("Sorting transfers", parent);
        return canvas;
    }

    public TablePane<TransferLoss> pane() {
        return pane;
    }

    public String explanation() {
        return explanation.getText();
    }

    @Override
    String whyEmpty(Results results) {
        return !results.transfers().isEmpty() ? ""
                : "No transfer was measured. That takes two areas, a method "
                + "that transfers, such as ass, and 'Measure the loss of each transfer' on the Settings page.";
    }

    @Override
    Function<Theme, Figure> refresh(Results results) {
        boolean all = scope.getSelectionIndex() == 1;
        String query = filter.getText();
        UnaryOperator<List<TransferLoss>> order = pane.order();
        Lazy<List<TransferLoss>> wanted = new Lazy<>(() -> order.apply(RowFilter.apply(query,
                all ? results.transfers() : results.shownTransfers())));
        sorter.submit(wanted::get, this::fill, this::report);
        return theme -> LossFigure.of(wanted.get(), -1, theme);
    }

    private void fill(List<TransferLoss> table) {
        report(Numbers.count(table.size(), "transfer"));
        if (!table.equals(pane.rows())) {
            pane.table().deselectAll();
            pane.show(table);
            explanation.setText("Select a transfer to see the terms of Theorem 1, and its two support sets in the "
                    + "editor.");
            Optional.ofNullable(run()).ifPresent(run -> run.highlight(List.of()));
        }
    }

    private void report(String text) {
        count.setText(Ui.literal(text));
        count.requestLayout();
    }

    private void select(int row) {
        List<TransferLoss> table = pane.rows();
        if (row >= 0 && run() != null) {
            explanation.setText(LossAdvice.explain(table.get(row)));
            run().highlight(List.of(table.get(row).fromArea(), table.get(row).toArea()));
            canvas().show(theme -> LossFigure.of(table, row, theme));
        }
    }
}
