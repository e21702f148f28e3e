package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.parallel.Progress;

/** What readers had to say of many files: the first few warnings, and how many there were. */
record Notes(List<String> first, long count) implements Serializable {
    private static final int SHOWN = 20;

    static Notes of(List<String> notes) {
        return new Notes(notes.stream().sorted().limit(SHOWN).toList(), notes.size());
    }

    Notes plus(Notes other) {
        return new Notes(of(Stream.concat(first.stream(), other.first.stream()).toList()).first, count + other.count);
    }

    void report(Progress progress) {
        first.forEach(progress::warn);
        if (count > first.size()) {
            progress.warn("The files drew " + Numbers.count(count - first.size(), "further warning") + ".");
        }
    }
}
