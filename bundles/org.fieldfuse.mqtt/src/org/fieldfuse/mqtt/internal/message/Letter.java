package org.fieldfuse.mqtt.internal.message;

import java.util.List;

import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Parcel;

/** What goes between the processes of a team. None holds a reading or its place. */
public sealed interface Letter {
    /**
     * To all, retained.
     *
     * @param session grows with each connection of the agent
     * @param serial grows with each status of the agent
     */
    record Status(long session, long serial, Standing standing) implements Letter {
    }

    /** To all, retained: a connection has ended. Unless it is {@code orderly}, the broker sends it as a last will. */
    record Gone(long session, boolean orderly) implements Letter {
    }

    /**
     * A summary changes hands.
     *
     * @param sequence counts the deliveries from this sender to this receiver, from 1
     * @param retrieved whether the receiver asked for it
     */
    record Delivery(long sequence, boolean retrieved, Parcel parcel) implements Letter {
    }

    /** A delivery is on the receiver's disk, and on those of its keepers. */
    record Receipt(long sequence) implements Letter {
    }

    /** Asks for the delivery of a backup. */
    record Retrieve(int area) implements Letter {
    }

    /** Asks for copies of the summaries that count these blocks. */
    record Fetch(List<BlockId> blocks) implements Letter {
    }

    /** A copy of a summary that the sender had at its status {@code serial}. */
    record Share(long serial, Parcel parcel) implements Letter {
    }

    /** To watchers: what the sender has done. */
    record Report(List<Deed> deeds) implements Letter {
    }

    /** One event of a report. The area and the peer are -1 where there is none. */
    record Deed(String event, int area, int peer, long bytes) {
    }
}
