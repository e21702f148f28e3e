package org.fieldfuse.ui.internal;

import java.util.List;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.result.Finding;

/** What the views and the editor of one study point at together. UI thread only. */
public final class SharedMarks {
    private final Runnable changed;
    private List<Integer> transfer = List.of();
    private Points advised;
    private double[] moment;
    private Finding finding;

    SharedMarks(Runnable changed) {
        this.changed = changed;
    }

    /** The source and the target area of the selected transfer, or none. */
    public List<Integer> transfer() {
        return transfer;
    }

    /** Support points that would lower its loss, or null. */
    public Points advised() {
        return advised;
    }

    public void markTransfer(List<Integer> areas, Points points) {
        transfer = areas;
        advised = points;
        changed.run();
    }

    /** The date, or other inputs that maps do not draw, with NaN for the rest; null until a slider is moved. */
    public double[] moment() {
        return moment;
    }

    public void moveTo(double[] point) {
        moment = point;
        changed.run();
    }

    /** The selected one of the readings that look wrong, or null. */
    public Finding finding() {
        return finding;
    }

    public void markFinding(Finding selected) {
        if (finding != selected) {
            finding = selected;
            changed.run();
        }
    }
}
