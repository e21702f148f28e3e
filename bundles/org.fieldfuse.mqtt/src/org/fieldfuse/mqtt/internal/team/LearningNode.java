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
import org.fieldfuse.study.internal.live.LearningTeam;

/** A process in a team that is learning its prior. It keeps each agent's latest learning report. */
public class LearningNode extends TeamNode {
    /** In milliseconds: an agent that is silent for so long is not waited for. */
    static final long PATIENCE = 12_000;

    final SortedMap<Integer, Learner> learners = new TreeMap<>();
    /** When an agent was last heard of for the first time, or this node connected. */
    long lastArrival;

    /** Another agent, and when its learning report was {@code heard}. */
    record Learner(String name, TeamMessage.LearningReport report, long heard) {
    }

    /** One that only listens. */
    public LearningNode(TeamContext provisional) {
        this(provisional, TeamContext.newId(), "watcher");
    }

    LearningNode(TeamContext provisional, int id, String name) {
        super(provisional, id, name);
    }

    /** What an agent already summarises by. */
    public Optional<LearningTeam.Agreement> adopted() {
        return promises().filter(TeamMessage.Promise::isAdopted).map(TeamMessage.Promise::agreement).findFirst();
    }

    /** Such as "3 agents, 2 of them ready". */
    public String describe() {
        return Numbers.count(living().size(), "agent") + ", " + living().values().stream().filter(report ->
                report.moments() != null).count() + " of them ready" + learners.values().stream()
                .filter(learner -> now() - learner.heard() >= PATIENCE).map(learner -> ", '" + learner.name()
                + "' is silent")
                .collect(Collectors.joining());
    }

    @Override
    public List<String> subscriptions() {
        return List.of(context.topics().allLearningReports(), context.topics().allMembers(), context.topics()
                .inbox(id));
    }

    /** Of the living and the dead. */
    Stream<TeamMessage.Promise> promises() {
        return learners.values().stream().map(learner -> learner.report().promise()).filter(Objects::nonNull);
    }

    SortedMap<Integer, TeamMessage.LearningReport> living() {
        SortedMap<Integer, TeamMessage.LearningReport> living = new TreeMap<>();
        learners.forEach((other, learner) -> Optional.of(learner.report()).filter(report -> now()
                - learner.heard() < PATIENCE).ifPresent(report -> living.put(other, report)));
        return living;
    }

    @Override
    void take(int from, String sender, Message message) {
        Learner known = learners.get(from);
        if (message instanceof TeamMessage.LearningReport report && (known == null || report.serial() >= known.report()
                .serial())) {
            InvalidMessageException.unless(known != null || learners.size() < Limits.AGENTS, "the team is too large");
            learners.put(from, new Learner(sender, report, now()));
            lastArrival = known == null ? now() : lastArrival;
        }
    }

    @Override
    void onJoined() {
        lastArrival = now();
    }
}
