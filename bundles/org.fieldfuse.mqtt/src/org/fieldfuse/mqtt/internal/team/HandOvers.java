package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

import org.fieldfuse.mqtt.internal.message.Letter;
import org.fieldfuse.solver.internal.protocol.Parcel;

/**
 * Moves each summary to its receiver exactly once. The sender keeps it, unchanged, until the receipt comes. The
 * receiver takes only the next in sequence from each sender, so that a repeat is known for one.
 */
final class HandOvers {
    private final List<Outgoing> outbox;
    private final SortedMap<Integer, Long> sent;
    private final SortedMap<Integer, Long> received;
    private final Map<Outgoing, Long> lastSent = new IdentityHashMap<>();
    private final Set<Owed> owed = new LinkedHashSet<>();

    /** A delivery that has no receipt yet. */
    record Outgoing(int to, Letter.Delivery delivery) {
    }

    /** What is stored. The maps hold the last sequence number for each other agent. */
    record State(List<Outgoing> outbox, Map<Integer, Long> sent, Map<Integer, Long> received) {
    }

    private record Owed(int to, long sequence, int area) {
    }

    HandOvers(State state) {
        outbox = new ArrayList<>(state.outbox());
        sent = new TreeMap<>(state.sent());
        received = new TreeMap<>(state.received());
    }

    State state() {
        return new State(List.copyOf(outbox), new TreeMap<>(sent), new TreeMap<>(received));
    }

    List<Parcel> parcels() {
        return outbox.stream().map(outgoing -> outgoing.delivery().parcel()).toList();
    }

    void give(int to, Parcel parcel, boolean retrieved) {
        outbox.add(new Outgoing(to, new Letter.Delivery(sent.merge(to, 1L, Long::sum), retrieved, parcel)));
    }

    /** Says whether the summary is new, and so this agent's from now on. */
    boolean accept(int from, Letter.Delivery delivery) {
        long next = received.getOrDefault(from, 0L) + 1;
        if (delivery.sequence() <= next) {
            owed.add(new Owed(from, delivery.sequence(), delivery.parcel().area()));
        }
        if (delivery.sequence() == next) {
            received.put(from, next);
        }
        return delivery.sequence() == next;
    }

    /** Says whether a summary was deleted. */
    boolean settle(int from, Letter.Receipt receipt) {
        Predicate<Outgoing> settled = outgoing -> outgoing.to() == from
                && outgoing.delivery().sequence() == receipt.sequence();
        lastSent.keySet().removeIf(settled);
        return outbox.removeIf(settled);
    }

    /** What was sent to an agent may have been lost. */
    void resendTo(int peer) {
        lastSent.keySet().removeIf(outgoing -> outgoing.to() == peer);
    }

    /** Sends the deliveries that are due, and the receipts for areas whose summaries are {@code safe}. */
    void send(Node node, IntPredicate safe) {
        long now = node.charter.now();
        for (Outgoing outgoing : outbox) {
            if (node.roster.living(outgoing.to()) != null
                    && now - lastSent.getOrDefault(outgoing, now - Node.RETRY) >= Node.RETRY) {
                node.send(outgoing.to(), outgoing.delivery());
                lastSent.put(outgoing, now);
            }
        }
        for (Owed receipt : owed.stream()
                .filter(each -> node.roster.living(each.to()) != null && safe.test(each.area())).toList()) {
            node.send(receipt.to(), new Letter.Receipt(receipt.sequence()));
            owed.remove(receipt);
        }
    }
}
