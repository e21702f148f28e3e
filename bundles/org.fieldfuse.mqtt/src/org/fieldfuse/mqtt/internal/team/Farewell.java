package org.fieldfuse.mqtt.internal.team;

import java.util.List;

import org.fieldfuse.solver.internal.protocol.Message;

/** The summaries that an agent leaves with the broker as it exits, on topics that are numbered from 1. */
final class Farewell {
    private final TeamNode node;
    private int topics;

    Farewell(TeamNode node) {
        this.node = node;
    }

    /** Says whether the broker has the message, or all of its pieces. */
    boolean leave(Message message) {
        return node.link.split(node.encode(message)).stream().allMatch(part -> node.publisher.publishSurely(List.of(
                node.retained(node.context.topics().left(node.id) + ++topics, part))));
    }

    /** The same for a message to all. */
    boolean say(Message message) {
        return node.publisher.publishSurely(List.of(node.retained(message)));
    }
}
