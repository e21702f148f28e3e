package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The transport of a simulation. It delivers in a seeded random order, and counts what is sent. */
final class LocalNetwork {
    private final Journal journal;
    private final Random order;
    private final List<Endpoint> endpoints;
    private final Map<Integer, Set<Integer>> listeners = new ConcurrentHashMap<>();
    private final Set<Integer> waiting = new ConcurrentSkipListSet<>();
    private final List<Message.Share> shared = Collections.synchronizedList(new ArrayList<>());

    private record Delivery(int to, Message message) {
    }

    LocalNetwork(int agents, Journal journal, Random order) {
        this.journal = journal;
        this.order = order;
        this.endpoints = IntStream.range(0, agents).mapToObj(Endpoint::new).toList();
    }

    Transport endpoint(int agent) {
        return endpoints.get(agent);
    }

    /** Delivers until no message is under way. */
    void settle(BiConsumer<Integer, Message> receiver) {
        List<Delivery> underWay = new ArrayList<>();
        while (!waiting.isEmpty() || !underWay.isEmpty()) {
            // Outboxes are emptied in the agents' order, so the shuffle does not depend on which thread ran first.
            for (int sender : waiting) {
                endpoints.get(sender).drainTo(underWay);
            }
            waiting.clear();
            if (!underWay.isEmpty()) {
                Collections.swap(underWay, order.nextInt(underWay.size()), underWay.size() - 1);
                Delivery next = underWay.remove(underWay.size() - 1);
                receiver.accept(next.to(), next.message());
            }
        }
    }

    /** What was shared, by area and then by sender. */
    List<Message.Share> shared() {
        return shared.stream().sorted(Comparator.comparingInt((Message.Share share) -> share.packet().area())
                .thenComparingInt(Message.Share::from)).toList();
    }

    private final class Endpoint implements Transport {
        private final int agent;
        private final List<Consumer<List<Delivery>>> outbox = new ArrayList<>();

        Endpoint(int agent) {
            this.agent = agent;
        }

        @Override
        public void send(int to, Message message) {
            post(message, underWay -> underWay.add(new Delivery(to, message)));
        }

        @Override
        public void publish(int area, Message message) {
            post(message, underWay -> listeners.getOrDefault(area, Set.of()).stream().filter(to -> to != agent)
                    .forEach(to -> underWay.add(new Delivery(to, message))));
        }

        @Override
        public void listen(int area, boolean listening) {
            Set<Integer> group = listeners.computeIfAbsent(area, a -> new ConcurrentSkipListSet<>());
            if (listening) {
                group.add(agent);
            } else {
                group.remove(agent);
            }
        }

        @Override
        public void share(Message.Share message) {
            journal.sent(message.bytes());
            shared.add(message);
        }

        private void post(Message message, Consumer<List<Delivery>> addressing) {
            journal.sent(message.bytes());
            outbox.add(addressing);
            waiting.add(agent);
        }

        void drainTo(List<Delivery> underWay) {
            outbox.forEach(addressing -> addressing.accept(underWay));
            outbox.clear();
        }
    }
}
