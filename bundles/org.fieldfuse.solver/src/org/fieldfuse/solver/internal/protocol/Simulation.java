package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Workers;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** Runs a team through an itinerary. It is the clock and the sensors; what agents know of each other is sent. */
public final class Simulation {
    private final Itinerary itinerary;
    private final Rules rules;
    private final Journal journal;
    private final Workers workers;
    private final LocalNetwork network;
    private final List<Agent> team;
    private final SortedSet<Integer> living = new TreeSet<>();
    private final Deque<Integer> doomed;
    /** Those to whom something has happened that they have not yet answered. */
    private final SortedSet<Integer> awake = new TreeSet<>();

    /**
     * Sets up a team.
     *
     * @param order decides in which order messages arrive
     */
    public Simulation(Itinerary itinerary, Rules rules, Function<Agent.Setup, Agent> kind,
            IntFunction<SupportSet> design, Journal journal, Workers workers, Random order) {
        this.itinerary = itinerary;
        this.rules = rules;
        this.journal = journal;
        this.workers = workers;
        network = new LocalNetwork(journal, order);
        team = IntStream.range(0, itinerary.agents())
                .mapToObj(id -> kind.apply(new Agent.Setup(id, rules, design, network.endpoint(id), journal))).toList();
        IntStream.range(0, team.size()).forEach(living::add);
        doomed = living.stream().filter(id -> !itinerary.survives(id))
                .sorted(Comparator.comparingInt(id -> itinerary.failureSteps()[id]))
                .collect(Collectors.toCollection(ArrayDeque::new));
        if (rules.replication() > 1) {
            awake.addAll(living);
        }
    }

    /** Takes every step, reporting the share done, and then holds the exchange. */
    public Exchange run(DoubleConsumer progress) {
        for (int from = 0, to = 0; from < itinerary.size(); from = to) {
            int step = itinerary.step()[from];
            while (to < itinerary.size() && itinerary.step()[to] == step) {
                to++;
            }
            beginStep(step);
            takeStep(from, to);
            progress.accept((double) to / itinerary.size());
        }
        beginStep(itinerary.steps());
        List<Agent> survivors = living.stream().map(team::get).toList();
        workers.forEach(survivors.size(), i -> act(survivors.get(i), Agent::closeBlock));
        journal.census();
        return new Exchange(share(survivors), survivors.stream().flatMap(agent -> agent.kept().stream()).toList(),
                team.stream().mapToInt(agent -> living.contains(agent.id) ? agent.area : Agent.NOWHERE).toArray());
    }

    /** Backups are shared too, or their areas would be missing from the map. */
    private List<SummaryPacket> share(List<Agent> survivors) {
        DisjointSummaries shared = new DisjointSummaries();
        for (Agent agent : survivors) {
            for (SummaryPacket packet : agent.held().stream().filter(each -> !shared.covers(each.id())).toList()) {
                shared.add(packet);
                long bytes = new Message.Share(0, packet).bytes();
                journal.sent(bytes);
                journal.event(agent.id, Event.Kind.SHARE, packet.area(), -1, bytes);
            }
        }
        shared.packets().stream().filter(packet -> packet.blocks().size() == 1).forEach(packet ->
                journal.counts(packet.id()));
        return shared.packets();
    }

    private void beginStep(int step) {
        workers.checkCancelled();
        while (!doomed.isEmpty() && itinerary.failureSteps()[doomed.peek()] <= step) {
            fail(itinerary.failureSteps()[doomed.peek()]);
        }
        journal.beginStep(step);
        network.beginStep(step);
    }

    /** Readings that close a block are taken in parallel. */
    private void takeStep(int from, int to) {
        List<Integer> closing = new ArrayList<>();
        for (int i = from; i < to; i++) {
            Agent agent = team.get(itinerary.agent()[i]);
            if (itinerary.failureSteps()[agent.id] <= itinerary.step()[i]) {
                continue;
            }
            boolean closes = agent.closesBlock(itinerary.area()[i]);
            if (closes) {
                closing.add(i);
            } else {
                sense(i);
            }
            if (agent instanceof LazyAgent lazy && (closes || lazy.hasJustLeft() || rules.replication() > 1)) {
                awake.add(agent.id);
            }
        }
        workers.forEach(closing.size(), k -> act(team.get(itinerary.agent()[closing.get(k)]), agent ->
                sense(closing.get(k))));
        settle();
    }

    private void sense(int i) {
        Readings data = itinerary.readings();
        team.get(itinerary.agent()[i]).sense(itinerary.area()[i], data.points().described(i), data.values()[i],
                data.ownNoise(i));
    }

    /** All who fail at one step fail together, before any can react. */
    private void fail(int step) {
        journal.beginStep(step);
        network.beginStep(step);
        List<Agent> lost = new ArrayList<>();
        while (!doomed.isEmpty() && itinerary.failureSteps()[doomed.peek()] == step) {
            lost.add(team.get(doomed.pop()));
        }
        for (Agent agent : lost) {
            agent.log(Event.Kind.FAIL, agent.area);
            agent.held().forEach(p -> journal.event(agent.id, Event.Kind.LOSE, p.area(), -1, p.bytes()));
            journal.holds(agent.id, 0);
        }
        for (Agent agent : lost) {
            living.remove(agent.id);
            network.team().remove(agent.id);
        }
        awake.addAll(living);
        settle();
    }

    /** Lets agents answer each other until none has anything to say. All tell where they are before any decides. */
    private void settle() {
        while (!awake.isEmpty()) {
            List<LazyAgent> actors = awake.stream().filter(living::contains).map(team::get)
                    .filter(LazyAgent.class::isInstance).map(LazyAgent.class::cast).toList();
            awake.clear();
            actors.forEach(agent -> act(agent, this::announce));
            actors.forEach(agent -> act(agent, LazyAgent::decide));
            actors.forEach(agent -> act(agent, this::announce));
            actors.forEach(agent -> act(agent, LazyAgent::speak));
            for (LocalNetwork.Parcel parcel : network.drain()) {
                act((LazyAgent) team.get(parcel.to()), agent -> agent.receive(parcel.from(), parcel.message()));
                awake.add(parcel.to());
            }
        }
        journal.census();
    }

    /** Wakes those whom the news concerns, since a team can be too large for all to look. */
    private void announce(LazyAgent agent) {
        agent.commit();
        if (!agent.hasNews(0)) {
            return;
        }
        Statuses statuses = network.team();
        AgentStatus before = statuses.of(agent.id);
        AgentStatus status = agent.announce();
        journal.sent(status.bytes());
        Set<Integer> areas = new HashSet<>(status.backups());
        if (before != null) {
            before.backups().forEach(areas::remove);
            areas.add(before.area());
        }
        for (int area : areas) {
            Optional.ofNullable(statuses.residents(area).ceiling(0)).ifPresent(awake::add);
            awake.addAll(statuses.holders(area));
        }
        awake.addAll(statuses.after(agent.id, rules.replication() - 1));
        status.copies().forEach(copy -> awake.add(copy.owner()));
    }

    private <A extends Agent> void act(A agent, Consumer<A> action) {
        journal.timedRun(agent.id, () -> action.accept(agent));
        journal.holds(agent.id, agent.summaries());
    }
}
