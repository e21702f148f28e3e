package org.fieldfuse.views.internal;

import org.eclipse.core.runtime.IProgressMonitor;
import org.fieldfuse.solver.internal.parallel.Progress;

/** The solver's progress, shown by an Eclipse monitor. */
public class MonitorProgress implements Progress {
    private static final long PAUSE = 150_000_000;

    private final IProgressMonitor monitor;
    private volatile String stage = "";
    private volatile long lastShown;

    public MonitorProgress(IProgressMonitor monitor, String task) {
        this.monitor = monitor;
        monitor.beginTask(task, IProgressMonitor.UNKNOWN);
    }

    @Override
    public void stage(String name) {
        stage = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        advance(0);
    }

    @Override
    public void advance(double share) {
        if (System.nanoTime() - lastShown > PAUSE) {
            lastShown = System.nanoTime();
            show(share == 0 ? stage : stage + " (" + Math.round(100 * share) + "%)");
        }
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
