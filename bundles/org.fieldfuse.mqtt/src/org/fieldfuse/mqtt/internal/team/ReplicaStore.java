package org.fieldfuse.mqtt.internal.team;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

import org.fieldfuse.mqtt.internal.message.AgentStatus;
import org.fieldfuse.mqtt.internal.message.SummaryId;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/**
 * The replicas that an agent keeps of others' summaries. They are never added to anything. While their owner is dead
 * they are offered in its place, so an owner that was only away can come back, and nothing counts twice.
 */
final class ReplicaStore {
    private final TeamNode node;
    private final int copies;
    private final SortedMap<Integer, DisjointSummaries> replicas = new TreeMap<>();
    private final Requests requests;

    ReplicaStore(TeamNode node, int replication, Map<Integer, List<SummaryPacket>> stored) {
        this.node = node;
        copies = replication - 1;
        requests = new Requests(node);
        stored.forEach((owner, packets) -> packets.forEach(replicasOf(owner)::add));
    }

    Requests requests() {
        return requests;
    }

    /** By owner. */
    Map<Integer, List<SummaryPacket>> state() {
        Map<Integer, List<SummaryPacket>> state = new TreeMap<>();
        replicas.forEach((owner, replicasOf) -> state.put(owner, replicasOf.packets()));
        state.values().removeIf(List::isEmpty);
        return state;
    }

    /** Those of dead owners. */
    List<SummaryPacket> adopted() {
        return replicas.entrySet().stream().filter(entry -> node.roster.living(entry.getKey()) == null)
                .flatMap(entry -> entry.getValue().packets().stream()).toList();
    }

    /** The summaries of living owners that it has a copy of. */
    List<AgentStatus.Copy> listed() {
        return replicas.keySet().stream().map(node.roster::living).filter(Objects::nonNull)
                .flatMap(owner -> owner.agentStatus().replicated().stream().filter(replicas.get(owner.id())::covers)
                        .map(label -> new AgentStatus.Copy(owner.id(), label))).toList();
    }

    /** Whether every replica holder of an owner says that it has these. */
    boolean areKept(int owner, List<SummaryId> labels) {
        return holders(owner).stream().allMatch(replicaStore -> replicaStore != node.id && labels.stream().allMatch(
                label -> node.roster.living(replicaStore).agentStatus().copies().contains(new AgentStatus.Copy(owner,
                label))));
    }

    void ask() {
        for (Roster.Peer owner : copies == 0 ? List.<Roster.Peer>of() : node.roster.living().toList()) {
            if (holdsReplicasOf(owner.id())) {
                requests.ask(owner.id(), owner.agentStatus().replicated().stream()
                        .filter(label -> !replicasOf(owner.id()).covers(label)).toList());
            }
        }
    }

    /** Says whether the copy was kept. One that is newer than its owner's status is not: that would prune it. */
    boolean accept(int from, TeamMessage.Share share) {
        Roster.Peer owner = node.roster.living(from);
        if (owner == null || owner.status().serial() < share.serial() || !holdsReplicasOf(from)) {
            return false;
        }
        Set<BlockId> blocks = new HashSet<>(share.packet().blocks());
        requests.answered(from, share.packet());
        return owner.agentStatus().replicated().stream().anyMatch(label -> blocks.contains(label.first()))
                && replicasOf(from).add(share.packet());
    }

    /** Drops the copies that nobody can need, and says whether there were any. */
    boolean prune() {
        boolean changed = false;
        for (Roster.Peer owner : replicas.keySet().stream().map(node.roster::living).filter(Objects::nonNull)
                .toList()) {
            DisjointSummaries replicasOf = replicas.get(owner.id());
            List<SummaryId> listed = owner.agentStatus().replicated();
            boolean relieved = !holdsReplicasOf(owner.id()) && areKept(owner.id(), listed);
            // A copy that its owner no longer lists may be part of a sum that has not been copied yet.
            changed |= replicasOf.removeIf(copy -> relieved || listed.stream()
                    .filter(label -> label.area() == copy.area())
                    .allMatch(label -> replicasOf.covers(label) && !copy.equals(replicasOf.counting(label.first()))));
            if (relieved) {
                replicas.remove(owner.id());
            }
        }
        return changed;
    }

    private boolean holdsReplicasOf(int owner) {
        return holders(owner).contains(node.id);
    }

    private List<Integer> holders(int owner) {
        return node.roster.holders(owner, node.id, copies);
    }

    private DisjointSummaries replicasOf(int owner) {
        return replicas.computeIfAbsent(owner, key -> new DisjointSummaries());
    }
}
