package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Fetches what agents that have gone left with the broker, a batch of topics at a time. Asked for all at once, a broker
 * drops what does not fit its queue: Mosquitto, all past the first thousand.
 */
final class LeftSummaries {
    /** Some hosted brokers allow a client fifty subscriptions. */
    private static final int BATCH = 40;
    private static final int TRIES = 3;
    /** In milliseconds: for a batch, since a broker may send it after a later mark; and before all is tried again. */
    private static final long GRACE = 300;
    private static final long PAUSE = 15_000;

    private final TeamNode node;
    private final Map<Integer, Search> searches = new HashMap<>();
    private final Set<String> awaited = new HashSet<>();
    private long askedAt;

    /** How far the search has come for what one agent left after one of its statuses. */
    private static final class Search {
        private final long serial;
        private final BitSet arrived = new BitSet();
        private int tries;
        private int arrivedBefore;
        private long restsUntil = Long.MIN_VALUE;

        Search(long serial) {
            this.serial = serial;
        }
    }

    LeftSummaries(TeamNode node) {
        this.node = node;
    }

    /** Given the agents that list summaries which are still wanted. Says whether any more may come. */
    boolean ask(List<Roster.Peer> gone) {
        if (!awaited.isEmpty() && (node.now() < askedAt + GRACE || !node.link.hasEchoed(askedAt + GRACE))) {
            return !gone.isEmpty();
        }
        List<String> topics = new ArrayList<>();
        for (Roster.Peer peer : gone) {
            Search search = searches.compute(peer.id(), (id, known) -> known != null && known.serial == peer.status()
                    .serial()
                    ? known : new Search(peer.status().serial()));
            if (topics.size() < BATCH && node.now() >= search.restsUntil && isWorthAnotherTry(search)) {
                // A summary may have gone in pieces, so there can be more topics than summaries.
                int likely = Math.max(peer.agentStatus().offered().size(), search.arrived.length());
                IntStream.iterate(search.arrived.nextClearBit(1), number -> search.arrived.nextClearBit(number + 1))
                        .limit(Math.min(BATCH - topics.size(), likely)).forEach(number ->
                        topics.add(node.context.topics().left(peer.id()) + number));
            }
        }
        awaited.clear();
        if (!topics.isEmpty()) {
            awaited.addAll(topics);
            askedAt = node.now();
            node.publisher.listenTo(topics);
        }
        return !topics.isEmpty();
    }

    void arrived(String topic) {
        if (awaited.remove(topic)) {
            String[] levels = topic.split("/");
            searches.get(Integer.valueOf(levels[levels.length - 2])).arrived.set(Integer.parseInt(levels[levels.length
                    - 1]));
        }
    }

    /** The search starts afresh once the agent or this node has connected anew. */
    void forget(int peer) {
        searches.remove(peer);
        awaited.removeIf(topic -> topic.startsWith(node.context.topics().left(peer)));
    }

    private boolean isWorthAnotherTry(Search search) {
        search.tries = search.arrived.cardinality() > search.arrivedBefore ? 1 : search.tries + 1;
        search.arrivedBefore = search.arrived.cardinality();
        if (search.tries <= TRIES) {
            return true;
        }
        search.tries = 0;
        search.restsUntil = node.now() + PAUSE;
        return false;
    }
}
