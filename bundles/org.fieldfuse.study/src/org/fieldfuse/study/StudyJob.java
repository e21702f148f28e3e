package org.fieldfuse.study;

import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.data.GuessedInputs;

/**
 * Work on a study. Not meant to be extended by others. A job copies its study when it is made, and can be run any
 * number of times.
 *
 * @param <R> its result
 */
public abstract class StudyJob<R> {
    private final LocatedStudy study;
    private int threads;
    private String backend;

    /** For FieldFuse's own jobs. */
    protected StudyJob(LocatedStudy study) {
        this.study = MissionKey.without(study);
    }

    /** Sets the number of threads. The default, 0, is one for each processor. Results do not depend on it. */
    public final StudyJob<R> threads(int count) {
        if (count < 0) {
            throw new InputException("The number of threads must not be negative, but is " + count + ".");
        }
        threads = count;
        return this;
    }

    /** Sets the linear algebra to "openblas" or "java". The default, null, is the fastest that loads. */
    public final StudyJob<R> backend(String name) {
        backend = name;
        return this;
    }

    /** As {@link #run(JobListener)}, with warnings on standard error. */
    public final R run() {
        return run(new JobListener() { });
    }

    /**
     * Does the work, and returns when it is done.
     *
     * @throws IllegalArgumentException for a bad study or bad data; the message names the cause and the remedy
     * @throws java.io.UncheckedIOException if an output cannot be written
     * @throws java.util.concurrent.CancellationException if the listener cancelled
     */
    public final R run(JobListener listener) {
        Set<String> accounts = new CopyOnWriteArraySet<>();
        try (Engine engine = new Engine(backend, threads, new ListenerProgress(listener, accounts))) {
            engine.workers().checkCancelled();
            LocatedStudy copy = study.copy();
            GuessedInputs.fitToDesign(copy, listener::warn);
            R result = work(copy, engine);
            accounts.forEach(listener::note);
            return result;
        }
    }

    /** The study is a copy with no mission key. */
    protected abstract R work(LocatedStudy copy, Engine engine);
}
