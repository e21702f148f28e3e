package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.DisjointSummaries;
import org.fieldfuse.solver.internal.protocol.Requests;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.TeamAreas;

/** Gathers the team's summaries for a map. At every moment it counts each reading once at most. */
public final class SummaryCollector {
    private final TeamNode node;
    private final TeamAreas areas;
    private final DisjointSummaries gathered = new DisjointSummaries();
    private final Requests requests;
    private final LeftSummaries left;
    /** A time in each interval that is to be mapped besides the present's. */
    private double[] moments = new double[0];
    private Catalogues catalogues;
    private IntPredicate isNeeded = area -> true;
    /** Whether any of the moments has retired. */
    private boolean looksBack;

    SummaryCollector(TeamNode node) {
        this.node = node;
        areas = node.context.deployment().areas();
        requests = new Requests(node);
        left = new LeftSummaries(node);
        catalogues = new Catalogues(node, 0, -1);
    }

    /** Makes it gather what maps of these times need too, from the agents' archives once they have retired. */
    public void mapAlso(double[] times) {
        if (times.length > 0 && node.context.deployment().archives()) {
            moments = areas.onePerInterval(times);
            catalogues = new Catalogues(node, areas.around(moments[0])[0],
                    areas.around(moments[moments.length - 1])[1]);
        }
    }

    /** Asks for what the team has of some areas and this lacks, and says whether any such thing may come. */
    public boolean ask(IntPredicate wanted, double present) {
        if (!node.isUp()) {
            return true;
        }
        moveTo(present);
        boolean lacks = false;
        List<Roster.Peer> gone = new ArrayList<>();
        for (Roster.Peer peer : node.roster.all()) {
            List<SummaryId> missing = missing(peer).filter(label -> wanted.test(label.area())).toList();
            boolean isWhole = missing.isEmpty() && !lacksCatalogue(peer);
            if (node.roster.isAlive(peer)) {
                requests.ask(peer.id(), missing);
                if (lacksCatalogue(peer)) {
                    catalogues.ask(peer);
                }
                lacks |= !isWhole;
            } else if (!isWhole) {
                gone.add(peer);
            }
        }
        return left.ask(gone) || lacks;
    }

    /** Decides which areas are needed, and lets go of those that can never be again. */
    void moveTo(double present) {
        isNeeded = areas.needed(moments, present);
        looksBack = moments.length > 0 && areas.hasRetired(moments[0], present);
        gathered.removeIf(packet -> areas.isRetired(packet.area(), present) && !catalogues.concerns(packet.area()),
                packet -> { });
    }

    /** The needed summaries that an agent had at this status, or has archived, and that this does not count. */
    Stream<SummaryId> missing(Roster.Peer peer) {
        return Stream.concat(peer.agentStatus().offered().stream(), catalogues.labels(peer.id()).stream())
                .filter(label -> isNeeded.test(label.area()) && !gathered.covers(label));
    }

    boolean lacksCatalogue(Roster.Peer peer) {
        return looksBack && !catalogues.has(peer);
    }

    void onCatalogue(int from, TeamMessage.Catalogue catalogue) {
        catalogues.take(from, catalogue);
    }

    /** The readings of a summary that are not counted, at most: a part is known by the first block alone. */
    long lacking(SummaryId label) {
        return label.readings() - gathered.in(label.area()).stream().filter(packet -> packet.blocks()
                .contains(label.first()))
                .mapToLong(SummaryPacket::readings).sum();
    }

    /** Those that are needed, by area, in an order that does not depend on when they came. */
    public List<SummaryPacket> packets() {
        return gathered.packets().stream().filter(packet -> isNeeded.test(packet.area()) && !hasCopy(packet)).toList();
    }

    /** Whether it counts readings of an agent that is a copy of another. */
    private boolean hasCopy(SummaryPacket packet) {
        Set<Integer> copies = node.roster.members().copies().keySet();
        return !copies.isEmpty() && packet.blocks().runs().stream().anyMatch(run -> copies.contains(run.agent()));
    }

    List<SummaryPacket> in(int area) {
        return gathered.in(area);
    }

    /** How many readings they count. */
    public long readings() {
        return areas.time() < 0 && node.roster.members().copies().isEmpty() ? gathered.readings()
                : packets().stream().mapToLong(SummaryPacket::readings).sum();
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
