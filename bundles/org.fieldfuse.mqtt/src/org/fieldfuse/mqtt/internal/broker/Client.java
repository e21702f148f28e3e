package org.fieldfuse.mqtt.internal.broker;

import java.util.List;
import java.util.Optional;

/** What uses a connection. But for {@link #will}, its methods are called on one thread. */
public interface Client {
    /** A message to publish. */
    record Post(String topic, byte[] payload, boolean retained) {
    }

    /** A connection while it lasts. */
    interface Wire {
        /** The message may be lost, repeated or late. */
        void publish(Post post);

        /** Waits, and says whether the broker has all of them. */
        boolean publishSurely(List<Post> posts);
    }

    /** Unique on the broker. */
    String clientId();

    List<String> subscriptions();

    /** What the broker publishes if this attempt's connection breaks. */
    default Optional<Post> will(int attempt) {
        return Optional.empty();
    }

    default void connected(Wire wire, int attempt) {
    }

    default void disconnected() {
    }

    void receive(String topic, byte[] payload);

    /** Called several times in a second. */
    default void tick() {
    }
}
