package org.fieldfuse.solver.internal.protocol;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Takes each delivery exactly once: only the next in sequence from each sender, so that a repeat is known for one. */
final class Inbox {
    private final Transport transport;
    private final Requests requests;
    private final SortedMap<Integer, Long> received;
    /** By sender and sequence, those that came before their turn or without their summary. */
    private final Map<Integer, SortedMap<Long, Message.Delivery>> early = new TreeMap<>();
    /** Each with the summaries, as announced, that have counted its delivery. Null until the next announcement. */
    private final Map<Debt, Set<SummaryId>> owed = new LinkedHashMap<>();
    private final Set<Debt> passedOn = new HashSet<>();

    /** A receipt that is owed. */
    private record Debt(int to, long sequence, SummaryId label) {
    }

    /** Given the last sequence number from each other agent. */
    Inbox(Transport transport, Map<Integer, Long> received) {
        this.transport = transport;
        this.received = new TreeMap<>(received);
        requests = new Requests(transport);
    }

    Map<Integer, Long> state() {
        return new TreeMap<>(received);
    }

    void receive(int from, Message.Delivery delivery) {
        if (delivery.sequence() <= received.getOrDefault(from, 0L)) {
            owed.putIfAbsent(new Debt(from, delivery.sequence(), delivery.label()), null);
        } else {
            early.computeIfAbsent(from, key -> new TreeMap<>()).putIfAbsent(delivery.sequence(), delivery);
        }
    }

    /** Completes the delivery that names this summary, if there is one. */
    void supply(int from, SummaryPacket packet) {
        requests.answered(from, packet);
        early.getOrDefault(from, new TreeMap<>()).replaceAll((sequence, delivery) -> !delivery.label()
                .equals(packet.id())
                ? delivery : new Message.Delivery(sequence, delivery.retrieved(), packet));
    }

    /** Hands over the deliveries whose turn has come, each with its sender. They are this agent's from now on. */
    void take(BiConsumer<Integer, Message.Delivery> owner) {
        early.forEach((from, deliveries) -> {
            for (long next = received.getOrDefault(from, 0L) + 1; deliveries.containsKey(next) && deliveries.get(next)
                    .packet() != null; next++) {
                Message.Delivery delivery = deliveries.remove(next);
                received.put(from, next);
                owed.put(new Debt(from, next, delivery.label()), null);
                owner.accept(from, delivery);
            }
        });
        early.values().removeIf(Map::isEmpty);
    }

    /** Whether a receipt waits for an announcement. */
    boolean hasNews() {
        return owed.containsValue(null);
    }

    /** The team has been told that the agent holds these. */
    void announced(List<SummaryPacket> held) {
        owed.replaceAll((debt, labels) -> {
            Set<SummaryId> all = labels == null ? new HashSet<>() : labels;
            List<SummaryId> now = held.stream().filter(packet -> packet.covers(debt.label())).map(SummaryPacket::id)
                    .toList();
            if (now.isEmpty()) {
                passedOn.add(debt);
            }
            all.addAll(now);
            return all;
        });
    }

    /**
     * Fetches what deliveries left out, and sends a receipt once one of the summaries that count it is {@code safe}.
     */
    void send(Predicate<Set<SummaryId>> safe) {
        early.forEach((from, deliveries) -> requests.ask(from, transport.team().of(from) == null ? List.of()
                : deliveries.values().stream().filter(delivery -> delivery.packet() == null)
                .map(Message.Delivery::label).toList()));
        for (Debt debt : List.copyOf(owed.keySet())) {
            if (owed.get(debt) != null && transport.team().of(debt.to()) != null
                    && (passedOn.remove(debt) || safe.test(owed.get(debt)))) {
                transport.send(debt.to(), new Message.Receipt(debt.sequence()));
                owed.remove(debt);
            }
        }
    }

    void forget(int peer) {
        requests.forget(peer);
    }
}
