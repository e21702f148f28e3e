package org.fieldfuse.study;

/** Hears how a job is going, and can cancel it. Calls come from any thread, and should return quickly. */
public interface JobListener {
    /** A stage of the work begins. Its name is for people, and may change between releases. */
    default void stage(String name) {
    }

    /** The share of the current stage that is done, from 0 to 1. */
    default void advance(double share) {
    }

    /** The stages that follow take the whole job from one share to another, between 0 and 1. Only a run tells it. */
    default void overall(double from, double to) {
    }

    /** Something that was chosen or found. */
    default void note(String message) {
    }

    /** Something that the user should know before trusting the result. By default it goes to standard error. */
    default void warn(String message) {
        System.err.println("Warning: " + message);
    }

    /**
     * Asked often. Once it is true, the job ends with a {@link java.util.concurrent.CancellationException}, and writes
     * nothing more.
     */
    default boolean isCancelled() {
        return false;
    }
}
