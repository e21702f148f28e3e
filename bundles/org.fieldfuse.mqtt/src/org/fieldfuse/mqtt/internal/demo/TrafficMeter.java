package org.fieldfuse.mqtt.internal.demo;

import java.util.List;

import org.fieldfuse.mqtt.internal.broker.Client;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.team.TeamContext;

/** Counts all that is published on a team's topics, once for each message, whoever receives it. */
public final class TrafficMeter implements Client {
    private final TeamContext team;
    private long messages;
    private long bytes;
    private long summaryBytes;
    private long sealBytes;

    public TrafficMeter(TeamContext team) {
        this.team = team;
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

    /** What sealing has added to the payloads. */
    public long sealBytes() {
        return sealBytes;
    }

    @Override
    public String clientId() {
        return "fieldfusemeter";
    }

    @Override
    public List<String> subscriptions() {
        return List.of(team.topics().all());
    }

    @Override
    public void receive(String topic, byte[] payload) {
        messages++;
        bytes += payload.length;
        sealBytes += Codec.sealBytes(payload);
        summaryBytes += team.codec().carriesSummary(topic, payload) ? payload.length : 0;
    }
}
