package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The summaries that an agent is handing over. It keeps each, unchanged, until the receipt comes. */
public final class Outbox {
    private final Transport transport;
    private final List<Outgoing> waiting;
    private final SortedMap<Integer, Long> sent;
    private final Map<Outgoing, Attempt> attempts = new IdentityHashMap<>();
    /** Those that are stored, and so may be sent. */
    private final List<Outgoing> stored = new ArrayList<>();

    /** A delivery that has no receipt yet. */
    public record Outgoing(int to, Message.Delivery delivery) {
    }

    /**
     * What is stored.
     *
     * @param sent the last sequence number for each other agent
     */
    public record State(List<Outgoing> waiting, Map<Integer, Long> sent) {
    }

    Outbox(Transport transport, State state) {
        this.transport = transport;
        waiting = new ArrayList<>(state.waiting());
        sent = new TreeMap<>(state.sent());
    }

    State state() {
        return new State(List.copyOf(waiting), new TreeMap<>(sent));
    }

    List<SummaryPacket> packets() {
        return waiting.stream().map(outgoing -> outgoing.delivery().packet()).toList();
    }

    boolean waitsForTheLiving() {
        return waiting.stream().anyMatch(outgoing -> transport.team().of(outgoing.to()) != null);
    }

    Message.Delivery give(int to, SummaryPacket packet, boolean retrieved) {
        Message.Delivery delivery = new Message.Delivery(sent.merge(to, 1L, Long::sum), retrieved, packet);
        waiting.add(new Outgoing(to, delivery));
        return delivery;
    }

    void commit() {
        stored.clear();
        stored.addAll(waiting);
    }

    /** Says whether a summary was deleted. */
    boolean settle(int from, Message.Receipt receipt) {
        Predicate<Outgoing> settled = outgoing -> outgoing.to() == from && outgoing.delivery()
                .sequence() == receipt.sequence();
        attempts.keySet().removeIf(settled);
        stored.removeIf(settled);
        return waiting.removeIf(settled);
    }

    /** What was sent to an agent may have been lost. */
    void forget(int peer) {
        attempts.keySet().removeIf(outgoing -> outgoing.to() == peer);
    }

    /** A receiver takes deliveries in order, so only the first that it owes a receipt for is sent again. */
    void send() {
        Set<Integer> waitedFor = new HashSet<>();
        for (Outgoing outgoing : stored) {
            Attempt last = attempts.get(outgoing);
            boolean mayGo = waitedFor.add(outgoing.to()) || last == null;
            Attempt next = mayGo && transport.team().of(outgoing.to()) != null && transport.hasRoom()
                    ? Attempt.after(last, outgoing.to(), transport) : null;
            if (next != null) {
                attempts.put(outgoing, next);
                transport.send(outgoing.to(), outgoing.delivery());
            }
        }
    }
}
