package org.fieldfuse.solver.internal.protocol;

import java.util.List;

/** What one agent sends another. A summary of fewer readings than support points gives them away. */
public interface Message {
    /** Sender, kind, area and length. */
    int HEADER_BYTES = 16;

    /** The size in a simulation. */
    default long bytes() {
        return HEADER_BYTES;
    }

    /**
     * A summary changes hands.
     *
     * @param sequence counts the deliveries from this sender to this receiver, from 1
     * @param retrieved whether the receiver asked for it
     * @param packet null if the transport has left it out, for the receiver to fetch
     */
    record Delivery(long sequence, boolean retrieved, SummaryId label, SummaryPacket packet) implements Message {
        public Delivery(long sequence, boolean retrieved, SummaryPacket packet) {
            this(sequence, retrieved, packet.id(), packet);
        }

        @Override
        public long bytes() {
            return HEADER_BYTES + packet.bytes();
        }
    }

    /** A delivery is on the receiver's disk, and on those of its replica holders. */
    record Receipt(long sequence) implements Message {
    }

    /** Asks for the delivery of a backup. */
    record Retrieve(int area) implements Message {
    }

    /**
     * Asks for copies of the summaries that count these blocks.
     *
     * @param had summaries of their areas that the asker has, and that need not be sent again
     */
    record Fetch(List<BlockId> blocks, List<SummaryId> had) implements Message {
    }

    /** A copy of a summary that the sender had at its status {@code serial}, or since. */
    record Share(long serial, SummaryPacket packet) implements Message {
        @Override
        public long bytes() {
            return HEADER_BYTES + packet.bytes();
        }
    }
}
