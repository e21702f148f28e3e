package org.fieldfuse.views.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RowFilter;
import org.fieldfuse.study.internal.result.Sweep;
import org.fieldfuse.study.internal.result.TransferColumns;
import org.fieldfuse.study.result.Setting;
import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.ui.internal.BackgroundTask;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.FigureCanvas;
import org.fieldfuse.ui.internal.Ui;

/** Each transfer's loss and its bounds, where the loss arises, and what would lower it. */
public final class LossView extends ResultView {
    public static final String ID = "org.fieldfuse.views.loss";

    /** In a view of more pixels than this, the advice stands above the chart. */
    private static final int STACKED_FROM = 380;

    private Combo scope;
    private Text filter;
    private Label count;
    private TablePane<TransferLoss> pane;
    private Combo chart;
    private AdvicePane advice;
    /** It stays selected in the next run, so that the two can be compared. */
    private TransferLoss selected;
    private EditorSession listed;
    private BackgroundTask sorter;

    @Override
    void createControls(Composite strip) {
        scope = Ui.combo(strip, "Show", this::redraw);
        Ui.offer(scope, List.of("The trial on the map", "All trials"));
        filter = new Text(strip, SWT.SEARCH | SWT.ICON_CANCEL);
        filter.setLayoutData(new RowData(230, SWT.DEFAULT));
        filter.setMessage("Filter, such as: from=3 loss>0.1");
        filter.addListener(SWT.Modify, event -> redraw());
        chart = Ui.combo(strip, "Chart", this::redraw);
        Ui.offer(chart, Arrays.stream(LossFigure.values()).map(LossFigure::title).toList());
        count = new Label(strip, SWT.NONE);
    }

    @Override
    FigureCanvas createBody(Composite parent) {
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        pane = new TablePane<>(sash, TransferColumns.FOR_READING);
        pane.onSort(TransferColumns.FOR_READING.stream().map(ResultColumn::name).toList().indexOf("Loss"),
                this::redraw);
        pane.table().addListener(SWT.Selection, event -> select(pane.table().getSelectionIndex()));
        SashForm side = new SashForm(sash, SWT.HORIZONTAL);
        advice = new AdvicePane(side);
        FigureCanvas canvas = new FigureCanvas(side);
        side.addListener(SWT.Resize, event -> {
            int wanted = side.getSize().y > STACKED_FROM ? SWT.VERTICAL : SWT.HORIZONTAL;
            if (wanted != side.getOrientation()) {
                side.setOrientation(wanted);
                side.setWeights(wanted == SWT.VERTICAL ? new int[] {32, 68} : new int[] {55, 45});
            }
        });
        side.setWeights(55, 45);
        sorter = new BackgroundTask("Sorting transfers", parent);
        return canvas;
    }

    public TablePane<TransferLoss> pane() {
        return pane;
    }

    public String explanation() {
        return advice.text();
    }

    @Override
    String whyEmpty(Results results) {
        return !results.transfers().isEmpty() ? ""
                : "No transfer was measured. That takes two areas, a method "
                + "that transfers, such as GP-DDF-ASS, and 'Measure the loss of each transfer' on the Settings page.";
    }

    /** Whether a transfer is the same as one of another run. */
    static Predicate<TransferLoss> sameAs(TransferLoss other, List<Sweep> swept) {
        Setting setting = other.trial().setting();
        // Advice changes the support size, and learning the length-scale, so they tell trials apart only if swept.
        return each -> swept.stream().allMatch(sweep -> sweep.of(each.trial().setting()) == sweep.of(setting))
                && each.trial().setting().movement().equals(setting.movement())
                && each.trial().method().equals(other.trial().method()) && each.trial().repeat() == other.trial()
                .repeat() && each.fromArea() == other.fromArea() && each.toArea() == other.toArea()
                && each.agent().equals(other.agent()) && each.step() == other.step();
    }

    @Override
    List<Object> alsoShown() {
        return List.of(run().isStale(), run().state());
    }

    @Override
    Function<Theme, Figure> refresh(Results results) {
        if (run().isStale()) {
            advice.withdraw();
        }
        selected = session() == listed ? selected : null;
        listed = session();
        boolean all = scope.getSelectionIndex() == 1;
        String query = filter.getText();
        UnaryOperator<List<TransferLoss>> order = pane.order();
        Lazy<List<TransferLoss>> wanted = new Lazy<>(() -> order.apply(RowFilter.apply(query,
                all ? results.transfers() : results.shownTransfers())));
        sorter.submit(wanted::get, table -> fill(results, table), this::report);
        return figure(results, wanted::get);
    }

    private Function<Theme, Figure> figure(Results results, Supplier<List<TransferLoss>> transfers) {
        LossFigure kind = LossFigure.values()[chart.getSelectionIndex()];
        Predicate<TransferLoss> isMarked = selected == null ? each -> false : sameAs(selected, results.info().swept());
        return theme -> kind.of(results, transfers.get(), transfers.get().stream().filter(isMarked).findFirst()
                .orElse(null), theme);
    }

    private void fill(Results results, List<TransferLoss> table) {
        report(Numbers.count(table.size(), "transfer"));
        if (run() == null || run().results() != results || run().isStale() && table.equals(pane.rows())) {
            return;
        }
        pane.table().deselectAll();
        pane.show(table);
        int row = selected == null ? -1 : table.stream().filter(sameAs(selected, results.info().swept())).findFirst()
                .map(table::indexOf)
                .orElse(-1);
        if (row < 0) {
            advice.showAll(session(), table);
        } else {
            pane.table().setSelection(row);
            advice.show(session(), table.get(row));
        }
    }

    private void report(String text) {
        count.setText(Ui.literal(text));
        count.requestLayout();
    }

    private void select(int row) {
        List<TransferLoss> table = pane.rows();
        if (row >= 0 && run() != null && run().results() != null) {
            selected = table.get(row);
            advice.show(session(), selected);
            canvas().show(figure(run().results(), () -> table));
        }
    }
}
