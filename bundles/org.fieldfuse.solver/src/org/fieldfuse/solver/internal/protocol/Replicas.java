package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The copies that an agent keeps of the summaries of the r − 1 living agents before it. They are never added to
 * anything. While their owner is dead they are offered in its place, so an owner that was only away can come back, and
 * nothing counts twice.
 */
final class Replicas {
    private final Agent.Setup self;
    private final Statuses team;
    private final int copies;
    private final Requests requests;
    private final SortedMap<Integer, DisjointSummaries> byOwner = new TreeMap<>();
    /** By owner, when its open block was last copied. */
    private final Map<Integer, Long> draftsCopied = new HashMap<>();
    private final Set<Integer> mourned = new HashSet<>();

    Replicas(Agent.Setup self, Map<Integer, List<SummaryPacket>> stored) {
        this.self = self;
        team = self.transport().team();
        copies = self.rules().replication() - 1;
        requests = new Requests(self.transport());
        stored.forEach((owner, packets) -> packets.forEach(of(owner)::add));
    }

    /** By owner. */
    Map<Integer, List<SummaryPacket>> state() {
        Map<Integer, List<SummaryPacket>> state = new TreeMap<>();
        byOwner.forEach((owner, kept) -> state.put(owner, kept.packets()));
        state.values().removeIf(List::isEmpty);
        return state;
    }

    /** Those of dead owners. */
    List<SummaryPacket> adopted() {
        return byOwner.entrySet().stream().filter(entry -> team.of(entry.getKey()) == null)
                .flatMap(entry -> entry.getValue().packets().stream()).toList();
    }

    /** What it has of living owners: their closed summaries by their own names, and its copies that are out of date. */
    List<AgentStatus.Copy> listed() {
        List<AgentStatus.Copy> listed = new ArrayList<>();
        byOwner.forEach((owner, kept) -> {
            AgentStatus status = team.of(owner);
            for (SummaryId label : status == null ? List.<SummaryId>of() : status.done() ? status.offered()
                    : status.held()) {
                (kept.covers(label) ? Stream.of(label) : kept.in(label.area()).stream().map(SummaryPacket::id))
                        .forEach(copy -> listed.add(new AgentStatus.Copy(owner, copy)));
            }
        });
        return listed;
    }

    /** Whether every replica holder of an owner says that it has one of these. */
    boolean isKept(int owner, Set<SummaryId> labels) {
        return team.after(owner, copies).stream().allMatch(holder -> team.of(holder).copies().stream()
                .anyMatch(copy -> copy.owner() == owner && labels.contains(copy.label())));
    }

    /** An open block changes with each reading, so it is copied twice in the time whose readings may be lost. */
    void ask() {
        for (int owner : team.before(self.id(), copies)) {
            AgentStatus status = team.of(owner);
            long pause = self.rules().copyMilliseconds() / 2;
            boolean isDue = status.done() || self.transport().now() - draftsCopied.getOrDefault(owner, -pause) >= pause;
            requests.ask(owner, (isDue ? status.offered() : status.held()).stream()
                    .filter(label -> !of(owner).covers(label)).toList());
        }
    }

    /** Says whether the copy was kept. One that is newer than its owner's status is not: that would prune it. */
    boolean accept(int from, Message.Share share) {
        AgentStatus owner = team.of(from);
        if (owner == null || team.serial(from) < share.serial() || !isHolderFor(from)) {
            return false;
        }
        SummaryPacket packet = share.packet();
        requests.answered(from, packet);
        if (owner.offered().stream().noneMatch(label -> packet.blocks().contains(label.first())) || !of(from)
                .add(packet)) {
            return false;
        }
        if (owner.draft() != null && packet.blocks().contains(owner.draft().first())) {
            draftsCopied.put(from, self.transport().now());
        }
        self.journal().event(from, Event.Kind.REPLICATE, packet.area(), self.id(), share.bytes());
        return true;
    }

    /** Drops the copies that nobody can need, and says whether there were any. Each is shown to the archive first. */
    boolean prune(IntPredicate isRetired, Consumer<SummaryPacket> archive) {
        boolean changed = false;
        for (int owner : List.copyOf(byOwner.keySet())) {
            DisjointSummaries kept = byOwner.get(owner);
            AgentStatus status = team.of(owner);
            if (status == null) {
                changed |= kept.removeIf(copy -> isRetired.test(copy.area()), archive);
                if (mourned.add(owner)) {
                    kept.packets().forEach(copy -> self.journal().event(self.id(), Event.Kind.PROMOTE, copy.area(),
                    owner, 0));
                }
                continue;
            }
            mourned.remove(owner);
            if (!isHolderFor(owner) && status.held().stream().allMatch(label -> isKept(owner, Set.of(label)))) {
                changed |= byOwner.remove(owner).readings() > 0;
                continue;
            }
            // A copy that its owner no longer lists may be part of a sum that has not been copied yet.
            Map<Integer, List<SummaryId>> listed = status.offered().stream()
                    .collect(Collectors.groupingBy(SummaryId::area));
            changed |= kept.removeIf(copy -> listed.getOrDefault(copy.area(), List.of()).stream()
                    .allMatch(label -> kept.covers(label) && !copy.covers(label)), archive);
        }
        return changed;
    }

    void forget(int peer) {
        requests.forget(peer);
    }

    private boolean isHolderFor(int owner) {
        return team.before(self.id(), copies).contains(owner);
    }

    private DisjointSummaries of(int owner) {
        return byOwner.computeIfAbsent(owner, key -> new DisjointSummaries());
    }
}
