package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.fieldfuse.mqtt.internal.message.SummaryId;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/** Asks agents for copies of their summaries, and asks again only when an answer is overdue. */
final class Requests {
    private final TeamNode node;
    private final Map<Integer, Map<BlockId, Long>> asked = new HashMap<>();

    Requests(TeamNode node) {
        this.node = node;
    }

    /** Given all that is now wanted of an agent. */
    void ask(int peer, List<SummaryId> wanted) {
        long now = node.context.now();
        Map<BlockId, Long> before = asked.getOrDefault(peer, Map.of());
        Map<BlockId, Long> after = new HashMap<>();
        List<BlockId> due = new ArrayList<>();
        for (SummaryId label : wanted) {
            long last = before.getOrDefault(label.first(), now - TeamNode.RETRY);
            boolean waits = now - last < TeamNode.RETRY;
            after.put(label.first(), waits ? last : now);
            if (!waits) {
                due.add(label.first());
            }
        }
        asked.put(peer, after);
        if (!due.isEmpty()) {
            node.send(peer, new TeamMessage.Fetch(due));
        }
    }

    void answered(int peer, SummaryPacket packet) {
        Optional.ofNullable(asked.get(peer)).ifPresent(open -> packet.blocks().forEach(open::remove));
    }

    /** What was asked of an agent may have been lost. */
    void forget(int peer) {
        asked.remove(peer);
    }
}
