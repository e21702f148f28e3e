package org.fieldfuse.mqtt.internal.team;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.mqtt.internal.message.AgentStatus;
import org.fieldfuse.mqtt.internal.message.InvalidMessageException;
import org.fieldfuse.mqtt.internal.message.TeamMessage;

/** The other agents, by their latest status. One is dead if the broker says so, or if it has long been silent. */
public final class Roster {
    /** In milliseconds: three heartbeats. */
    static final long PATIENCE = 30_000;

    private final SortedMap<Integer, Peer> peers = new TreeMap<>();
    private final Map<Integer, TeamMessage.Gone> gone = new HashMap<>();
    private final LongSupplier clock;

    /** An agent, and when its status was {@code heard}. */
    public record Peer(int id, String name, TeamMessage.Status status, long heard) {
        public AgentStatus agentStatus() {
            return status.agentStatus();
        }
    }

    Roster(LongSupplier clock) {
        this.clock = clock;
    }

    /** Says whether the agent has connected anew, and so may have missed messages. */
    boolean note(int id, String name, TeamMessage.Status status) {
        Peer known = peers.get(id);
        InvalidMessageException.unless(known != null || peers.size() < Limits.AGENTS, "the team is too large");
        if (known != null && status.serial() < known.status().serial()) {
            return false;
        }
        peers.put(id, new Peer(id, name, status, clock.getAsLong()));
        return known == null || status.session() > known.status().session();
    }

    void note(int id, TeamMessage.Gone notice) {
        InvalidMessageException.unless(gone.containsKey(id) || gone.size() < Limits.AGENTS, "the team is too large");
        gone.merge(id, notice, (old, next) -> next.session() > old.session()
                || next.session() == old.session() && next.orderly() ? next : old);
    }

    /** By id. */
    public Collection<Peer> all() {
        return Collections.unmodifiableCollection(peers.values());
    }

    /** Null unless it is known, and lives. */
    Peer living(int id) {
        Peer peer = peers.get(id);
        return peer != null && isAlive(peer) ? peer : null;
    }

    Stream<Peer> living() {
        return peers.values().stream().filter(this::isAlive);
    }

    public boolean isAlive(Peer peer) {
        TeamMessage.Gone notice = gone.get(peer.id());
        return clock.getAsLong() - peer.heard() < PATIENCE
                && (notice == null || notice.session() < peer.status().session());
    }

    /** Whether it has exited in good order, and left its summaries with the broker. */
    public boolean hasLeft(Peer peer) {
        TeamMessage.Gone notice = gone.get(peer.id());
        return notice != null && notice.orderly() && notice.session() >= peer.status().session();
    }

    /** Empty for none. */
    String name(int id) {
        return peers.containsKey(id) ? peers.get(id).name() : "";
    }

    /** The next living agents after an owner, in the ring of ids. This agent, {@code self}, is one of the ring. */
    List<Integer> holders(int owner, int self, int count) {
        return count == 0 ? List.of() : Stream.concat(living().map(Peer::id), Stream.of(self))
                .filter(id -> id != owner).sorted(Comparator.comparingInt(id -> (id - owner) & Integer.MAX_VALUE))
                .limit(count).toList();
    }
}
