package org.fieldfuse.solver.internal.parallel;

/** Where a computation reports, and learns that it should stop. Calls come from any thread. */
public interface Progress {
    /** Reports nothing and never cancels. */
    Progress SILENT = new Progress() {
    };

    /** A new stage of work begins. */
    default void stage(String name) {
    }

    /** The share of the current stage that is done, from 0 to 1. */
    default void advance(double share) {
    }

    /** The stages that follow take the whole work from one share to another, where that can be told. */
    default void overall(double from, double to) {
    }

    /** Something that was chosen or found. */
    default void note(String message) {
    }

    /** What was left out, weighted and assumed. A job says it last. */
    default void account(String message) {
        note(message);
    }

    default void warn(String message) {
    }

    default boolean isCancelled() {
        return false;
    }
}
