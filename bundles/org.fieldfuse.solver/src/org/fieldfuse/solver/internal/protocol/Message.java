package org.fieldfuse.solver.internal.protocol;

import java.util.List;

import org.fieldfuse.solver.internal.summary.SupportSet;

/** All that one agent can learn of another. No message holds a raw reading. */
public sealed interface Message {
    /** Sender, kind, area and length. */
    int HEADER_BYTES = 16;

    int from();

    /** The size when packed as 4-byte integers and 8-byte reals. */
    default long bytes() {
        return HEADER_BYTES;
    }

    /** A message with a summary in it. */
    sealed interface Carrier extends Message {
        SummaryPacket packet();

        @Override
        default long bytes() {
            return HEADER_BYTES + packet().bytes();
        }
    }

    /** To an area: the sender is about to leave it. */
    record Leaving(int from, int area) implements Message {
    }

    /** To an area: the sender has arrived in it. */
    record Entering(int from, int area) implements Message {
    }

    /** An answer to either: the sender stays in the area, and has its support set. */
    record Here(int from, int area) implements Message {
    }

    /** An answer to {@link Entering}: the sender is elsewhere, and has a backup for the area. */
    record Holding(int from, int area) implements Message {
    }

    /** Asks for a backup, which the receiver then no longer holds. */
    record Retrieve(int from, int area) implements Message {
    }

    /** Asks for an area's support set. */
    record SupportRequest(int from, int area) implements Message {
    }

    /** The answer to {@link SupportRequest}. */
    record SupportReply(int from, int area, SupportSet support) implements Message {
        @Override
        public long bytes() {
            return HEADER_BYTES + support.bytes();
        }
    }

    /** The receiver takes over a summary from an agent that leaves. */
    record HandOver(int from, SummaryPacket packet) implements Carrier {
    }

    /** The answer to {@link Retrieve}. */
    record Backup(int from, SummaryPacket packet) implements Carrier {
    }

    /**
     * A copy, which counts only if the sender fails.
     *
     * @param holders all who get this copy; the first of them alive takes over
     */
    record Replica(int from, SummaryPacket packet, List<Integer> holders) implements Carrier {
    }

    /** The sender's replica for this area is no longer needed. */
    record Release(int from, int area) implements Message {
    }

    /** To the team, at prediction time. */
    record Share(int from, SummaryPacket packet) implements Carrier {
    }

    /** From the transport: this agent is gone. */
    record Failed(int from) implements Message {
    }
}
