package org.fieldfuse.solver.internal.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the values that were last asked for. Each is computed by the first thread that needs it. */
public final class Recent<T> {
    private final Map<Integer, Lazy<T>> values = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;

    public Recent(int capacity) {
        this.capacity = capacity;
    }

    public T get(int key, Supplier<T> source) {
        Lazy<T> value;
        synchronized (values) {
            value = values.computeIfAbsent(key, absent -> new Lazy<>(source));
            if (values.size() > capacity) {
                values.remove(values.keySet().iterator().next());
            }
        }
        return value.get();
    }
}
