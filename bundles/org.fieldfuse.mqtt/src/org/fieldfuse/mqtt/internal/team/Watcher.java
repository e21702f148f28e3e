package org.fieldfuse.mqtt.internal.team;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.DriftCheck;
import org.fieldfuse.study.internal.live.TeamMap;
import org.fieldfuse.study.internal.run.LiveResults;

/** Listens to a team, and gathers its summaries. It holds none for the team, so any number may come and go. */
public final class Watcher extends TeamNode {
    private final SummaryCollector collector = new SummaryCollector(this);
    private final DriftCheck drift;
    private final EventLog eventLog;
    private final Set<Integer> lagging = new HashSet<>();

    /** One that is not a {@code chronicler} takes no notes of events. */
    public Watcher(TeamContext context, boolean chronicler) {
        this(context, chronicler, TeamContext.newId());
    }

    Watcher(TeamContext context, boolean chronicler, int id) {
        super(context, id, "watcher");
        drift = new DriftCheck(context.deployment(), context.progress());
        eventLog = chronicler ? new EventLog(roster, context.clock(), context.deployment().areas()) : null;
    }

    public SummaryCollector collector() {
        return collector;
    }

    /** Asks for all that it lacks, and says whether any of that may come. */
    public boolean ask() {
        return collector.ask(area -> true, present());
    }

    /** The latest time that the team has read at; NaN unless its areas repeat along time. */
    public double present() {
        return roster.present();
    }

    public TeamMap map() {
        collector.moveTo(present());
        return context.deployment().fuse(collector.packets(), List.of(), present());
    }

    /** Only a chronicler has one. */
    public LiveResults.History history() {
        return eventLog.history();
    }

    /** What it lacks of all that the team has now. */
    public Shortfall shortfall() {
        return new Shortfall(this, collector);
    }

    /** How many agents are known to belong to the team. */
    public int agents() {
        return roster.members().all().size() - roster.members().copies().size();
    }

    /** That of the agent with an id, or else the id itself. */
    public String nameOf(int agent) {
        return roster.members().all().stream().filter(member -> member.id() == agent).map(TeamMessage.Member::name)
                .findFirst().orElse(String.valueOf(agent));
    }

    /** How many have come to the end of their input. */
    public long finished() {
        return roster.members().all().stream().filter(member -> member.stage() == TeamMessage.Stage.FINISHED
                && !roster.members().isCopy(member.id())).count();
    }

    /** How many readings the agents have set aside, since they look wrong. */
    public long setAside() {
        return roster.all().stream().mapToLong(peer -> peer.status().condition().setAside()).sum();
    }

    /** How many readings the agents keep that lie outside the extent. */
    public long outside() {
        return roster.all().stream().mapToLong(peer -> peer.status().condition().outside()).sum();
    }

    /** The names of those that do not count, as another has their name or their readings. */
    public List<String> copies() {
        return roster.members().copies().keySet().stream().map(copy -> roster.members().get(copy).name()).sorted()
                .toList();
    }

    /** The names of those that went without a word. */
    public List<String> dead() {
        return names(peer -> !roster.isAlive(peer) && !roster.hasLeft(peer));
    }

    /** The names of those whose sensor has stopped. */
    public List<String> stalled() {
        return names(peer -> roster.isAlive(peer) && peer.status().condition().isStalled());
    }

    /** By name, where the living agents that advise their vehicles are bound. */
    public Map<String, List<Double>> goals() {
        Map<String, List<Double>> goals = new TreeMap<>();
        roster.all().stream().filter(roster::isAlive).forEach(peer -> goals.put(peer.name(), peer.status().condition()
                .goal()));
        goals.values().removeIf(List::isEmpty);
        return goals;
    }

    @Override
    public List<String> subscriptions() {
        return Stream.concat(super.subscriptions().stream(), Stream.of(context.topics().allEvents()).filter(topic ->
                eventLog != null)).toList();
    }

    @Override
    public void tick() {
        super.tick();
        if (eventLog != null && isUp()) {
            roster.all().forEach(eventLog::observe);
        }
    }

    @Override
    void take(int from, String sender, Message message) {
        if (message instanceof Message.Share share) {
            collector.add(from, share.packet()).stream().max(Comparator.comparingLong(SummaryPacket::readings))
                    .ifPresent(other -> drift.compare(other, share.packet()));
        } else if (message instanceof TeamMessage.Status status) {
            drift.reported(sender, status.condition().drift());
            if (isUp() && !status.agentStatus().done() && present() - status.condition()
                    .present() > context.deployment().areas().span() && lagging.add(from)) {
                context.progress().warn("The time of '" + sender + "' is so far behind the team's latest "
                + "that its readings are not in the map of the present. Check the agents' clocks.");
            }
        } else if (message instanceof TeamMessage.Catalogue catalogue) {
            collector.onCatalogue(from, catalogue);
        } else if (message instanceof TeamMessage.Report report && eventLog != null) {
            eventLog.report(from, report);
        }
    }

    @Override
    Stream<SummaryPacket> packets() {
        return collector.packets().stream();
    }

    @Override
    void onReturn(int peer) {
        collector.forget(peer);
    }

    @Override
    void onLeft(String topic) {
        collector.onLeft(topic);
    }

    private List<String> names(Predicate<Roster.Peer> wanted) {
        return roster.all().stream().filter(wanted).map(Roster.Peer::name).sorted().toList();
    }
}
