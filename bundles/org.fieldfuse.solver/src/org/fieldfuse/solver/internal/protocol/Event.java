package org.fieldfuse.solver.internal.protocol;

import java.util.Locale;

/**
 * Something that an agent did.
 *
 * @param peer the other agent concerned, or -1
 * @param bytes the size of the summary, support set or readings that moved
 */
public record Event(int step, int agent, Kind kind, int area, int peer, long bytes) {
    /** The kinds of event, in the order in which they are listed within a step. */
    public enum Kind {
        FAIL, LOSE, PROMOTE, SUMMARISE, LEAVE, HAND_OVER, BACKUP, ENTER, TRANSFER, RETRIEVE, CONSTRUCT, GET_SUPPORT,
        REPLICATE, SHARE, SEND_READINGS;

        /** As written in events.csv. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
