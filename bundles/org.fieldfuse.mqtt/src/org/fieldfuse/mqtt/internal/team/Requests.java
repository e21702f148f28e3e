package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.fieldfuse.mqtt.internal.message.Label;
import org.fieldfuse.mqtt.internal.message.Letter;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Parcel;

/** Asks agents for copies of their summaries, and asks again only when an answer is overdue. */
final class Requests {
    private final Node node;
    private final Map<Integer, Map<BlockId, Long>> asked = new HashMap<>();

    Requests(Node node) {
        this.node = node;
    }

    /** Given all that is now wanted of an agent. */
    void ask(int peer, List<Label> wanted) {
        long now = node.charter.now();
        Map<BlockId, Long> before = asked.getOrDefault(peer, Map.of());
        Map<BlockId, Long> after = new HashMap<>();
        List<BlockId> due = new ArrayList<>();
        for (Label label : wanted) {
            long last = before.getOrDefault(label.first(), now - Node.RETRY);
            boolean waits = now - last < Node.RETRY;
            after.put(label.first(), waits ? last : now);
            if (!waits) {
                due.add(label.first());
            }
        }
        asked.put(peer, after);
        if (!due.isEmpty()) {
            node.send(peer, new Letter.Fetch(due));
        }
    }

    void answered(int peer, Parcel parcel) {
        Optional.ofNullable(asked.get(peer)).ifPresent(open -> parcel.blocks().forEach(open::remove));
    }

    /** What was asked of an agent may have been lost. */
    void forget(int peer) {
        asked.remove(peer);
    }
}
