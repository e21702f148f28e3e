package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The living agents of a team, by their latest statuses. Old news can only send a summary to one that has moved on. */
public final class Statuses {
    private final NavigableMap<Integer, Entry> agents = new TreeMap<>();
    private final Map<Integer, NavigableSet<Integer>> residents = new HashMap<>();
    private final Map<Integer, NavigableSet<Integer>> holders = new HashMap<>();

    private record Entry(long serial, AgentStatus status, Set<Integer> heldAreas) {
    }

    /** The {@code serial} grows with each status of the agent. */
    public void put(int id, long serial, AgentStatus status) {
        Set<Integer> areas = status.held().stream().map(SummaryId::area).collect(Collectors.toSet());
        replace(id, agents.put(id, new Entry(serial, status, areas)), areas);
        residents.computeIfAbsent(status.area(), area -> new TreeSet<>()).add(id);
    }

    public void remove(int id) {
        replace(id, agents.remove(id), Set.of());
    }

    /** Null unless it lives. */
    public AgentStatus of(int id) {
        Entry entry = agents.get(id);
        return entry == null ? null : entry.status();
    }

    long serial(int id) {
        return agents.get(id).serial();
    }

    /** Those that are in an area. */
    NavigableSet<Integer> residents(int area) {
        return residents.getOrDefault(area, Collections.emptyNavigableSet());
    }

    /** Those that hold a summary of an area. */
    NavigableSet<Integer> holders(int area) {
        return holders.getOrDefault(area, Collections.emptyNavigableSet());
    }

    /** The next agents after one, in the ring of ids. */
    List<Integer> after(int id, int count) {
        return next(agents.navigableKeySet(), id, count);
    }

    List<Integer> before(int id, int count) {
        return next(agents.descendingKeySet(), id, count);
    }

    private static List<Integer> next(NavigableSet<Integer> ring, int id, int count) {
        List<Integer> found = new ArrayList<>();
        for (Set<Integer> part : count == 0 ? List.<Set<Integer>>of() : List.of(ring.tailSet(id, false),
                ring.headSet(id, false))) {
            for (Iterator<Integer> ids = part.iterator(); found.size() < count && ids.hasNext();) {
                found.add(ids.next());
            }
        }
        return found;
    }

    private void replace(int id, Entry old, Set<Integer> heldAreas) {
        Set<Integer> before = old == null ? Set.of() : old.heldAreas();
        if (old != null) {
            unlist(residents, old.status().area(), id);
        }
        before.stream().filter(area -> !heldAreas.contains(area)).forEach(area -> unlist(holders, area, id));
        heldAreas.stream().filter(area -> !before.contains(area))
                .forEach(area -> holders.computeIfAbsent(area, key -> new TreeSet<>()).add(id));
    }

    private static void unlist(Map<Integer, NavigableSet<Integer>> index, int area, int id) {
        index.get(area).remove(id);
        index.remove(area, Set.of());
    }
}
