package org.fieldfuse.solver.internal.engine;

import java.util.Optional;
import java.util.function.Supplier;

/** A value computed once, by the first thread that asks for it. */
public final class Lazy<T> {
    private Supplier<T> source;
    private T value;

    public Lazy(Supplier<T> source) {
        this.source = source;
    }

    /** Nothing unless it has been asked for. */
    public synchronized Optional<T> ifComputed() {
        return Optional.ofNullable(value);
    }

    public synchronized T get() {
        if (source != null) {
            value = source.get();
            source = null;
        }
        return value;
    }
}
