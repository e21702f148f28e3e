package org.fieldfuse.views.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.Metric;
import org.fieldfuse.charts.internal.ScoreFigure;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Sweep;
import org.fieldfuse.ui.internal.Ui;

/** RMSE, or another score or cost, against a swept value. */
public final class ScoreView extends ResultView {
    public static final String ID = "org.fieldfuse.views.rmse";

    private Combo metric;
    private Combo against;
    private Button pin;
    /** What the user last chose to plot against. Until then it is the first sweep of whichever study is shown. */
    private String preferred = "";

    @Override
    void createControls(Composite strip) {
        metric = Ui.combo(strip, "Show", this::redraw);
        against = Ui.combo(strip, "against", () -> {
            preferred = against.getText();
            redraw();
        });
        pin = new Button(strip, SWT.TOGGLE);
        pin.setText("Pin this run");
        pin.setToolTipText("Keeps these results in the chart, to compare the next run with");
        pin.addListener(SWT.Selection, event -> run().pin(pin.getSelection()));
    }

    @Override
    List<Object> alsoShown() {
        return Collections.singletonList(run().pinned());
    }

    @Override
    Function<Theme, Figure> refresh(Results results) {
        List<Metric> metrics = Metric.of(results);
        Metric chosen = metrics.get(Ui.offer(metric, metrics.stream().map(Metric::title).toList()));
        List<Sweep> sweeps = new ArrayList<>(results.info().swept());
        sweeps.add(null);
        Ui.offer(against, sweeps.stream().map(ScoreFigure::title).toList());
        against.select(Math.max(0, against.indexOf(preferred)));
        Sweep sweep = sweeps.get(against.getSelectionIndex());
        pin.setSelection(run().pinned() != null);
        pin.setText(run().pinned() == null ? "Pin this run" : "Unpin the run");
        pin.requestLayout();
        Results pinned = run().pinned() == results ? null : run().pinned();
        return theme -> ScoreFigure.of(results, chosen, sweep, pinned, theme);
    }
}
