package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.List;

import org.fieldfuse.mqtt.internal.message.Letter;
import org.fieldfuse.study.internal.run.LiveResults;

/** Listens to a team, and gathers its summaries. It holds none for the team, so any number may come and go. */
public final class Watcher extends Node {
    private final Collector collector = new Collector(this);
    private final Chronicle chronicle;

    /** One that is not a {@code chronicler} takes no notes of events. */
    public Watcher(Charter charter, boolean chronicler) {
        this(charter, chronicler, Charter.newId());
    }

    Watcher(Charter charter, boolean chronicler, int id) {
        super(charter, id, "watcher");
        chronicle = chronicler ? new Chronicle(roster, charter.clock()) : null;
    }

    public Collector collector() {
        return collector;
    }

    /** Only a chronicler has one. */
    public LiveResults.Story story() {
        return chronicle.story();
    }

    /** The readings that the agents, living or not, say they have taken. */
    public long readingsTaken() {
        return roster.all().stream().mapToLong(peer -> peer.standing().readings()).sum();
    }

    /** How many agents have come to the end of their input. */
    public long finished() {
        return roster.all().stream().filter(peer -> peer.standing().done() || roster.hasLeft(peer)).count();
    }

    /** The names of those that went without a word. */
    public List<String> dead() {
        return roster.all().stream().filter(peer -> !roster.isAlive(peer) && !roster.hasLeft(peer))
                .map(Roster.Peer::name).sorted().toList();
    }

    @Override
    public List<String> subscriptions() {
        List<String> topics = new ArrayList<>(charter.topics().common(id));
        topics.add(charter.topics().allLeft());
        if (chronicle != null) {
            topics.add(charter.topics().allEvents());
        }
        return topics;
    }

    @Override
    public void tick() {
        super.tick();
        if (chronicle != null && isJoined()) {
            roster.all().forEach(chronicle::observe);
        }
    }

    @Override
    void take(int from, Letter letter) {
        if (letter instanceof Letter.Share share) {
            collector.add(from, share.parcel());
        } else if (letter instanceof Letter.Report report && chronicle != null) {
            chronicle.report(from, report);
        }
    }

    @Override
    void onJoined() {
        roster.all().forEach(peer -> onReturn(peer.id()));
    }

    @Override
    void onReturn(int peer) {
        collector.requests().forget(peer);
    }
}
