package org.fieldfuse.mqtt.internal.team;

import java.util.HashSet;
import java.util.Set;

import org.fieldfuse.mqtt.internal.broker.Client;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.Letter;
import org.fieldfuse.mqtt.internal.message.Refusal;

/** A process in a team, agent or watcher: it sends and checks letters, and knows who is there. */
public abstract class Node implements Client {
    /** In milliseconds, before anything that had no answer is sent again. */
    static final long RETRY = 5000;

    private static final int MOST_WARNED = 5;
    private static final int MOST_STRANGERS = 1000;

    final Charter charter;
    final int id;
    final String name;
    final Roster roster;
    Wire wire;

    private final Set<String> strangers = new HashSet<>();
    private boolean joined;
    private int knocks;
    private long knocked;
    private long dropped;

    Node(Charter charter, int id, String name) {
        this.charter = charter;
        this.id = id;
        this.name = name;
        roster = new Roster(charter.clock());
    }

    /** Takes any letter. The roster has already noted those that concern it. */
    abstract void take(int from, Letter letter);

    /** The connection is up, and what the broker had retained has arrived. */
    void onJoined() {
    }

    /** An agent has connected anew. */
    void onReturn(int peer) {
    }

    /** The broker has a status with this node's own id. */
    void onEcho(String sender, Letter.Status status) {
    }

    public Roster roster() {
        return roster;
    }

    public boolean isConnected() {
        return wire != null;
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
    public void connected(Wire next, int attempt) {
        wire = next;
        joined = false;
        knocks = 0;
        knock();
    }

    @Override
    public void disconnected() {
        wire = null;
        joined = false;
    }

    @Override
    public void tick() {
        if (wire != null && !joined && charter.now() - knocked >= RETRY) {
            if (knocks == 2) {
                charter.progress().warn("The broker passes nothing on. It must let this user write to "
                        + charter.topics().all() + ".");
            }
            knock();
        }
    }

    @Override
    public void receive(String topic, byte[] payload) {
        if (payload.length == 0) {
            if (wire != null && !joined && topic.equals(charter.topics().inbox(id))) {
                joined = true;
                onJoined();
            }
            return;
        }
        try {
            open(topic, charter.codec().decode(payload));
        } catch (Refusal refusal) {
            drop(refusal);
        }
    }

    /** {@code to} matters only for a letter to one. */
    void send(int to, Letter letter) {
        wire.publish(post(to, letter));
    }

    Post post(int to, Letter letter) {
        return new Post(charter.topics().of(letter, id, to), charter.codec().encode(new Envelope(id, name, letter)),
                letter instanceof Letter.Status || letter instanceof Letter.Gone);
    }

    /** An empty message to itself, which the broker queues behind the retained ones. */
    private void knock() {
        knocks++;
        knocked = charter.now();
        wire.publish(new Post(charter.topics().inbox(id), new byte[0], false));
    }

    private void open(String topic, Envelope envelope) {
        int from = envelope.from();
        Letter letter = envelope.letter();
        Refusal.unless(topic.equals(charter.topics().of(letter, from, id))
                || letter instanceof Letter.Share && topic.startsWith(charter.topics().left(from)),
                "it is on the wrong topic");
        if (from == id) {
            if (letter instanceof Letter.Status status) {
                onEcho(envelope.name(), status);
            }
            return;
        }
        if (letter instanceof Letter.Status status && roster.note(from, envelope.name(), status)) {
            onReturn(from);
        } else if (letter instanceof Letter.Gone gone) {
            roster.note(from, gone);
        }
        take(from, letter);
    }

    private void drop(Refusal refusal) {
        dropped++;
        if (refusal.stranger().isPresent()) {
            String stranger = refusal.stranger().get();
            if (strangers.size() < MOST_STRANGERS && strangers.add(stranger)) {
                charter.progress().warn("Refused '" + stranger + "': " + refusal.getMessage()
                        + ". Give all the same study file, or give each study a --team of its own.");
            }
        } else if (dropped <= MOST_WARNED || Long.bitCount(dropped) == 1) {
            charter.progress().warn("Dropped a message, as " + refusal.getMessage() + " (" + dropped + " so far).");
        }
    }
}
