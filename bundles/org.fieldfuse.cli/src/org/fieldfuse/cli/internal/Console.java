package org.fieldfuse.cli.internal;

import java.io.PrintWriter;

import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.JobListener;

/** Reports to standard error: one line that is rewritten on a terminal, and a line every few seconds elsewhere. */
final class Console implements JobListener, Progress {
    private static final long TERMINAL_PAUSE = 100_000_000;
    private static final long LOG_PAUSE = 3_000_000_000L;

    private final PrintWriter err;
    private final boolean quiet;
    private final boolean terminal = System.console() != null;
    private String stage = "";
    private long lastShown = System.nanoTime() - LOG_PAUSE;
    private int shownLength;

    Console(PrintWriter err, boolean quiet) {
        this.err = err;
        this.quiet = quiet;
    }

    @Override
    public synchronized void stage(String name) {
        stage = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        show(stage);
    }

    @Override
    public synchronized void advance(double share) {
        if (isDue()) {
            show(stage + " (" + Math.round(100 * share) + "%)");
        }
    }

    @Override
    public void overall(double from, double to) {
        // The name of the stage says how far a run is.
    }

    @Override
    public void note(String message) {
        if (!quiet) {
            print(message);
        }
    }

    @Override
    public void warn(String message) {
        print("Warning: " + message);
    }

    /** Ctrl-C ends the process instead. */
    @Override
    public boolean isCancelled() {
        return false;
    }

    /** Takes the progress line off a terminal. */
    synchronized void clear() {
        if (shownLength > 0) {
            err.print("\r" + " ".repeat(shownLength) + "\r");
            err.flush();
            shownLength = 0;
        }
    }

    private synchronized void print(String line) {
        clear();
        err.println(printable(line));
        err.flush();
    }

    private boolean isDue() {
        return !quiet && System.nanoTime() - lastShown >= (terminal ? TERMINAL_PAUSE : LOG_PAUSE);
    }

    private void show(String text) {
        if (!isDue()) {
            return;
        }
        lastShown = System.nanoTime();
        if (terminal) {
            clear();
            shownLength = Math.min(text.length(), 78);
            err.print(text.substring(0, shownLength));
            err.flush();
        } else {
            print(text + " ...");
        }
    }

    /** Text from a file must not be able to steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }
}
