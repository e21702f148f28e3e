package org.fieldfuse.mqtt.internal.team;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.SummaryId;

/** What a watcher that maps the past knows of the agents' archives. */
final class Catalogues {
    private final TeamNode node;
    private final TeamMessage.Recall recall;
    private final Map<Integer, TeamMessage.Catalogue> known = new HashMap<>();
    private final Map<Integer, Long> askedAt = new HashMap<>();

    /** For the areas from one to another. */
    Catalogues(TeamNode node, int from, int to) {
        this.node = node;
        recall = new TeamMessage.Recall(from, to);
    }

    boolean concerns(int area) {
        return area >= recall.from() && area <= recall.to();
    }

    /** Whether the catalogue is here of all that an agent had archived at this status. */
    boolean has(Roster.Peer peer) {
        return peer.status().condition().archived() <= of(peer.id()).archived();
    }

    List<SummaryId> labels(int peer) {
        return of(peer).labels();
    }

    void ask(Roster.Peer living) {
        Long last = askedAt.get(living.id());
        if (last == null || node.isOverdue(living.id(), last, 0)) {
            askedAt.put(living.id(), node.now());
            node.send(living.id(), recall);
        }
    }

    void take(int from, TeamMessage.Catalogue catalogue) {
        if (catalogue.archived() >= of(from).archived()) {
            known.put(from, new TeamMessage.Catalogue(catalogue.archived(), catalogue.labels().stream()
                    .filter(label -> concerns(label.area())).toList()));
            askedAt.remove(from);
        }
    }

    private TeamMessage.Catalogue of(int peer) {
        return known.getOrDefault(peer, new TeamMessage.Catalogue(0, List.of()));
    }
}
