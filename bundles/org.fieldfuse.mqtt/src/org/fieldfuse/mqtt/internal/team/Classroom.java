package org.fieldfuse.mqtt.internal.team;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.study.internal.design.LearningTeam;

/** A process in a team that is learning its prior. It keeps each agent's latest lesson. */
public class Classroom extends TeamNode {
    /** In milliseconds: an agent that is silent for so long is not waited for. */
    static final long PATIENCE = 12_000;

    final SortedMap<Integer, Pupil> pupils = new TreeMap<>();
    /** When an agent was last heard of for the first time, or this node connected. */
    long lastArrival;

    /** Another agent, and when its lesson was {@code heard}. */
    record Pupil(String name, TeamMessage.Lesson lesson, long heard) {
    }

    /** One that only listens. */
    public Classroom(TeamContext provisional) {
        this(provisional, TeamContext.newId(), "watcher");
    }

    Classroom(TeamContext provisional, int id, String name) {
        super(provisional, id, name);
    }

    /** What an agent already summarises by. */
    public Optional<LearningTeam.Agreement> adopted() {
        return promises().filter(TeamMessage.Promise::isAdopted).map(TeamMessage.Promise::agreement).findFirst();
    }

    /** Such as "3 agents, 2 of them ready". */
    public String describe() {
        return Numbers.count(living().size(), "agent") + ", " + living().values().stream().filter(lesson ->
                lesson.moments() != null).count() + " of them ready" + pupils.values().stream()
                .filter(pupil -> now() - pupil.heard() >= PATIENCE).map(pupil -> ", '" + pupil.name() + "' is silent")
                .collect(Collectors.joining());
    }

    @Override
    public List<String> subscriptions() {
        return List.of(context.topics().allLessons(), context.topics().allMembers(), context.topics().inbox(id));
    }

    /** Of the living and the dead. */
    Stream<TeamMessage.Promise> promises() {
        return pupils.values().stream().map(pupil -> pupil.lesson().promise()).filter(Objects::nonNull);
    }

    SortedMap<Integer, TeamMessage.Lesson> living() {
        SortedMap<Integer, TeamMessage.Lesson> living = new TreeMap<>();
        pupils.forEach((other, pupil) -> Optional.of(pupil.lesson()).filter(lesson -> now()
                - pupil.heard() < PATIENCE).ifPresent(lesson -> living.put(other, lesson)));
        return living;
    }

    @Override
    void take(int from, String sender, Message message) {
        Pupil known = pupils.get(from);
        if (message instanceof TeamMessage.Lesson lesson && (known == null || lesson.serial() >= known.lesson()
                .serial())) {
            InvalidMessageException.unless(known != null || pupils.size() < Limits.AGENTS, "the team is too large");
            pupils.put(from, new Pupil(sender, lesson, now()));
            lastArrival = known == null ? now() : lastArrival;
        }
    }

    @Override
    void onJoined() {
        lastArrival = now();
    }
}
