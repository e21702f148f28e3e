package org.fieldfuse.mqtt.internal.live;

import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.team.LearningAgent;
import org.fieldfuse.mqtt.internal.team.LearningNode;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.learning.TeamLearning;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;

/** The first part of a process's life in a team with no pilot, which lasts until the team has its prior. */
public final class LearningRun {
    private LearningRun() {
    }

    /**
     * Senses and learns. The result is empty if it was to {@code stop} first.
     *
     * @param patience the milliseconds after the end of the input for which it waits while the team is stuck
     */
    public static Optional<Deployment> learn(LearningTeam team, LearningAgent agent, Intake intake, Broker broker,
            long patience, BooleanSupplier stop) {
        TeamContext context = agent.context();
        if (agent.adopted().isEmpty()) {
            try (Connection connection = new Connection(broker, agent, context.progress(), true)) {
                long lastHope = context.now();
                while (agent.adopted().isEmpty() && !stop.getAsBoolean()) {
                    context.progress().stage("Learning the prior with the team: " + agent.describe());
                    intake.tell(agent);
                    connection.pump(!intake.pass(agent, context));
                    lastHope = intake.hasFinished(agent) && agent.isStuck() ? lastHope : context.now();
                    if (context.now() - lastHope >= patience) {
                        throw new OutputException("The team has learned no prior: " + (agent.isUp() ? "no agent has "
                        + TeamLearning.FEWEST + " readings"
                                : "the broker " + broker + " is away") + ". This agent's state has its readings.",
                                null);
                    }
                }
            } finally {
                if (agent.adopted().isEmpty()) {
                    intake.release(agent);
                }
                agent.store();
                intake.tell(agent);
            }
        }
        return agent.adopted().map(agreement -> told(team.deployment(agreement), context.progress()));
    }

    /**
     * Waits until the study's team has learned its prior.
     *
     * @throws OutputException if it has none within so many milliseconds
     */
    static Deployment await(LocatedStudy study, Broker broker, Topics topics, Engine engine, long most,
            Consumer<String> state) {
        LearningTeam team = new LearningTeam(study, engine);
        TeamContext context = TeamContext.of(team.provisional(), topics, engine.progress());
        LearningNode listener = new LearningNode(context);
        try (Connection connection = new Connection(broker, listener, engine.progress(), false)) {
            for (long start = context.now(); listener.adopted().isEmpty(); connection.pump(true)) {
                engine.workers().checkCancelled();
                if (listener.isMuted()) {
                    throw new InputException(listener.whyMuted());
                }
                state.accept("Waiting for the team '" + topics.team() + "' to learn its prior: " + listener.describe());
                if (context.now() - start >= most) {
                    throw new OutputException("The team '" + topics.team() + "' has not yet learned its prior: "
                            + listener.describe() + ".", null);
                }
            }
        }
        return told(team.deployment(listener.adopted().orElseThrow()), engine.progress());
    }

    private static Deployment told(Deployment agreed, Progress progress) {
        Map<String, String> lines = agreed.describe();
        Stream.of("covariance", "noise", "mean", "areas").forEach(key -> progress.note(key + ": " + lines.get(key)));
        return agreed;
    }
}
