package org.fieldfuse.mqtt.internal.team;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.design.DriftCheck;
import org.fieldfuse.study.internal.design.TeamMap;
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
        return context.deployment().fuse(collector.packets(), List.of(), present());
    }

    /** Only a chronicler has one. */
    public LiveResults.History history() {
        return eventLog.history();
    }

    /** Counts, whenever it is asked, the readings that the agents have taken by now and that it has not gathered. */
    public LongSupplier shortfall() {
        if (context.deployment().areas().time() < 0) {
            long taken = roster.all().stream().mapToLong(peer -> peer.agentStatus().readings()).sum();
            return () -> Math.max(0, taken - collector.readings());
        }
        // The agents' totals include readings that have retired.
        List<SummaryId> listed = roster.all().stream().flatMap(peer -> peer.agentStatus().offered().stream())
                .distinct().toList();
        return () -> collector.missing(listed, present()).mapToLong(collector::lacking).sum();
    }

    /** How many agents have come to the end of their input. */
    public long finished() {
        return roster.all().stream().filter(peer -> peer.agentStatus().done() || roster.hasLeft(peer)).count();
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

    /** The names of those that left summaries with the broker which it has not gathered. */
    public List<String> leftUnfetched() {
        double present = present();
        return names(peer -> roster.hasLeft(peer) && collector.missing(peer.agentStatus().offered(), present)
                .findAny().isPresent());
    }

    @Override
    public List<String> subscriptions() {
        return Stream.concat(super.subscriptions().stream(), Stream.of(context.topics().allEvents()).filter(topic ->
                eventLog != null)).toList();
    }

    /** A team can be watched with the study that it was deployed from, if that has the same design. */
    @Override
    public void receive(String topic, byte[] payload) {
        if (roster.all().isEmpty() && context.deployment().study().getExperiment().getMessages() == null) {
            context.codec().follow(payload);
        }
        super.receive(topic, payload);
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
                + "that its readings are not in the map. Check the agents' clocks.");
            }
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
