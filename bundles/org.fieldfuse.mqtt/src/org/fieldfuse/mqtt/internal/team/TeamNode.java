package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.mqtt.internal.broker.Client;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.Pieces;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.Statuses;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.protocol.Transport;

/** A process in a team, agent or watcher. It is the protocol's transport over a broker, and knows who is there. */
public abstract class TeamNode implements Client, Transport {
    private static final int MOST_WARNED = 5;
    private static final int MOST_STRANGERS = 1000;
    private static final int MOST_DOUBLINGS = 3;
    /** After so many knocks with no answer, the broker is taken to let this node read only. */
    private static final int MOST_KNOCKS = 3;
    private static final int FEWEST_ASKED = 2;
    private static final int MOST_ASKED = 32;
    private static final long SECOND = 1000;

    final TeamContext context;
    final int id;
    final String name;
    final Roster roster;
    final Link link;
    final RecentSummaries recent = new RecentSummaries();
    Publisher publisher;

    private final Pieces pieces;
    private final Set<String> strangers = new HashSet<>();
    /** What each asker said that it has. */
    private final Map<Wish, List<SummaryId>> hadByOthers = new HashMap<>();
    /** By sender, when its latest summaries came. */
    private final Map<Integer, Deque<Long>> answers = new HashMap<>();
    private boolean joined;
    private int knocks;
    private long knocked;
    /** The topics that have been heard on while it waits to join, and when it last had reason for hope. */
    private final Set<String> backlog = new HashSet<>();
    private long lastHope;
    private long dropped;

    /** A summary on its way to someone. */
    private record Sending(int to, SummaryId label, long sequence) {
    }

    private record Wish(int asker, BlockId block) {
    }

    TeamNode(TeamContext context, int id, String name) {
        this.context = context;
        this.id = id;
        this.name = name;
        roster = new Roster(context.clock());
        link = new Link(context, context.topics().inbox(id), this::encode);
        pieces = new Pieces(context.codec().limit());
        lastHope = now();
    }

    /** Takes any message. The roster has already noted those that concern it. */
    abstract void take(int from, String sender, Message message);

    /** The summaries that it has of its own. */
    Stream<SummaryPacket> packets() {
        return Stream.empty();
    }

    /** An agent has connected anew, or this node has. */
    void onReturn(int peer) {
    }

    /** Something has come from one of the topics on which an agent left its summaries. */
    void onLeft(String topic) {
    }

    /** The connection is up, and what the broker had retained has arrived. */
    void onJoined() {
        roster.all().forEach(peer -> onReturn(peer.id()));
    }

    /** The broker has a status with this node's own id. */
    void onEcho(String sender, TeamMessage.Status status) {
    }

    public TeamContext context() {
        return context;
    }

    public Roster roster() {
        return roster;
    }

    public boolean isConnected() {
        return publisher != null;
    }

    /** Whether it is connected, and has had what the broker retains. */
    @Override
    public boolean isUp() {
        return joined;
    }

    /** Whether the broker lets it in, has sent all that it had, and passes on nothing that this node writes. */
    public boolean isMuted() {
        return !joined && knocks >= MOST_KNOCKS && now() - lastHope >= MOST_KNOCKS * RETRY;
    }

    /** What to say if it {@link #isMuted}. */
    public String whyMuted() {
        return "The broker passes nothing on from this user, who may perhaps only read. It must let the user write to "
                + context.topics().all() + ".";
    }

    /** Whether an agent of this name was refused for its design. */
    boolean isStranger(String agent) {
        return strangers.contains(agent);
    }

    /** Whether any was. */
    public boolean hasMetStrangers() {
        return !strangers.isEmpty();
    }

    /** How many messages were malformed, altered, or of another mission or design. */
    public long dropped() {
        return dropped;
    }

    @Override
    public String clientId() {
        return "fieldfuse" + id;
    }

    @Override
    public List<String> subscriptions() {
        return context.topics().common(id);
    }

    @Override
    public void connected(Publisher next, int attempt) {
        publisher = next;
        link.use(next);
        joined = false;
        lastHope = knocks == 0 ? now() : lastHope;
        roster.members().connectAnew();
        knock();
    }

    @Override
    public void disconnected() {
        publisher = null;
        link.use(null);
        joined = false;
    }

    @Override
    public void tick() {
        roster.buryTheSilent();
        if (joined) {
            link.tick();
        } else if (publisher != null && now() - knocked >= RETRY) {
            if (knocks == MOST_KNOCKS) {
                context.progress().warn(whyMuted());
            }
            knock();
        }
    }

    @Override
    public void receive(String topic, byte[] payload) {
        boolean isOwn = topic.equals(context.topics().inbox(id));
        if (!joined && backlog.size() < Limits.AGENTS && backlog.add(topic)) {
            lastHope = now();
        }
        if (payload.length == 0) {
            if (publisher != null && !joined && isOwn) {
                joined = true;
                knocks = 0;
                backlog.clear();
                onJoined();
            }
        } else if (!isOwn || !link.receive(payload)) {
            try {
                open(topic, context.codec().open(topic, payload, recent::get));
            } catch (InvalidMessageException refusal) {
                drop(refusal);
            }
        }
    }

    @Override
    public Statuses team() {
        return roster.statuses();
    }

    @Override
    public long now() {
        return context.now();
    }

