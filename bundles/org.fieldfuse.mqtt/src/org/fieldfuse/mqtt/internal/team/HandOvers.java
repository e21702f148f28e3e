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

import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/**
 * Moves each summary to its receiver exactly once. The sender keeps it, unchanged, until the receipt comes. The
 * receiver takes only the next in sequence from each sender, so that a repeat is known for one.
 */
final class HandOvers {
    private final List<Outgoing> outbox;
    private final SortedMap<Integer, Long> sent;
    private final SortedMap<Integer, Long> received;
    private final Map<Outgoing, Long> lastSent = new IdentityHashMap<>();
    private final Set<PendingReceipt> owed = new LinkedHashSet<>();

    /** A delivery that has no receipt yet. */
    record Outgoing(int to, TeamMessage.Delivery delivery) {
    }

    /** What is stored. The maps hold the last sequence number for each other agent. */
    record State(List<Outgoing> outbox, Map<Integer, Long> sent, Map<Integer, Long> received) {
    }

    private record PendingReceipt(int to, long sequence, int area) {
    }

    HandOvers(State state) {
        outbox = new ArrayList<>(state.outbox());
        sent = new TreeMap<>(state.sent());
        received = new TreeMap<>(state.received());
    }

    State state() {
        return new State(List.copyOf(outbox), new TreeMap<>(sent), new TreeMap<>(received));
    }

    List<SummaryPacket> packets() {
        return outbox.stream().map(outgoing -> outgoing.delivery().packet()).toList();
    }

    void give(int to, SummaryPacket packet, boolean retrieved) {
        outbox.add(new Outgoing(to, new TeamMessage.Delivery(sent.merge(to, 1L, Long::sum), retrieved, packet)));
    }

    /** Says whether the summary is new, and so this agent's from now on. */
    boolean accept(int from, TeamMessage.Delivery delivery) {
        long next = received.getOrDefault(from, 0L) + 1;
        if (delivery.sequence() <= next) {
            owed.add(new PendingReceipt(from, delivery.sequence(), delivery.packet().area()));
        }
        if (delivery.sequence() == next) {
            received.put(from, next);
        }
        return delivery.sequence() == next;
    }

    /** Says whether a summary was deleted. */
    boolean settle(int from, TeamMessage.Receipt receipt) {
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
    void send(TeamNode node, IntPredicate safe) {
        long now = node.context.now();
        for (Outgoing outgoing : outbox) {
            if (node.roster.living(outgoing.to()) != null
                    && now - lastSent.getOrDefault(outgoing, now - TeamNode.RETRY) >= TeamNode.RETRY) {
                node.send(outgoing.to(), outgoing.delivery());
                lastSent.put(outgoing, now);
            }
        }
        for (PendingReceipt receipt : owed.stream()
                .filter(each -> node.roster.living(each.to()) != null && safe.test(each.area())).toList()) {
            node.send(receipt.to(), new TeamMessage.Receipt(receipt.sequence()));
            owed.remove(receipt);
        }
    }
}
