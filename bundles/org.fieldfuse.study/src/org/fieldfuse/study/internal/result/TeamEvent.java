package org.fieldfuse.study.internal.result;

import org.fieldfuse.study.result.Trial;

/**
 * Something that an agent did.
 *
 * @param step in a live team, the seconds since the watch began
 * @param area -1 if there is none
 * @param peer the other agent concerned, or empty
 */
public record TeamEvent(int step, String agent, EventKind kind, int area, String peer, long bytes) {
    /** With the trial that it happened in. */
    public record InTrial(Trial trial, TeamEvent event) {
    }
}
