package org.fieldfuse.solver.internal.protocol;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a {@link LazyAgent} must remember.
 *
 * @param readings how many it has taken
 * @param blockCounts by area, the count that its next block there gets
 * @param open null before the first reading
 * @param holdings one for each area at most
 * @param received the sequence number of the last delivery from each other agent
 * @param replicas by owner
 */
public record AgentState(long readings, int blocksOpened, Map<Integer, Integer> blockCounts, KeptBlock open,
        List<SummaryPacket> holdings, Outbox.State outbox, Map<Integer, Long> received, Map<Integer,
                List<SummaryPacket>> replicas) {
    public static final AgentState INITIAL = new AgentState(0, 0, Map.of(), null, List.of(),
            new Outbox.State(List.of(), Map.of()), Map.of(), Map.of());

    /** Every summary in it. */
    public Stream<SummaryPacket> packets() {
        return Stream.of(holdings.stream(), outbox.waiting().stream().map(outgoing -> outgoing.delivery().packet()),
                replicas.values().stream().flatMap(List::stream)).flatMap(packets -> packets);
    }
}
