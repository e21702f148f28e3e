package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongConsumer;

import org.fieldfuse.mqtt.internal.broker.Client;

/**
 * A broker in memory, on a clock of its own, that loses, repeats, delays and reorders while it is {@link #faulty}. Its
 * links can be slow, and it can have a limit on the length of a message.
 */
final class FaultyBroker {
    /** What MQTT adds to a payload, with the topic. */
    private static final int OVERHEAD = 40;

    boolean faulty;
    long now;
    /** Of each link, in each direction. */
    double bytesPerSecond = Double.POSITIVE_INFINITY;
    int limit = Integer.MAX_VALUE;
    /** Whether a message over the limit ends the connection, or is only dropped. */
    boolean hangsUp;
    final Map<String, byte[]> retained = new TreeMap<>();
    /** All that clients have sent. */
    final List<byte[]> published = new ArrayList<>();

    private final Random random;
    private final Map<Client, Line> lines = new LinkedHashMap<>();
    private final Queue<UnderWay> underWay = new PriorityQueue<>(Comparator.comparingLong(UnderWay::due)
            .thenComparingLong(UnderWay::number));
    private long count;

    private record UnderWay(long due, long number, Runnable arrival) {
    }

    private final class Line implements Client.Publisher {
        private final Client client;
        private final Optional<Client.Publication> will;
        private final List<String> filters;
        private List<String> listenedTo = List.of();
        private double upFree;
        private double downFree;

        Line(Client client, int attempt) {
            this.client = client;
            will = client.will(attempt);
            filters = client.subscriptions();
        }

        @Override
        public void publish(Client.Publication publication) {
            published.add(publication.payload());
            upFree = Math.max(now, upFree) + 1000 * (publication.payload().length + OVERHEAD) / bytesPerSecond;
            whileUp((long) upFree, () -> take(publication));
        }

        @Override
        public boolean publishSurely(List<Client.Publication> publications) {
            publications.forEach(publication -> published.add(publication.payload()));
            publications.forEach(this::take);
            return true;
        }

        @Override
        public void listenTo(List<String> topics) {
            whileUp((long) Math.max(now, upFree), () -> {
                listenedTo = topics;
                topics.stream().filter(retained::containsKey).forEach(topic -> offer(topic, retained.get(topic)));
            });
        }

        void offer(String topic, byte[] payload) {
            if (listenedTo.contains(topic) || filters.stream().anyMatch(f -> f.endsWith("+")
                    ? topic.startsWith(f.substring(0, f.indexOf('+'))) : topic.equals(f))) {
                downFree = Math.max(now, downFree) + 1000 * (payload.length + OVERHEAD) / bytesPerSecond;
                unreliably(delay -> whileUp((long) downFree + delay, () -> client.receive(topic, payload)));
            }
        }

        private void take(Client.Publication publication) {
            if (publication.payload().length <= limit) {
                spread(publication);
            } else if (hangsUp) {
                cut(client);
            }
        }

        private void whileUp(long due, Runnable arrival) {
            underWay.add(new UnderWay(due, count++, () -> {
                if (lines.get(client) == this) {
                    arrival.run();
                }
            }));
        }
    }

    FaultyBroker(Random random) {
        this.random = random;
    }

    long bytes() {
        return published.stream().mapToLong(payload -> payload.length).sum();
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
                .ifPresent(will -> unreliably(delay -> underWay.add(new UnderWay(now + delay, count++, () ->
                spread(will)))));
        client.disconnected();
    }

    /** Forgets everything, wills included. */
    void restart() {
        lines.keySet().forEach(Client::disconnected);
        lines.clear();
        retained.clear();
    }

    void advance(long milliseconds) {
        long end = now + milliseconds;
        while (!underWay.isEmpty() && underWay.peek().due() <= end) {
            now = Math.max(now, underWay.peek().due());
            underWay.poll().arrival().run();
        }
        now = end;
    }

    void spread(Client.Publication publication) {
        if (publication.retained()) {
            retained.put(publication.topic(), publication.payload());
        }
        lines.values().forEach(line -> line.offer(publication.topic(), publication.payload()));
    }

    /** Gives the delay of each copy that arrives. */
    private void unreliably(LongConsumer copy) {
        int copies = !faulty || random.nextInt(5) > 0 ? 1 : 2 * random.nextInt(2);
        for (int i = 0; i < copies; i++) {
            copy.accept(!faulty ? 0 : random.nextInt(random.nextInt(10) == 0 ? 8000 : 600));
        }
    }
}
