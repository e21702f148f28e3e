package org.fieldfuse.ui.internal;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Widget;

/** Does work in the background, one piece at a time. A piece that has not begun gives way to a newer one. */
public final class BackgroundTask {
    private final AtomicReference<Runnable> waiting = new AtomicReference<>();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final Widget owner;
    private final Job job;

    public BackgroundTask(String name, Widget owner) {
        this.owner = owner;
        job = Job.createSystem(name, (ICoreRunnable) monitor -> Optional.ofNullable(waiting.getAndSet(null))
                .ifPresent(Runnable::run));
    }

    /** The result, or the reason for a failure, arrives on the UI thread unless the owner is gone. */
    public <T> void submit(Supplier<T> work, Consumer<T> done, Consumer<String> failed) {
        unfinished.incrementAndGet();
        Runnable replaced = waiting.getAndSet(() -> {
            Runnable ending;
            try {
                T result = work.get();
                ending = () -> done.accept(result);
            } catch (CancellationException e) {
                ending = () -> { };
            } catch (RuntimeException | OutOfMemoryError e) {
                String message = Ui.explain(e);
                ending = () -> failed.accept(message);
            }
            finish(ending);
        });
        if (replaced != null) {
            unfinished.decrementAndGet();
        }
        job.schedule();
    }

    /** In one event, so that nothing on the UI thread finds the task idle before its result has arrived. */
    private void finish(Runnable ending) {
        Ui.later(owner, () -> {
            unfinished.decrementAndGet();
            ending.run();
        });
    }

    public boolean isIdle() {
        return unfinished.get() == 0;
    }
}
