package org.fieldfuse.mqtt.internal.team;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.mqtt.internal.message.TeamMessage.Member;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;

/**
 * All agents that are known to belong to a team, whether or not the broker has a status of them. Two with one name, or
 * with the same first readings, could count readings twice. So only one of them counts, and the other is a copy.
 */
final class Members {
    private static final Comparator<Member> RANK = Comparator.comparingLong(Member::readings).reversed()
            .thenComparingInt(Member::id);
    /** Readings that were counted while learning may yet be left out, so any later count replaces that one. */
    private static final Comparator<Member> PROGRESS = Comparator
            .comparing((Member member) -> member.stage() != TeamMessage.Stage.LEARNING)
            .thenComparingLong(Member::readings);

    private final SortedMap<Integer, Member> known = new TreeMap<>();
    /** The same, of what has come through the present connection. */
    private final Map<Integer, Member> onBroker = new HashMap<>();
    /** By copy, the agent that counts in its place; null if it must be worked out again. */
    private Map<Integer, Member> originals = Map.of();

    /** What the broker has sent. */
    void hear(Member member) {
        remember(member);
        onBroker.merge(member.id(), member, Members::merged);
    }

    void remember(Member member) {
        Member before = known.get(member.id());
        InvalidMessageException.unless(before != null || known.size() < Limits.AGENTS, "the team is too large");
        Member now = known.merge(member.id(), member, Members::merged);
        if (before == null || before.source() != now.source() || originals != null && !originals.isEmpty()) {
            originals = null;
        }
    }

    void connectAnew() {
        onBroker.clear();
    }

    /** By id. */
    Collection<Member> all() {
        return Collections.unmodifiableCollection(known.values());
    }

    /** Null if it is not known. */
    Member get(int id) {
        return known.get(id);
    }

    /** Those of which the broker knows less than is known here. */
    List<Member> forgotten() {
        return known.values().stream().filter(member -> {
            Member heard = onBroker.get(member.id());
            return heard == null || PROGRESS.compare(heard, member) < 0 || heard.source() != member.source();
        }).toList();
    }

    boolean isCopy(int id) {
        return copies().containsKey(id);
    }

    /** By the id of each copy, the agent that counts in its place. */
    Map<Integer, Member> copies() {
        if (originals == null) {
            originals = new TreeMap<>();
            Map<String, Member> byName = new HashMap<>();
            Map<Long, Member> bySource = new HashMap<>();
            known.values().stream().sorted(RANK).forEachOrdered(member -> {
                Member original = bySource.getOrDefault(member.source(), byName.get(member.name()));
                if (original != null) {
                    originals.put(member.id(), original);
                } else {
                    byName.put(member.name(), member);
                    bySource.put(member.source(), member);
                    bySource.remove(0L);
                }
            });
        }
        return originals;
    }

    private static Member merged(Member known, Member news) {
        Member later = PROGRESS.compare(news, known) >= 0 ? news : known;
        return new Member(later.id(), later.name(), known.source() != 0 ? known.source() : news.source(),
                later.readings(), later.stage());
    }
}
