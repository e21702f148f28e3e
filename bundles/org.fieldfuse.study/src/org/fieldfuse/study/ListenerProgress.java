package org.fieldfuse.study;

import java.util.Set;

import org.fieldfuse.solver.internal.parallel.Progress;

/** Passes the solver's progress to a job's listener. Accounts are gathered for the end. */
record ListenerProgress(JobListener listener, Set<String> accounts) implements Progress {
    @Override
    public void account(String message) {
        accounts.add(message);
    }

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
