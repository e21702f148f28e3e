package org.fieldfuse.solver.internal.engine;

import java.util.concurrent.atomic.DoubleAccumulator;

import org.fieldfuse.solver.internal.algebra.Backend;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.parallel.Workers;

/** What one computation runs on: linear algebra, threads, and a place to report. Closing it frees native memory. */
public final class Engine implements AutoCloseable {
    private final Backend backend;
    private final Workers workers;
    private final Progress progress;
    private final DoubleAccumulator jitter = new DoubleAccumulator(Math::max, 0);

    /**
     * Opens an engine.
     *
     * @param backend the name of the back end, or null for the fastest that loads
     * @param threads how many, or 0 for one on each processor
     */
    public Engine(String backend, int threads, Progress progress) {
        this.backend = Backends.open(backend, progress::warn);
        this.workers = new Workers(threads > 0 ? threads : Runtime.getRuntime().availableProcessors(), progress);
        this.progress = progress;
    }

    public Backend backend() {
        return backend;
    }

    public Workers workers() {
        return workers;
    }

    public Progress progress() {
        return progress;
    }

    public void noteJitter(double used) {
        jitter.accumulate(used);
    }

    /** The largest jitter, relative to the signal variance, that a factorisation has needed so far. */
    public double jitter() {
        return jitter.get();
    }

    @Override
    public void close() {
        workers.close();
        backend.close();
    }
}
