package org.fieldfuse.mqtt.internal.team;

import java.util.HashSet;
import java.util.Set;

import org.fieldfuse.mqtt.internal.broker.Client;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.InvalidMessageException;
import org.fieldfuse.mqtt.internal.message.TeamMessage;

/** A process in a team, agent or watcher: it sends and checks messages, and knows who is there. */
public abstract class TeamNode implements Client {
    /** In milliseconds, before anything that had no answer is sent again. */
    static final long RETRY = 5000;

    private static final int MOST_WARNED = 5;
    private static final int MOST_STRANGERS = 1000;

    final TeamContext context;
    final int id;
    final String name;
    final Roster roster;
    Publisher publisher;

    private final Set<String> strangers = new HashSet<>();
    private boolean joined;
    private int knocks;
    private long knocked;
    private long dropped;

    TeamNode(TeamContext context, int id, String name) {
        this.context = context;
        this.id = id;
        this.name = name;
        roster = new Roster(context.clock());
    }

    /** Takes any message. The roster has already noted those that concern it. */
    abstract void take(int from, TeamMessage message);

    /** The connection is up, and what the broker had retained has arrived. */
    void onJoined() {
    }

    /** An agent has connected anew. */
    void onReturn(int peer) {
    }

    /** The broker has a status with this node's own id. */
    void onEcho(String sender, TeamMessage.Status status) {
    }

    public Roster roster() {
        return roster;
    }

    public boolean isConnected() {
        return publisher != null;
    }

    /** Whether it is connected, and has had what the broker retains. */
    public boolean isJoined() {
        return joined;
    }

    /** How many messages were malformed, or of another study. */
    public long dropped() {
        return dropped;
    }

    @Override
    public String clientId() {
        return "fieldfuse" + id;
    }

    @Override
    public void connected(Publisher next, int attempt) {
        publisher = next;
        joined = false;
        knocks = 0;
        knock();
    }

    @Override
    public void disconnected() {
        publisher = null;
        joined = false;
    }

    @Override
    public void tick() {
        if (publisher != null && !joined && context.now() - knocked >= RETRY) {
            if (knocks == 2) {
                context.progress().warn("The broker passes nothing on. It must let this user write to "
                        + context.topics().all() + ".");
            }
            knock();
        }
    }

    @Override
    public void receive(String topic, byte[] payload) {
        if (payload.length == 0) {
            if (publisher != null && !joined && topic.equals(context.topics().inbox(id))) {
                joined = true;
                onJoined();
            }
            return;
        }
        try {
            open(topic, context.codec().decode(payload));
        } catch (InvalidMessageException refusal) {
            drop(refusal);
        }
    }

    /** {@code to} matters only for a message to one. */
    void send(int to, TeamMessage message) {
        publisher.publish(publication(to, message));
    }

    Publication publication(int to, TeamMessage message) {
        return new Publication(context.topics().of(message, id, to), context.codec().encode(new Envelope(id, name,
                message)),
                message instanceof TeamMessage.Status || message instanceof TeamMessage.Gone);
    }

    /** An empty message to itself, which the broker queues behind the retained ones. */
    private void knock() {
        knocks++;
        knocked = context.now();
        publisher.publish(new Publication(context.topics().inbox(id), new byte[0], false));
    }

    private void open(String topic, Envelope envelope) {
        int from = envelope.from();
        TeamMessage message = envelope.message();
        InvalidMessageException.unless(topic.equals(context.topics().of(message, from, id))
                || message instanceof TeamMessage.Share && topic.startsWith(context.topics().left(from)),
                "it is on the wrong topic");
        if (from == id) {
            if (message instanceof TeamMessage.Status status) {
                onEcho(envelope.name(), status);
            }
            return;
        }
        if (message instanceof TeamMessage.Status status && roster.note(from, envelope.name(), status)) {
            onReturn(from);
        } else if (message instanceof TeamMessage.Gone gone) {
            roster.note(from, gone);
        }
        take(from, message);
    }

    private void drop(InvalidMessageException refusal) {
        dropped++;
        if (refusal.stranger().isPresent()) {
            String stranger = refusal.stranger().get();
            if (strangers.size() < MOST_STRANGERS && strangers.add(stranger)) {
                context.progress().warn("Refused '" + stranger + "': " + refusal.getMessage()
                        + ". Give all the same study file, or give each study a --team of its own.");
            }
        } else if (dropped <= MOST_WARNED || Long.bitCount(dropped) == 1) {
            context.progress().warn("Dropped a message, as " + refusal.getMessage() + " (" + dropped + " so far).");
        }
    }
}
