package org.fieldfuse.mqtt.internal.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.team.LiveAgent;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.study.internal.live.TeamAreas;
import org.fieldfuse.study.internal.live.TeamMap;

/** The life of an agent's process: it senses, keeps up with its team, and exits in good order. */
public final class AgentRun {
    /** In milliseconds, for the receipts and the summaries that an agent would like to have before it exits. */
    private static final long LAST_WAIT = 5000;

    private final TeamContext context;
    private final LiveAgent agent;
    private final Intake intake;
    private final Options options;
    private boolean finished;
    private long finishedAt;
    private long nextMap;

    /**
     * How an agent behaves.
     *
     * @param leaves whether it exits when its input ends
     * @param patience the milliseconds for which it then waits for a broker that is away
     * @param mapper given the agent's area and what it knows; null if it makes no maps
     * @param mapPause milliseconds between maps
     */
    public record Options(boolean leaves, long patience, AreaMapper mapper, long mapPause) {
        public static final Options PLAIN = new Options(false, 0, null, 0);
    }

    /** Predicts an agent's own area. */
    @FunctionalInterface
    public interface AreaMapper {
        void predict(int area, TeamMap map);
    }

    public AgentRun(TeamContext context, LiveAgent agent, Intake intake, Options options) {
        this.context = context;
        this.agent = agent;
        this.intake = intake;
        this.options = options;
    }

    /** Runs until it is to {@code stop}, or leaves. */
    public void run(Broker broker, BooleanSupplier stop) {
        if (options.mapper() != null) {
            agent.collector();
        }
        try (Connection connection = new Connection(broker, agent, context.progress(), true)) {
            // Its first move should know who is there.
            waitWhile(connection, () -> agent.isConnected() && !agent.isUp() && !stop.getAsBoolean());

            nextMap = context.now();
            while (!stop.getAsBoolean() && !isTimeToLeave()) {
                intake.tell(agent);
                connection.pump(!sense());
                mapIfDue();
            }
            intake.release(agent);
            waitWhile(connection, () -> agent.isUp() && (agent.isHandingOver() | gather() | !agent.isReadyToLeave()));
            map();
            try {
                leave(connection, broker, stop);
            } finally {
                intake.tell(agent);
            }
        }
        if (agent.dropped() > 0) {
            context.progress().warn("Dropped " + Numbers.count(agent.dropped(), "message") + " in all.");
        }
    }

    private boolean isTimeToLeave() {
        return finished && options.leaves() && (agent.isReadyToLeave() || isOutOfTime());
    }

    private boolean isOutOfTime() {
        return context.now() - finishedAt >= options.patience();
    }

    /** A farewell that the connection does not outlast is said again in whole, for as long as there is time. */
    private void leave(Connection connection, Broker broker, BooleanSupplier stop) {
        String lack = ", so the team lacks this agent's summaries until it is started again.";
        while (true) {
            boolean wasStopped = stop.getAsBoolean();
            boolean isLastTry = wasStopped || isOutOfTime();
            if ((isLastTry || agent.isReadyToLeave()) && agent.leave()) {
                connection.dropWill();
                return;
            }
            if (wasStopped) {
                context.progress().warn("The broker is away" + lack);
                return;
            }
            if (isLastTry) {
                throw new OutputException("The broker " + broker + " did not take the summaries within "
                        + Numbers.exact(options.patience() / 1000.0) + " s" + lack + " Its state has them all.", null);
            }
            connection.pump(true);
        }
    }

    /** Says whether more readings wait. */
    private boolean sense() {
        boolean hasMore = intake.pass(agent, context);
        if (!finished && intake.hasFinished(agent)) {
            finished = true;
            finishedAt = context.now();
            context.progress().note("The input has ended." + (options.leaves() ? ""
                    : " Staying with the team until interrupted."));
        }
        return hasMore;
    }

    private void mapIfDue() {
        long now = context.now();
        if (now >= nextMap && (!gather() || !agent.isUp() || now - nextMap >= LAST_WAIT)) {
            map();
            nextMap = context.now() + options.mapPause();
        }
    }

    /** Asks for the summaries that bear on the agent's area, and says whether any is still to come. */
    private boolean gather() {
        if (options.mapper() == null || agent.area() < 0) {
            return false;
        }
        TeamAreas areas = context.deployment().areas();
        double present = agent.present();
        int own = areas.inWindow(agent.area(), present);
        BitSet coupled = new BitSet();
        Arrays.stream(own < 0 ? new int[0] : context.deployment().fuser().coupledTo(own)).forEach(coupled::set);
        return agent.collector().ask(area -> coupled.get(areas.inWindow(area, present)), present);
    }

    private void map() {
        if (options.mapper() != null && agent.area() >= 0) {
            options.mapper().predict(agent.area(), agent.map());
        }
    }

    private void waitWhile(Connection connection, BooleanSupplier condition) {
        long end = context.now() + LAST_WAIT;
        do {
            connection.pump(true);
        } while (condition.getAsBoolean() && context.now() < end);
    }
}
