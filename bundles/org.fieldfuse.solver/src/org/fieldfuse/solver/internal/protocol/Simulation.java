package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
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
        int size = itinerary.agents();
        network = new LocalNetwork(size, journal, order);
        team = IntStream.range(0, size)
                .mapToObj(id -> kind.apply(new Agent.Setup(id, size, rules, design, network.endpoint(id), journal)))
                .toList();
        IntStream.range(0, size).forEach(living::add);
        doomed = living.stream().filter(id -> !itinerary.survives(id))
                .sorted(Comparator.comparingInt(id -> itinerary.failureSteps()[id]))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** Takes every step, reporting the share done, and then holds the exchange. */
    public Exchange run(DoubleConsumer progress) {
        for (int from = 0, to = 0; from < itinerary.size(); from = to) {
            int step = itinerary.step()[from];
            while (to < itinerary.size() && itinerary.step()[to] == step) {
                to++;
            }
            beginStep(step);
            takeStep(IntStream.range(from, to).filter(i -> living.contains(itinerary.agent()[i])).toArray());
            progress.accept((double) to / itinerary.size());
        }
        beginStep(itinerary.steps());
        round(living, Agent::closeBlock);
        round(living, Agent::share);
        List<Message.Share> shares = network.shared();
        Set<BlockId> counted = shares.stream().flatMap(share -> share.packet().blocks().stream())
                .collect(Collectors.toSet());
        return new Exchange(shares, living.stream().flatMap(id -> team.get(id).kept().stream())
                .filter(block -> counted.contains(block.id())).toList(),
                team.stream().mapToInt(agent -> living.contains(agent.id) ? agent.area : Agent.NOWHERE).toArray());
    }

    private void beginStep(int step) {
        workers.checkCancelled();
        while (!doomed.isEmpty() && itinerary.failureSteps()[doomed.peek()] <= step) {
            fail(itinerary.failureSteps()[doomed.peek()]);
        }
        journal.beginStep(step);
    }

    private void takeStep(int[] readings) {
        SortedMap<Integer, Integer> destinations = new TreeMap<>();
        for (int i : readings) {
            if (team.get(itinerary.agent()[i]).area != itinerary.area()[i]) {
                destinations.put(itinerary.agent()[i], itinerary.area()[i]);
            }
        }
        for (Agent.Round round : Agent.Round.values()) {
            round(destinations.keySet(), round == Agent.Round.LEAVE,
                    agent -> agent.move(round, destinations.get(agent.id)));
        }
        Readings data = itinerary.readings();
        List<Integer> full = new ArrayList<>();
        for (int i : readings) {
            if (team.get(itinerary.agent()[i]).sense(data.points().described(i), data.values()[i], data.ownNoise(i))) {
                full.add(itinerary.agent()[i]);
            }
        }
        round(full, Agent::closeBlock);
        if (!destinations.isEmpty() || !full.isEmpty()) {
            replicate();
        }
    }

    /** All who fail at one step fail together, before any can react. */
    private void fail(int step) {
        journal.beginStep(step);
        List<Agent> lost = new ArrayList<>();
        while (!doomed.isEmpty() && itinerary.failureSteps()[doomed.peek()] == step) {
            lost.add(team.get(doomed.pop()));
        }
        lost.forEach(agent -> living.remove(agent.id));
        for (Agent agent : lost) {
            agent.log(Event.Kind.FAIL, agent.area);
            agent.packets().forEach(p -> journal.event(agent.id, Event.Kind.LOSE, p.area(), -1, p.bytes()));
            journal.holds(agent.id, 0);
            living.forEach(id -> deliver(id, new Message.Failed(agent.id)));
        }
        round(living, false, Agent::recover);
        replicate();
    }

    private void replicate() {
        if (rules.replication() > 1) {
            round(living, false, Agent::replicate);
        }
    }

    private void round(Collection<Integer> ids, Consumer<Agent> action) {
        round(ids, true, action);
    }

    /** Lets some agents act, in parallel if the work is {@code heavy}, then delivers all that follows from it. */
    private void round(Collection<Integer> ids, boolean heavy, Consumer<Agent> action) {
        if (ids.isEmpty()) {
            return;
        }
        List<Agent> actors = ids.stream().map(team::get).toList();
        if (heavy) {
            workers.forEach(actors.size(), i -> act(actors.get(i), action));
        } else {
            actors.forEach(agent -> act(agent, action));
        }
        network.settle(this::deliver);
        journal.census();
    }

    private void deliver(int to, Message message) {
        if (living.contains(to)) {
            act(team.get(to), agent -> agent.receive(message));
        }
    }

    private void act(Agent agent, Consumer<Agent> action) {
        journal.timedRun(agent.id, () -> action.accept(agent));
        journal.holds(agent.id, agent.summaries());
    }
}
