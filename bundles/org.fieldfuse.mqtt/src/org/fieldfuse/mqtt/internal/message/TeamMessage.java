package org.fieldfuse.mqtt.internal.message;

import java.util.List;

import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/** What goes between the processes of a team. None holds a reading or its place. */
public sealed interface TeamMessage {
    /**
     * To all, retained.
     *
     * @param session grows with each connection of the agent
     * @param serial grows with each status of the agent
     */
    record Status(long session, long serial, AgentStatus agentStatus) implements TeamMessage {
    }

    /** To all, retained: a connection has ended. Unless it is {@code orderly}, the broker sends it as a last will. */
    record Gone(long session, boolean orderly) implements TeamMessage {
    }

    /**
     * A summary changes hands.
     *
     * @param sequence counts the deliveries from this sender to this receiver, from 1
     * @param retrieved whether the receiver asked for it
     */
    record Delivery(long sequence, boolean retrieved, SummaryPacket packet) implements TeamMessage {
    }

    /** A delivery is on the receiver's disk, and on those of its replica holders. */
    record Receipt(long sequence) implements TeamMessage {
    }

    /** Asks for the delivery of a backup. */
    record Retrieve(int area) implements TeamMessage {
    }

    /** Asks for copies of the summaries that count these blocks. */
    record Fetch(List<BlockId> blocks) implements TeamMessage {
    }

    /** A copy of a summary that the sender had at its status {@code serial}. */
    record Share(long serial, SummaryPacket packet) implements TeamMessage {
    }

    /** To watchers: what the sender has done. */
    record Report(List<ReportedEvent> events) implements TeamMessage {
    }

    /** One event of a report. The area and the peer are -1 where there is none. */
    record ReportedEvent(String event, int area, int peer, long bytes) {
    }
}
