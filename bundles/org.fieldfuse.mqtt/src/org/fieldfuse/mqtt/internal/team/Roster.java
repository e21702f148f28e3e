package org.fieldfuse.mqtt.internal.team;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.mqtt.internal.message.Envelope;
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
    private final Members members = new Members();
    private final LongSupplier clock;

    /**
     * An agent, and when its status was {@code heard}.
     *
     * @param isCurrent false if that is of an earlier version. Only what the agent left with the broker then counts
     */
    public record Peer(int id, String name, TeamMessage.Status status, long heard, boolean isCurrent) {
        public AgentStatus agentStatus() {
            return status.agentStatus();
        }
    }

    Roster(LongSupplier clock) {
        this.clock = clock;
    }

    /** Says whether the agent has connected anew, and so may have missed messages. */
    boolean note(Envelope envelope, TeamMessage.Status status) {
        int id = envelope.from();
        Peer known = peers.get(id);
        if (known != null && status.serial() < known.status().serial()) {
            return false;
        }
        Peer peer = new Peer(id, envelope.name(), status, clock.getAsLong(), envelope.isCurrent());
        members.hear(member(peer));
        peers.put(id, peer);
        update(id);
        return known == null || status.session() > known.status().session();
    }

    void note(Envelope envelope, TeamMessage.Gone notice) {
        int id = envelope.from();
        InvalidMessageException.unless(gone.containsKey(id) || gone.size() < Limits.AGENTS, "the team is too large");
        gone.merge(id, notice, (old, next) -> next.session() > old.session()
                || next.session() == old.session() && next.orderly() ? next : old);
        if (peers.containsKey(id)) {
            members.remember(member(peers.get(id)));
        } else if (notice.orderly() && members.get(id) == null) {
            // A broker whose queue is full drops retained statuses.
            members.remember(new TeamMessage.Member(id, envelope.name(), 0, 0, TeamMessage.Stage.READING));
        }
        update(id);
    }

    /** A status says more than a notice does, unless it is older. */
    void note(TeamMessage.Member member) {
        members.hear(member);
        Optional.ofNullable(peers.get(member.id())).map(this::member).ifPresent(members::remember);
    }

    private TeamMessage.Member member(Peer peer) {
        return new TeamMessage.Member(peer.id(), peer.name(), 0, peer.agentStatus().readings(),
                isFinished(peer) ? TeamMessage.Stage.FINISHED : TeamMessage.Stage.READING);
    }

    Members members() {
        return members;
    }

    /** On a slow link a status can be late, and any other message shows as well that its sender lives. */
    void hear(int id) {
        peers.computeIfPresent(id, (key, peer) -> new Peer(id, peer.name(), peer.status(), clock.getAsLong(),
                peer.isCurrent()));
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
        return all().stream().mapToDouble(peer -> peer.status().condition().present())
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

    Peer peer(int id) {
        return peers.get(id);
    }

    /** By id, without copies. */
    public List<Peer> all() {
        return peers.values().stream().filter(peer -> !members.isCopy(peer.id())).toList();
    }

    public boolean isAlive(Peer peer) {
        TeamMessage.Gone notice = gone.get(peer.id());
        return peer.isCurrent() && !members.isCopy(peer.id()) && clock.getAsLong() - peer.heard() < PATIENCE
                && (notice == null || notice.session() < peer.status().session());
    }

    /** Whether it has exited in good order, and left its summaries with the broker. */
    public boolean hasLeft(Peer peer) {
        TeamMessage.Gone notice = gone.get(peer.id());
        return notice != null && notice.orderly() && notice.session() >= peer.status().session();
    }

    /** Whether its count of readings is final. */
    boolean isFinished(Peer peer) {
        return peer.agentStatus().done() || hasLeft(peer);
    }

    /** Empty for none. */
    String name(int id) {
        return peers.containsKey(id) ? peers.get(id).name() : "";
    }
}
