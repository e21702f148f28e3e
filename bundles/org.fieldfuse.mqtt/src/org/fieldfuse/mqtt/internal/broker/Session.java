package org.fieldfuse.mqtt.internal.broker;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * One connection through Paho. Messages go at most once: the protocol above repeats what matters, and must do so
 * anyway, since a broker that restarts forgets what it had promised to deliver.
 */
final class Session implements Client.Publisher, AutoCloseable {
    private static final long WAIT_MILLISECONDS = 15_000;
    private static final long CLOSE_MILLISECONDS = 1000;
    private static final int REFUSED = 0x80;
    /** In bytes per millisecond. */
    private static final int SLOWEST = 1;
    /** Some hosted brokers take no more in one request. */
    private static final int TOPICS_AT_ONCE = 8;
    /** Held here, or the level that silences it would be collected with it. */
    private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho");

    private final CountDownLatch lost = new CountDownLatch(1);
    private final MqttAsyncClient paho;
    private final List<String> subscriptions;
    private volatile List<String> listenedTo = List.of();
    /** Paho takes its state apart as it disconnects, so no call may be under way then, or come after. */
    private boolean isClosed;

    static {
        PAHO_LOG.setLevel(Level.OFF);
    }

    /** Connects and subscribes. Messages reach the receiver on a thread of Paho's. */
    Session(Broker broker, Client client, int attempt, BiConsumer<String, byte[]> receiver) throws MqttException {
        subscriptions = client.subscriptions();
        paho = new MqttAsyncClient(broker.address(), client.clientId(), new MemoryPersistence());
        paho.setCallback(new MqttCallback() {
            @Override
            public void messageArrived(String topic, MqttMessage message) {
                receiver.accept(topic, message.getPayload());
            }

            @Override
            public void connectionLost(Throwable cause) {
                lost.countDown();
            }

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {
                // Those who care wait on the token.
            }
        });
        MqttConnectOptions options = broker.options();
        client.will(attempt).ifPresent(will -> options.setWill(will.topic(), will.payload(), 1, will.retained()));
        try {
            paho.connect(options).waitForCompletion(WAIT_MILLISECONDS);
            String[] topics = subscriptions.toArray(String[]::new);
            IMqttToken subscribed = paho.subscribe(topics, new int[topics.length]);
            subscribed.waitForCompletion(WAIT_MILLISECONDS);
            if (Arrays.stream(subscribed.getGrantedQos()).anyMatch(granted -> granted == REFUSED)) {
                throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
            }
        } catch (MqttException e) {
            end(false);
            throw e;
        }
    }

    void awaitLoss() throws InterruptedException {
        lost.await();
    }

    @Override
    public void publish(Client.Publication publication) {
        call(() -> paho.publish(publication.topic(), publication.payload(), 0, publication.retained()));
    }

    @Override
    public boolean publishSurely(List<Client.Publication> publications) {
        try {
            for (Client.Publication publication : publications) {
                IMqttToken token = call(() -> paho.publish(publication.topic(), publication.payload(), 1,
                publication.retained()));
                if (token == null) {
                    return false;
                }
                token.waitForCompletion(WAIT_MILLISECONDS + publication.payload().length / SLOWEST);
            }
            return true;
        } catch (MqttException e) {
            lost.countDown();
            return false;
        }
    }

    @Override
    public void listenTo(List<String> topics) {
        inGroups(listenedTo).forEach(group -> call(() -> paho.unsubscribe(group)));
        inGroups(topics).forEach(group -> call(() -> paho.subscribe(group, new int[group.length])));
        listenedTo = topics;
    }

    /** A socket that is closed with messages unread is reset, and the broker may then miss the goodbye before it. */
    private void stopListening() {
        try {
            for (String[] group : inGroups(Stream.concat(subscriptions.stream(), listenedTo.stream()).toList())
                    .toList()) {
                IMqttToken token = call(() -> paho.unsubscribe(group));
                if (token != null) {
                    token.waitForCompletion(CLOSE_MILLISECONDS);
                }
            }
        } catch (MqttException e) {
            PAHO_LOG.log(Level.FINE, "The broker is slow, or has gone.", e);
        }
    }

    /** A request to the broker. */
    @FunctionalInterface
    private interface Call {
        IMqttToken make() throws MqttException;
    }

    /** Null if the connection is lost. */
    private synchronized IMqttToken call(Call call) {
        try {
            return isClosed ? null : call.make();
        } catch (MqttException e) {
            lost.countDown();
            return null;
        }
    }

    private static Stream<String[]> inGroups(List<String> topics) {
        return IntStream.iterate(0, from -> from < topics.size(), from -> from + TOPICS_AT_ONCE)
                .mapToObj(from -> topics.subList(from, Math.min(topics.size(), from + TOPICS_AT_ONCE))
                .toArray(String[]::new));
    }

    /** Hangs up without a goodbye, so that the broker publishes the will. */
    @Override
    public void close() {
        end(false);
    }

    /**
     * After a goodbye the broker drops the will. Disconnecting ends Paho's threads and its socket. Its close() would
     * add only the clearing of fields that those threads may still be reading.
     */
    void end(boolean goodbye) {
        if (goodbye) {
            stopListening();
        }
        synchronized (this) {
            isClosed = true;
        }
        try {
            paho.disconnectForcibly(0, goodbye ? CLOSE_MILLISECONDS : 1, goodbye && paho.isConnected());
        } catch (MqttException e) {
            PAHO_LOG.log(Level.FINE, "The connection had ended already.", e);
        }
    }
}
