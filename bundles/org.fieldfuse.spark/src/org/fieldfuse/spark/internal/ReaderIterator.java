package org.fieldfuse.spark.internal;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.SynchronousQueue;
import java.util.function.Consumer;

import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/** Lets a task pull, one at a time, what a reader pushes. The reader runs on a thread that ends with the task. */
final class ReaderIterator<T> implements Iterator<T> {
    private final BlockingQueue<Optional<T>> queue = new SynchronousQueue<>();
    private volatile Throwable failure;
    private Optional<T> next;

    ReaderIterator(Consumer<Consumer<T>> reader) {
        Thread thread = new Thread(() -> {
            try {
                reader.accept(item -> put(Optional.of(item)));
            } catch (RuntimeException | Error e) {
                failure = e;
            }
            put(Optional.empty());
        }, "FieldFuse reader");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((ended, cancelled) -> { });
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) context -> thread.interrupt());
        thread.start();
    }

    private void put(Optional<T> item) {
        try {
            queue.put(item);
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    @Override
    public boolean hasNext() {
        try {
            next = next == null ? queue.take() : next;
        } catch (InterruptedException e) {
            throw cancelled();
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return next.isPresent();
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        T item = next.orElseThrow();
        next = null;
        return item;
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException();
    }
}
