package org.fieldfuse.mqtt.internal.team;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;

import org.fieldfuse.mqtt.internal.broker.Client;

/** A broker in memory, on a clock of its own, that loses, repeats, delays and reorders while it is {@link #faulty}. */
final class FaultyBroker {
    boolean faulty;
    long now;

    private final Random random;
    private final Map<Client, Line> lines = new LinkedHashMap<>();
    private final Map<String, byte[]> retained = new TreeMap<>();
    private final Queue<UnderWay> underWay = new PriorityQueue<>(Comparator.comparingLong(UnderWay::due)
            .thenComparingLong(UnderWay::number));
    private long count;

    private record UnderWay(long due, long number, Runnable arrival) {
    }

    private final class Line implements Client.Publisher {
        private final Client client;
        private final Optional<Client.Publication> will;
        private final List<String> filters;

        Line(Client client, int attempt) {
            this.client = client;
            will = client.will(attempt);
            filters = client.subscriptions();
        }

        @Override
        public void publish(Client.Publication publication) {
            spread(publication);
        }

        @Override
        public boolean publishSurely(List<Client.Publication> publications) {
            publications.forEach(this::publish);
            return true;
        }

        void offer(String topic, byte[] payload) {
            if (filters.stream().anyMatch(f -> f.endsWith("+") ? topic.startsWith(f.substring(0, f.indexOf('+')))
                    : topic.equals(f))) {
                later(() -> {
                    if (lines.get(client) == this) {
                        client.receive(topic, payload);
                    }
                });
            }
        }
    }

    FaultyBroker(Random random) {
        this.random = random;
    }

    boolean isConnected(Client client) {
        return lines.containsKey(client);
    }

    void connect(Client client, int attempt) {
        Line line = new Line(client, attempt);
        lines.put(client, line);
        retained.forEach(line::offer);
        client.connected(line, attempt);
    }

    /** Breaks a connection. Its will may come after the client is back. */
    void cut(Client client) {
        Optional.ofNullable(lines.remove(client)).flatMap(line -> line.will)
                .ifPresent(will -> later(() -> spread(will)));
        client.disconnected();
    }

    /** Forgets everything, wills included. */
    void restart() {
        lines.keySet().forEach(Client::disconnected);
        lines.clear();
        retained.clear();
    }

    void advance(long milliseconds) {
        now += milliseconds;
        while (!underWay.isEmpty() && underWay.peek().due() <= now) {
            underWay.poll().arrival().run();
        }
    }

    void spread(Client.Publication publication) {
        if (publication.retained()) {
            retained.put(publication.topic(), publication.payload());
        }
        lines.values().forEach(line -> line.offer(publication.topic(), publication.payload()));
    }

    private void later(Runnable arrival) {
        int copies = !faulty || random.nextInt(5) > 0 ? 1 : 2 * random.nextInt(2);
        for (int i = 0; i < copies; i++) {
            long delay = !faulty ? 0 : random.nextInt(random.nextInt(10) == 0 ? 8000 : 600);
            underWay.add(new UnderWay(now + delay, count++, arrival));
        }
    }
}
