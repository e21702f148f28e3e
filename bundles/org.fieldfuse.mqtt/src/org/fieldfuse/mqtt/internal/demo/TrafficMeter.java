package org.fieldfuse.mqtt.internal.demo;

import java.util.List;

import org.fieldfuse.mqtt.internal.broker.Client;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Topics;

/** Counts all that is published on a team's topics, once for each message, whoever receives it. */
public final class TrafficMeter implements Client {
    private final Topics topics;
    private long messages;
    private long bytes;
    private long summaryBytes;

    public TrafficMeter(Topics topics) {
        this.topics = topics;
    }

    public long messages() {
        return messages;
    }

    /** Of payloads. */
    public long bytes() {
        return bytes;
    }

    /** Of the payloads that carry a summary. */
    public long summaryBytes() {
        return summaryBytes;
    }

    @Override
    public String clientId() {
        return "fieldfusemeter";
    }

    @Override
    public List<String> subscriptions() {
        return List.of(topics.all());
    }

    @Override
    public void receive(String topic, byte[] payload) {
        messages++;
        bytes += payload.length;
        summaryBytes += Codec.carriesSummary(payload) ? payload.length : 0;
    }
}
