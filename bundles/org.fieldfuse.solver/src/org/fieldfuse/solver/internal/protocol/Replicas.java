package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One agent's part in replication. Each summary has one owner, and only the owner's counts. Its copies go to the next
 * r − 1 living agents, and when the owner fails the first of those that lives becomes the owner. So any r − 1 failures,
 * even at once, lose nothing that had been summarised, and nothing counts twice.
 */
final class Replicas {
    private final Agent.Setup self;
    private final BitSet failed = new BitSet();
    /** Others' summaries, by owner and then area. */
    private final SortedMap<Integer, SortedMap<Integer, Message.Replica>> kept = new TreeMap<>();
    /** The copies of this agent's summaries that others have, by area. */
    private final SortedMap<Integer, Message.Replica> sent = new TreeMap<>();

    Replicas(Agent.Setup self) {
        this.self = self;
    }

    int size() {
        return kept.values().stream().mapToInt(Map::size).sum();
    }

    void receive(Message message) {
        if (message instanceof Message.Replica replica) {
            keptFor(message.from()).put(replica.packet().area(), replica);
        } else if (message instanceof Message.Release release) {
            keptFor(message.from()).remove(release.area());
        } else if (message instanceof Message.Failed) {
            failed.set(message.from());
        }
    }

    /** Drops the copies of failed agents' summaries, and returns those that this agent now owns. */
    List<SummaryPacket> orphans() {
        List<SummaryPacket> inherited = new ArrayList<>();
        for (int owner : kept.keySet().stream().filter(failed::get).toList()) {
            for (Message.Replica replica : kept.remove(owner).values()) {
                if (replica.holders().stream().filter(k -> !failed.get(k)).findFirst().orElseThrow() == self.id()) {
                    inherited.add(replica.packet());
                    self.journal().event(self.id(), Event.Kind.PROMOTE, replica.packet().area(), owner, 0);
                }
            }
        }
        return inherited;
    }

    /** Brings the copies in line with what this agent holds, and with who lives. */
    void update(Map<Integer, SummaryPacket> holdings) {
        List<Integer> holders = IntStream.range(1, self.teamSize()).map(i -> (self.id() + i) % self.teamSize())
                .filter(agent -> !failed.get(agent)).limit(self.rules().replication() - 1L).boxed().toList();
        for (int area : sent.keySet().stream().filter(a -> !holdings.containsKey(a)).toList()) {
            sent.remove(area).holders().stream().filter(holder -> !failed.get(holder))
                    .forEach(holder -> self.transport().send(holder, new Message.Release(self.id(), area)));
        }
        holdings.forEach((area, packet) -> {
            Message.Replica last = sent.get(area);
            if (last == null || last.packet() != packet || !last.holders().equals(holders)) {
                Message.Replica replica = new Message.Replica(self.id(), packet, holders);
                sent.put(area, replica);
                for (int holder : holders) {
                    self.transport().send(holder, replica);
                    self.journal().event(self.id(), Event.Kind.REPLICATE, area, holder, replica.bytes());
                }
            }
        });
    }

    private Map<Integer, Message.Replica> keptFor(int owner) {
        return kept.computeIfAbsent(owner, o -> new TreeMap<>());
    }
}
