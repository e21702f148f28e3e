package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.protocol.DisjointSummaries;
import org.fieldfuse.solver.internal.protocol.Requests;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.design.TeamAreas;

/** Gathers the team's summaries for a map. At every moment it counts each reading once at most. */
public final class SummaryCollector {
    private final TeamNode node;
    private final TeamAreas areas;
    private final DisjointSummaries gathered = new DisjointSummaries();
    private final Requests requests;
    private final LeftSummaries left;

    SummaryCollector(TeamNode node) {
        this.node = node;
        areas = node.context.deployment().areas();
        requests = new Requests(node);
        left = new LeftSummaries(node);
    }

    /** Asks for what the team has of some areas and this lacks, and says whether any such thing may come. */
    public boolean ask(IntPredicate wanted, double present) {
        if (!node.isUp()) {
            return true;
        }
        gathered.removeIf(packet -> areas.isRetired(packet.area(), present));
        boolean lacks = false;
        List<Roster.Peer> gone = new ArrayList<>();
        for (Roster.Peer peer : node.roster.all()) {
            List<SummaryId> missing = missing(peer.agentStatus().offered(), present).filter(label ->
                    wanted.test(label.area())).toList();
            if (node.roster.isAlive(peer)) {
                requests.ask(peer.id(), missing);
                lacks |= !missing.isEmpty();
            } else if (!missing.isEmpty()) {
                gone.add(peer);
            }
        }
        return left.ask(gone) || lacks;
    }

    /** Those of some summaries that a map of the present needs, and this does not count. */
    Stream<SummaryId> missing(List<SummaryId> labels, double present) {
        return labels.stream().filter(label -> areas.inWindow(label.area(), present) >= 0 && !gathered.covers(label));
    }

    /** The readings of a summary that are not counted. Of a sum, only what starts as it does can be told. */
    long lacking(SummaryId label) {
        return label.readings() - gathered.in(label.area()).stream().filter(packet -> packet.blocks()
                .contains(label.first()))
                .mapToLong(SummaryPacket::readings).sum();
    }

    /** By area, in an order that does not depend on when they came. */
    public List<SummaryPacket> packets() {
        return gathered.packets();
    }

    List<SummaryPacket> in(int area) {
        return gathered.in(area);
    }

    /** How many readings they count. */
    public long readings() {
        return gathered.readings();
    }

    /** Returns the others of its area if it brought anything new, and otherwise none. */
    List<SummaryPacket> add(int from, SummaryPacket packet) {
        requests.answered(from, packet);
        return gathered.add(packet) ? gathered.in(packet.area()).stream().filter(other -> other != packet).toList()
                : List.of();
    }

    void onLeft(String topic) {
        left.arrived(topic);
    }

    /** What was asked of an agent may have been lost. */
    void forget(int peer) {
        requests.forget(peer);
        left.forget(peer);
    }
}
