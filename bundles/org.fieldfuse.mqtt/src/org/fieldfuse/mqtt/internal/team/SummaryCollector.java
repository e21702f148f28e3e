package org.fieldfuse.mqtt.internal.team;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

import org.fieldfuse.mqtt.internal.message.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/** Gathers the team's summaries for a map. At every moment it counts each reading once at most. */
public final class SummaryCollector {
    private final TeamNode node;
    private final DisjointSummaries replicasOf = new DisjointSummaries();
    private final Requests requests;

    SummaryCollector(TeamNode node) {
        this.node = node;
        requests = new Requests(node);
    }

    /** Asks the living for what they have of some areas and this lacks, and says whether there is any such thing. */
    public boolean ask(IntPredicate areas) {
        boolean lacks = !node.isJoined();
        for (Roster.Peer peer : lacks ? List.<Roster.Peer>of() : node.roster.living().toList()) {
            List<SummaryId> wanted = peer.agentStatus().offered().stream()
                    .filter(label -> areas.test(label.area()) && !replicasOf.covers(label)).toList();
            requests.ask(peer.id(), wanted);
            lacks |= !wanted.isEmpty();
        }
        return lacks;
    }

    /** In an order that does not depend on when they came. */
    public List<SummaryPacket> packets() {
        return replicasOf.packets().stream().sorted(Comparator.comparingInt(SummaryPacket::area)
                .thenComparingInt(packet -> packet.blocks().get(0).agent())
                .thenComparingInt(packet -> packet.blocks().get(0).sequence())).toList();
    }

    /** How many readings they count. */
    public long readings() {
        return replicasOf.readings();
    }

    void add(int from, SummaryPacket packet) {
        replicasOf.add(packet);
        requests.answered(from, packet);
    }

    Requests requests() {
        return requests;
    }
}
