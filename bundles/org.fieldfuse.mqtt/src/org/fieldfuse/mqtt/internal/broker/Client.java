package org.fieldfuse.mqtt.internal.broker;

import java.util.List;
import java.util.Optional;

/** What uses a connection. But for {@link #will}, its methods are called on one thread. */
public interface Client {
    /** A message to publish. */
    record Publication(String topic, byte[] payload, boolean retained) {
    }

    /** A connection while it lasts. */
    interface Publisher {
        /** The message may be lost, repeated or late. */
        void publish(Publication publication);

        /** Waits, and says whether the broker has all of them. */
        boolean publishSurely(List<Publication> publications);

        /** Subscribes to these topics in place of those of the last call. The broker then sends what it retains. */
        void listenTo(List<String> topics);
    }

    /** Unique on the broker. */
    String clientId();

    List<String> subscriptions();

    /** What the broker publishes if this attempt's connection breaks. */
    default Optional<Publication> will(int attempt) {
        return Optional.empty();
    }

    default void connected(Publisher publisher, int attempt) {
    }

    default void disconnected() {
    }

    void receive(String topic, byte[] payload);

    /** Called several times in a second. */
    default void tick() {
    }
}
