package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.List;

import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.study.internal.run.LiveResults;

/** Listens to a team, and gathers its summaries. It holds none for the team, so any number may come and go. */
public final class Watcher extends TeamNode {
    private final SummaryCollector collector = new SummaryCollector(this);
    private final EventLog eventLog;

    /** One that is not a {@code chronicler} takes no notes of events. */
    public Watcher(TeamContext context, boolean chronicler) {
        this(context, chronicler, TeamContext.newId());
    }

    Watcher(TeamContext context, boolean chronicler, int id) {
        super(context, id, "watcher");
        eventLog = chronicler ? new EventLog(roster, context.clock()) : null;
    }

    public SummaryCollector collector() {
        return collector;
    }

    /** Only a chronicler has one. */
    public LiveResults.History history() {
        return eventLog.history();
    }

    /** The readings that the agents, living or not, say they have taken. */
    public long readingsTaken() {
        return roster.all().stream().mapToLong(peer -> peer.agentStatus().readings()).sum();
    }

    /** How many agents have come to the end of their input. */
    public long finished() {
        return roster.all().stream().filter(peer -> peer.agentStatus().done() || roster.hasLeft(peer)).count();
    }

    /** The names of those that went without a word. */
    public List<String> dead() {
        return roster.all().stream().filter(peer -> !roster.isAlive(peer) && !roster.hasLeft(peer))
                .map(Roster.Peer::name).sorted().toList();
    }

    @Override
    public List<String> subscriptions() {
        List<String> topics = new ArrayList<>(context.topics().common(id));
        topics.add(context.topics().allLeft());
        if (eventLog != null) {
            topics.add(context.topics().allEvents());
        }
        return topics;
    }

    @Override
    public void tick() {
        super.tick();
        if (eventLog != null && isJoined()) {
            roster.all().forEach(eventLog::observe);
        }
    }

    @Override
    void take(int from, TeamMessage message) {
        if (message instanceof TeamMessage.Share share) {
            collector.add(from, share.packet());
        } else if (message instanceof TeamMessage.Report report && eventLog != null) {
            eventLog.report(from, report);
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
