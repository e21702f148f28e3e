package org.fieldfuse.views.internal;

import java.util.Collections;
import java.util.List;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.internal.edit.LossRemedy;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.result.LossAdvice;
import org.fieldfuse.study.internal.result.LossPool;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.ui.internal.BackgroundTask;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;

/** Explains a selected transfer, and offers the support points that would lower its loss. */
final class AdvicePane {
    private final Text text;
    private final Button add;
    private final BackgroundTask adviser;
    private EditorSession session;
    private LossRemedy remedy;
    /** Counts what has been shown, so that advice which comes late is dropped. */
    private int turn;

    AdvicePane(Composite parent) {
        Composite column = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().extendedMargins(6, 2, 0, 2).spacing(0, 2).applyTo(column);
        text = new Text(column, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).hint(50, 20).applyTo(text);
        add = new Button(column, SWT.PUSH);
        GridDataFactory.fillDefaults().applyTo(add);
        add.addListener(SWT.Selection, event -> {
            session.edit("Add Advised Support Points", remedy, null);
            session.marks().markTransfer(session.marks().transfer(), null);
            offer(null);
            text.setText("The points are added. Choose Study > Run (F5) to measure the loss again.");
        });
        adviser = new BackgroundTask("Looking for support points", column);
    }

    String text() {
        return text.getText();
    }

    /** Says how all of some transfers stand. */
    void showAll(EditorSession of, List<TransferLoss> transfers) {
        begin(of, List.of());
        double share = LossPool.of(transfers).share();
        text.setText((Double.isNaN(share) || transfers.isEmpty() ? "" : "Together these transfers lose "
                + Numbers.percent(share) + " of the covariance that they should carry. ")
                + "Select one to see Theorem 1's bound, and what would lower its loss.");
    }

    void show(EditorSession of, TransferLoss transfer) {
        List<Integer> areas = List.of(transfer.fromArea(), transfer.toArea());
        begin(of, areas);
        String explanation = change(transfer) + LossAdvice.explain(transfer);
        text.setText(explanation);
        ResolvedDesign design = of.resolved();
        int asked = turn;
        // The design must be the one that was run, or its areas may be others.
        if (design != null && design.hasCovariance() && of.isCurrent() && !of.run().isStale()
                && Collections.max(areas) < design.partition().size()) {
            adviser.submit(() -> LossRemedy.of(design, transfer.fromArea(), transfer.toArea()), found -> {
                if (asked == turn) {
                    text.append(" " + found.describe());
                    text.setTopIndex(0);
                    of.marks().markTransfer(areas, found.advice().points());
                    offer(found.advice().points().size() == 0 ? null : found);
                }
            }, message -> text.append(" " + message));
        }
    }

    /** Advice is for the study as it was. */
    void withdraw() {
        turn++;
        if (remedy != null) {
            offer(null);
            session.marks().markTransfer(session.marks().transfer(), null);
        }
    }

    private void begin(EditorSession of, List<Integer> areas) {
        withdraw();
        offer(null);
        session = of;
        of.marks().markTransfer(areas, null);
    }

    private void offer(LossRemedy found) {
        remedy = found;
        if (found != null) {
            add.setText("Add " + Numbers.count(found.advice().points().size(), "Point") + " to Area " + found.area());
            add.setToolTipText(found.describe());
        }
        Ui.show(add, found != null);
    }

    /** How the same transfer fared in the run before, if that had the same areas and another loss. */
    private String change(TransferLoss now) {
        Results before = session.run().previous();
        return before == null || !before.snapshot().areas().equals(session.run().results().snapshot().areas()) ? ""
                : before.transfers().stream().filter(LossView.sameAs(now, before.info().swept())).findFirst()
                .map(TransferLoss::loss)
                        .filter(loss -> Math.abs(loss.actual() / now.loss().actual() - 1) > 1e-3)
                        .map(loss -> "The loss " + (now.loss().actual() < loss.actual() ? "fell" : "rose") + " from "
                                + Numbers.brief(loss.actual()) + " in the run before to "
                                + Numbers.brief(now.loss().actual()) + ". ").orElse("");
    }
}
