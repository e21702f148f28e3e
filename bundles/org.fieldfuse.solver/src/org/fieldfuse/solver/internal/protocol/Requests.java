package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Asks agents for copies of their summaries, a few at a time, and asks again only when an answer is overdue. */
public final class Requests {
    private final Transport transport;
    private final Map<Integer, Map<BlockId, Attempt>> asked = new HashMap<>();

    public Requests(Transport transport) {
        this.transport = transport;
    }

    /** Given all that is now wanted of an agent. */
    public void ask(int peer, List<SummaryId> wanted) {
        if (wanted.isEmpty()) {
            asked.remove(peer);
            return;
        }
        Map<BlockId, Attempt> open = asked.computeIfAbsent(peer, key -> new HashMap<>());
        open.keySet().retainAll(wanted.stream().map(SummaryId::first).collect(Collectors.toSet()));
        // What was asked twice in vain does not stand in the way of the rest.
        long room = transport.mostAsked(peer) - open.values().stream().filter(attempt -> attempt.repeats() < 2).count();
        List<SummaryId> due = new ArrayList<>();
        for (SummaryId label : wanted) {
            Attempt last = open.get(label.first());
            Attempt next = last != null || room-- > 0 ? Attempt.after(last, peer, transport) : null;
            if (next != null) {
                open.put(label.first(), next);
                due.add(label);
            }
        }
        if (!due.isEmpty()) {
            transport.send(peer, new Message.Fetch(due.stream().map(SummaryId::first).toList(),
                    due.stream().map(SummaryId::area).distinct().flatMap(area -> transport.had(area).stream())
                    .toList()));
        }
    }

    public void answered(int peer, SummaryPacket packet) {
        asked.getOrDefault(peer, new HashMap<>()).keySet().removeIf(packet.blocks()::contains);
    }

    /** What was asked of an agent may have been lost. */
    public void forget(int peer) {
        asked.remove(peer);
    }
}
