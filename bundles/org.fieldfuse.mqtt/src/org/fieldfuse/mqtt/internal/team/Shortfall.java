package org.fieldfuse.mqtt.internal.team;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.message.TeamMessage.Member;
import org.fieldfuse.mqtt.internal.message.TeamMessage.Stage;

/**
 * What a watcher lacks of all that its team had at some moment. An agent that is first heard of later, or goes, counts
 * as it then is. Each answer is of the moment at which it is asked.
 */
public final class Shortfall {
    private final TeamNode watcher;
    private final Roster roster;
    private final SummaryCollector collector;
    private final boolean isTimeless;
    private final Map<Integer, Roster.Peer> statuses = new TreeMap<>();

    /** Why an agent's readings may be missing. Its names take the place of %s. */
    public enum Cause {
        LATE("Not all summaries of %s have come yet."),
        DEAD("%s died, or lost the broker, with readings that nobody else may have. Start it again with its state."),
        LOST("The broker does not have all that %s left with it. Start it again with its state."),
        FORGOTTEN("The broker has forgotten %s, as after a restart. Start it again with its state."),
        LEARNING("%s is still learning the prior, or died while it was. Start it again with its state."),
        OTHER_DESIGN("%s has another design of this mission. Watch with its study."),
        NAMESAKE("Two agents had the name %s, and their readings could count twice, so only one counts.");

        private final String text;

        Cause(String text) {
            this.text = text;
        }
    }

    Shortfall(TeamNode watcher, SummaryCollector collector) {
        this.watcher = watcher;
        this.collector = collector;
        roster = watcher.roster;
        isTimeless = watcher.context.deployment().areas().time() < 0;
        update();
    }

    public boolean isNone() {
        return missing().isEmpty() && readings() == 0;
    }

    /** How many readings are known to be missing. An agent that died may have more. */
    public long readings() {
        update();
        // Where time runs on, the agents' totals include readings that have retired.
        return isTimeless ? Math.max(0, counted().mapToLong(this::taken).sum() - collector.readings())
                : statuses.values().stream().flatMap(collector::missing).distinct().mapToLong(collector::lacking).sum();
    }

    /** The names of the agents whose readings, or whose summaries, are missing. */
    public Map<Cause, SortedSet<String>> missing() {
        // While any agent reads on, its new readings can make up the count for those that are lost.
        boolean isCountedWhole = readings() == 0 && isTimeless && counted().allMatch(this::isFinished);
        Map<Cause, SortedSet<String>> missing = new EnumMap<>(Cause.class);
        for (Member member : roster.members().all()) {
            cause(member, isCountedWhole).ifPresent(cause -> missing.computeIfAbsent(cause, key -> new TreeSet<>())
                    .add(member.name()));
        }
        return missing;
    }

    /** In sentences, with the remedies. */
    public String explain() {
        return (readings() == 0 ? "The map may lack readings." : "The map lacks " + Numbers.count(readings(), "reading")
                + (missing().isEmpty() ? " that no agent offers." : ".")) + missing().entrySet().stream()
                .map(entry -> " " + entry.getKey().text.formatted("'" + String.join("', '", entry.getValue()) + "'"))
                .collect(Collectors.joining());
    }

    private Optional<Cause> cause(Member member, boolean isCountedWhole) {
        Member original = roster.members().copies().get(member.id());
        if (original != null) {
            boolean isSameLog = member.source() != 0 && member.source() == original.source();
            return Optional.of(Cause.NAMESAKE).filter(cause -> !isSameLog && member.readings() > 0);
        }
        if (isCountedWhole) {
            return Optional.empty();
        }
        Roster.Peer peer = statuses.get(member.id());
        if (peer == null) {
            return causeWithoutStatus(member);
        }
        boolean isGathered = collector.missing(peer).findAny().isEmpty() && !collector.lacksCatalogue(peer);
        if (roster.isAlive(roster.peer(peer.id()))) {
            return Optional.of(Cause.LATE).filter(cause -> !isGathered);
        }
        return Optional.of(roster.hasLeft(peer) ? Cause.LOST : Cause.DEAD)
                .filter(cause -> !isGathered || !roster.isFinished(peer));
    }

    private Optional<Cause> causeWithoutStatus(Member member) {
        if (member.stage() == Stage.LEARNING) {
            return Optional.of(Cause.LEARNING);
        }
        return Optional.of(watcher.isStranger(member.name()) ? Cause.OTHER_DESIGN : Cause.FORGOTTEN)
                .filter(cause -> member.stage() != Stage.FINISHED || member.readings() > 0);
    }

    private void update() {
        collector.moveTo(roster.present());
        statuses.keySet().removeIf(roster.members()::isCopy);
        for (Roster.Peer peer : roster.all()) {
            if (roster.isAlive(peer)) {
                statuses.putIfAbsent(peer.id(), peer);
            } else if (peer.agentStatus().readings() >= roster.members().get(peer.id()).readings()) {
                statuses.put(peer.id(), peer);
            } else {
                // The broker has gone back to an older status than a peer knows of.
                statuses.remove(peer.id());
            }
        }
    }

    private Stream<Member> counted() {
        return roster.members().all().stream().filter(member -> !roster.members().isCopy(member.id()));
    }

    private long taken(Member member) {
        return statuses.containsKey(member.id()) ? statuses.get(member.id()).agentStatus().readings()
                : member.readings();
    }

    private boolean isFinished(Member member) {
        return member.stage() == Stage.FINISHED && member.readings() == taken(member);
    }
}
