package org.fieldfuse.solver.internal.parallel;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs numbered tasks in parallel. Results keep their order, so they do not depend on the number of threads. */
public final class Workers implements AutoCloseable {
    private static final ThreadLocal<Boolean> IN_TASK = ThreadLocal.withInitial(() -> false);

    private final int threads;
    private final Progress progress;
    private final ExecutorService pool;

    public Workers(int threads, Progress progress) {
        this.threads = threads;
        this.progress = progress;
        this.pool = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "FieldFuse worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    public int threads() {
        return threads;
    }

    /** Throws {@link CancellationException} if the user has asked to stop. */
    public void checkCancelled() {
        if (progress.isCancelled()) {
            throw new CancellationException();
        }
    }

    public <T> List<T> map(int count, IntFunction<T> task) {
        return collect(count, task, this::forEach);
    }

    /** As {@link #map}, reporting as {@link #forEachReported} does. */
    public <T> List<T> mapReported(int count, IntFunction<T> task) {
        return collect(count, task, this::forEachReported);
    }

    private static <T> List<T> collect(int count, IntFunction<T> task, BiConsumer<Integer, IntConsumer> loop) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        loop.accept(count, i -> results.set(i, task.apply(i)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** As {@link #forEach}, reporting the share that is done unless it runs inside another task. */
    public void forEachReported(int count, IntConsumer task) {
        AtomicInteger done = new AtomicInteger();
        boolean outermost = !IN_TASK.get() && count > 1;
        forEach(count, i -> {
            task.accept(i);
            if (outermost) {
                progress.advance((double) done.incrementAndGet() / count);
            }
        });
    }

    /** Runs tasks 0 to count − 1. Inside another parallel task they run on its thread, as the others are busy. */
    public void forEach(int count, IntConsumer task) {
        if (count <= 1 || IN_TASK.get()) {
            for (int i = 0; i < count; i++) {
                checkCancelled();
                task.accept(i);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable loop = () -> {
            IN_TASK.set(true);
            try {
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    checkCancelled();
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                IN_TASK.set(false);
            }
        };
        List<CompletableFuture<Void>> helpers = IntStream.range(1, Math.min(threads, count))
                .mapToObj(i -> CompletableFuture.runAsync(loop, pool)).toList();
        loop.run();
        helpers.forEach(CompletableFuture::join);
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
