package org.fieldfuse.study;

import org.fieldfuse.solver.internal.parallel.Progress;

/** Passes the solver's progress to a job's listener. */
record ListenerProgress(JobListener listener) implements Progress {
    @Override
    public void stage(String name) {
        listener.stage(name);
    }

    @Override
    public void advance(double share) {
        listener.advance(share);
    }

    @Override
    public void overall(double from, double to) {
        listener.overall(from, to);
    }

    @Override
    public void note(String message) {
        listener.note(message);
    }

    @Override
    public void warn(String message) {
        listener.warn(message);
    }

    @Override
    public boolean isCancelled() {
        return listener.isCancelled();
    }
}
