package org.fieldfuse.mqtt.internal.team;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.AgentStatus;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Statuses;

/** The other agents, by their latest status. One is dead if the broker says so, or if it has long been silent. */
public final class Roster {
    /** In milliseconds: three heartbeats. */
    static final long PATIENCE = 30_000;

    private final SortedMap<Integer, Peer> peers = new TreeMap<>();
    private final Map<Integer, TeamMessage.Gone> gone = new HashMap<>();
    private final Statuses statuses = new Statuses();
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
        update(id);
        return known == null || status.session() > known.status().session();
    }

    void note(int id, TeamMessage.Gone notice) {
        InvalidMessageException.unless(gone.containsKey(id) || gone.size() < Limits.AGENTS, "the team is too large");
        gone.merge(id, notice, (old, next) -> next.session() > old.session()
                || next.session() == old.session() && next.orderly() ? next : old);
        update(id);
    }

    /** On a slow link a status can be late, and any other message shows as well that its sender lives. */
    void hear(int id) {
        peers.computeIfPresent(id, (key, peer) -> new Peer(id, peer.name(), peer.status(), clock.getAsLong()));
        if (statuses.of(id) == null) {
            update(id);
        }
    }

    void buryTheSilent() {
        peers.values().stream().filter(peer -> !isAlive(peer)).forEach(peer -> statuses.remove(peer.id()));
    }

    Statuses statuses() {
        return statuses;
    }

    /** The latest time that any agent has read at, or NaN. */
    double present() {
        return peers.values().stream().mapToDouble(peer -> peer.status().condition().present())
                .filter(Double::isFinite).max().orElse(Double.NaN);
    }

    private void update(int id) {
        Peer peer = peers.get(id);
        if (peer != null && isAlive(peer)) {
            statuses.put(id, peer.status().serial(), peer.agentStatus());
        } else {
            statuses.remove(id);
        }
    }

    /** By id. */
    public Collection<Peer> all() {
        return Collections.unmodifiableCollection(peers.values());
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

    /** How many agents have said goodbye, and have no status here. A broker whose queue is full drops retained ones. */
    public long unheard() {
        return gone.entrySet().stream().filter(notice -> notice.getValue().orderly()
                && !peers.containsKey(notice.getKey())).count();
    }

    /** Empty for none. */
    String name(int id) {
        return peers.containsKey(id) ? peers.get(id).name() : "";
    }
}