    @Override
    public void send(int to, Message message) {
        Sending key = null;
        List<SummaryPacket> known = List.of();
        if (message instanceof Message.Share share) {
            key = new Sending(to, share.packet().id(), 0);
            List<Wish> wishes = hadByOthers.keySet().stream()
                    .filter(wish -> wish.asker() == to && share.packet().blocks().contains(wish.block())).toList();
            known = wishes.stream().map(hadByOthers::remove).flatMap(List::stream).filter(share.packet()::covers)
                    .map(label -> label.equals(share.packet().id()) ? share.packet() : recent.get(label))
                    .filter(Objects::nonNull).toList();
            recent.add(share.packet());
        } else if (message instanceof Message.Delivery delivery) {
            key = new Sending(to, delivery.label(), delivery.sequence());
        }
        if (!link.isInFlight(key)) {
            link.send(context.topics().of(message, id, to), context.codec().encode(new Envelope(id, name, message),
                    known), key);
        }
    }

    /** Each repeat waits twice as long, and none goes while earlier messages are still coming through. */
    @Override
    public boolean isOverdue(int peer, long sent, int repeats) {
        long due = sent + (RETRY << Math.min(repeats, MOST_DOUBLINGS));
        return now() >= due && link.hasEchoed(due);
    }

    @Override
    public boolean hasRoom() {
        return link.hasRoom();
    }

    /** Twice as many as came from there in the last second. */
    @Override
    public int mostAsked(int peer) {
        long lately = answers.getOrDefault(peer, new ArrayDeque<>()).stream().filter(time -> now() - time < SECOND)
                .count();
        return (int) Math.max(FEWEST_ASKED, Math.min(MOST_ASKED, 2 * lately));
    }

    @Override
    public List<SummaryId> had(int area) {
        return recent.outermost(area, packets());
    }

    byte[] encode(Message message) {
        return context.codec().encode(new Envelope(id, name, message));
    }

    /** Of a message to all. */
    Publication retained(Message message) {
        return retained(context.topics().of(message, id, id), encode(message));
    }

    Publication retained(String topic, byte[] encoded) {
        return new Publication(topic, context.codec().seal(topic, encoded), true);
    }

    /** An empty message to itself, which the broker queues behind the retained ones. */
    private void knock() {
        knocks++;
        knocked = now();
        publisher.publish(new Publication(context.topics().inbox(id), new byte[0], false));
    }

    private void open(String topic, Envelope envelope) {
        int from = envelope.from();
        Message message = envelope.message();
        if (message instanceof TeamMessage.Skipped) {
            return;
        }
        boolean wasLeft = topic.startsWith(context.topics().left(from));
        InvalidMessageException.unless(message instanceof TeamMessage.Piece
                || wasLeft && (message instanceof Message.Share || message instanceof TeamMessage.Catalogue)
                || topic.equals(context.topics().of(message, from, id)), "it is on the wrong topic");
        if (message instanceof TeamMessage.Member member) {
            noteMember(member);
            return;
        }
        if (from == id) {
            if (message instanceof TeamMessage.Status status) {
                onEcho(envelope.name(), status);
            }
            return;
        }
        if (wasLeft) {
            onLeft(topic);
        } else if (topic.equals(context.topics().inbox(id))) {
            roster.hear(from);
        }
        if (message instanceof TeamMessage.Piece piece) {
            pieces.add(from, piece).map(whole -> context.codec().decode(whole, recent::get))
                    .filter(whole -> !(whole.message() instanceof TeamMessage.Piece)).ifPresent(whole ->
                    open(topic, whole));
        } else {
            note(envelope);
            if (!roster.members().isCopy(from)) {
                take(from, envelope.name(), message);
            }
        }
    }

    /** An agent knows best of itself. */
    private void noteMember(TeamMessage.Member member) {
        if (member.id() != id) {
            roster.note(member);
        }
    }

    private void note(Envelope envelope) {
        int from = envelope.from();
        Message message = envelope.message();
        if (message instanceof TeamMessage.Status status && roster.note(envelope, status)) {
            onReturn(from);
        } else if (message instanceof TeamMessage.Gone gone) {
            roster.note(envelope, gone);
        } else if (message instanceof Message.Fetch fetch) {
            if (hadByOthers.size() > MOST_STRANGERS) {
                hadByOthers.clear();
            }
            fetch.blocks().forEach(block -> hadByOthers.put(new Wish(from, block), fetch.had()));
        } else if (message instanceof Message.Share share) {
            recent.add(share.packet());
            Deque<Long> times = answers.computeIfAbsent(from, sender -> new ArrayDeque<>());
            if (times.add(now()) && times.size() > MOST_ASKED) {
                times.pop();
            }
        }
    }

    private void drop(InvalidMessageException refusal) {
        dropped++;
        if (refusal.stranger().isPresent()) {
            String stranger = refusal.stranger().get();
            if (strangers.size() < MOST_STRANGERS && strangers.add(stranger)) {
                context.progress().warn("Refused '" + stranger + "': " + refusal.getMessage()
                        + ". Give all the same study file, or give each study a " + Remedy.TEAM + " of its own.");
            }
        } else if (dropped <= MOST_WARNED || Long.bitCount(dropped) == 1) {
            context.progress().warn("Dropped a message, as " + refusal.getMessage() + " (" + dropped + " so far).");
        }
    }
}
