package org.fieldfuse.ui.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import org.eclipse.core.runtime.IProgressMonitor;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.JobListener;

/** The progress of a job or of the solver, shown by an Eclipse monitor. */
public class MonitorProgress implements JobListener, Progress {
    private static final int TICKS = 1000;
    private static final long PAUSE = 150_000_000;

    private final IProgressMonitor monitor;
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private volatile String stage = "";
    private volatile long lastShown;
    private volatile double[] span;
    private volatile int ticks = -1;

    public MonitorProgress(IProgressMonitor monitor, String task) {
        this(monitor, task, false);
    }

    /** Work that is measured tells its {@link #overall(double, double)} share. */
    MonitorProgress(IProgressMonitor monitor, String task, boolean isMeasured) {
        this.monitor = monitor;
        monitor.beginTask(task, isMeasured ? TICKS : IProgressMonitor.UNKNOWN);
    }

    /** The share of the whole that is done, or NaN while that cannot be told. */
    double overall() {
        return ticks < 0 ? Double.NaN : (double) ticks / TICKS;
    }

    @Override
    public void overall(double from, double to) {
        span = new double[] {from, to};
        reach(0);
    }

    /** The bar never goes back, though a span may have several stages. */
    private synchronized void reach(double share) {
        int reached = Math.max(ticks, (int) (TICKS * (span[0] + share * (span[1] - span[0]))));
        monitor.worked(reached - Math.max(0, ticks));
        ticks = reached;
    }

    /** Those so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void stage(String name) {
        stage = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        advance(0);
    }

    @Override
    public void advance(double share) {
        if (span != null) {
            reach(share);
        }
        if (System.nanoTime() - lastShown > PAUSE) {
            lastShown = System.nanoTime();
            show(share == 0 || ticks >= 0 ? stage : stage + " (" + Math.round(100 * share) + "%)");
        }
    }

    @Override
    public void note(String message) {
        // The workbench shows what was chosen in the results.
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCanceled();
    }

    /** Called a few times a second at most. */
    protected void show(String text) {
        monitor.subTask(text);
    }
}
