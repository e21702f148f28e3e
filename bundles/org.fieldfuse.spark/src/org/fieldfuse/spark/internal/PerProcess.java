package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.solver.internal.engine.Lazy;

/** A value that cannot be sent, and is made once in each process that asks for it. */
final class PerProcess<T> implements Serializable {
    private static final long serialVersionUID = 1L;
    /** An executor serves one job, so nothing is ever removed. */
    private static final Map<UUID, Lazy<Object>> MADE = new ConcurrentHashMap<>();

    private final UUID id = UUID.randomUUID();
    private final Class<T> type;
    private final Maker<T> maker;

    /** Makes the value from what can be sent. */
    @FunctionalInterface
    interface Maker<T> extends Serializable {
        T make();
    }

    PerProcess(Class<T> type, Maker<T> maker) {
        this.type = type;
        this.maker = maker;
    }

    /** A copy of a study. */
    static PerProcess<LocatedStudy> of(LocatedStudy located) {
        byte[] bytes = StudyFile.bytes(located.study());
        String folder = located.folder().toAbsolutePath().toString();
        return new PerProcess<>(LocatedStudy.class, () -> new LocatedStudy(StudyFile.of(bytes), Path.of(folder)));
    }

    T get() {
        return type.cast(MADE.computeIfAbsent(id, key -> new Lazy<>(maker::make)).get());
    }
}
