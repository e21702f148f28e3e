package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.study.internal.live.TeamAreas;
import org.fieldfuse.study.internal.result.EventKind;
import org.fieldfuse.study.internal.result.TeamEvent;
import org.fieldfuse.study.internal.run.LiveResults;

/** A watcher's notes: what agents report, and how their statuses change. Reports can be lost, and statuses not. */
final class EventLog {
    /** Past this many notes, reports are no longer taken down. */
    private static final int MOST_NOTES = 250_000;

    private final Roster roster;
    private final LongSupplier clock;
    private final TeamAreas areas;
    private final long start;
    private final Map<Integer, Seen> seen = new HashMap<>();
    private final List<TeamEvent> events = new ArrayList<>();
    private final List<LiveResults.Visit> visits = new ArrayList<>();

    private record Seen(boolean alive, int area, SortedSet<Integer> holds) {
    }

    EventLog(Roster roster, LongSupplier clock, TeamAreas areas) {
        this.areas = areas;
        this.roster = roster;
        this.clock = clock;
        start = clock.getAsLong();
    }

    void observe(Roster.Peer peer) {
        boolean alive = roster.isAlive(peer);
        Seen now = new Seen(alive, areas.cell(peer.agentStatus().area()), peer.agentStatus().held().stream()
                .filter(label -> alive)
                .map(label -> areas.cell(label.area())).collect(Collectors.toCollection(TreeSet::new)));
        Seen known = seen.put(peer.id(), now);
        Seen before = known != null ? known : new Seen(true, -1, new TreeSet<>());
        if (known == null || alive && !before.alive()) {
            note(peer.name(), EventKind.JOIN, now.area());
        }
        if (now.area() != before.area() && now.area() >= 0) {
            visits.add(new LiveResults.Visit(step(), peer.name(), now.area()));
        }
        before.holds().stream().filter(area -> !now.holds().contains(area))
                .forEach(area -> note(peer.name(), EventKind.RELEASE, area));
        now.holds().stream().filter(area -> !before.holds().contains(area))
                .forEach(area -> note(peer.name(), EventKind.HOLD, area));
        if (before.alive() && !alive) {
            note(peer.name(), roster.hasLeft(peer) ? EventKind.EXIT : EventKind.FAIL, now.area());
        }
    }

    void report(int from, TeamMessage.Report report) {
        if (seen.containsKey(from) && events.size() < MOST_NOTES) {
            report.events().forEach(reported -> EventKind.withId(reported.event()).ifPresent(kind -> events.add(
                    new TeamEvent(step(), roster.name(from), kind, areas.cell(reported.area()),
                    roster.name(reported.peer()),
                            reported.bytes()))));
        }
    }

    LiveResults.History history() {
        Map<String, Integer> held = new TreeMap<>();
        roster.all().forEach(peer -> held.merge(peer.name(), !roster.isAlive(peer) ? 0
                : peer.agentStatus().offered().size() + peer.agentStatus().copies().size(), Integer::sum));
        return new LiveResults.History(step(), List.copyOf(events), List.copyOf(visits), held);
    }

    private void note(String agent, EventKind event, int area) {
        events.add(new TeamEvent(step(), agent, event, area, "", 0));
    }

    private int step() {
        return (int) TimeUnit.MILLISECONDS.toSeconds(clock.getAsLong() - start);
    }
}
