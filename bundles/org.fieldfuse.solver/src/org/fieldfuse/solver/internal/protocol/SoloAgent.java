package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * A {@link LazyAgent} without a simulation's clock. It goes through the rounds of a move at once, and what its team
 * would answer comes from their latest news. Old news can only send a summary to an agent that has moved on, which then
 * holds it as a backup.
 */
public final class SoloAgent {
    private final Team team;
    private final Journal journal = new Journal(0, true, null);
    private final Deque<Message> answers = new ArrayDeque<>();
    private final LazyAgent agent;
    private SummaryPacket draft;

    /** The living others, as far as this agent knows. */
    public interface Team {
        List<Integer> residents(int area);

        /** Those that have a backup for an area. */
        List<Integer> holders(int area);

        /** Takes a hand-over, a backup, or the request for one. */
        void send(int to, Message message);
    }

    /**
     * All that the agent must remember.
     *
     * @param area where it is, or -1
     * @param open the readings of the block that it has not closed
     */
    public record State(int area, int blocksClosed, Readings open, List<SummaryPacket> packets) {
        /** Before the first reading. */
        public static State initial(int inputs) {
            return new State(Agent.NOWHERE, 0, Readings.none(inputs), List.of());
        }
    }

    public SoloAgent(int id, int blockLimit, List<SupportSet> supports, Team team, State state) {
        this.team = team;
        agent = new LazyAgent(new Agent.Setup(id, 1, new Rules(blockLimit, Rules.Keep.NONE, 1), supports::get,
                new TeamTransport(), journal));
        agent.area = state.area();
        agent.support = state.area() == Agent.NOWHERE ? null : supports.get(state.area());
        agent.blocksClosed = state.blocksClosed();
        state.packets().forEach(agent::hold);
        Readings open = state.open();
        IntStream.range(0, open.size())
                .forEach(i -> agent.sense(open.points().point(i), open.values()[i], open.ownNoise(i)));
    }

    /** Takes a reading. A full block is closed by the reading after it, so that there is always own data. */
    public void sense(int area, double[] place, double value, double noise) {
        if (area != agent.area) {
            move(area);
        } else if (agent.unsummarised() >= agent.rules.blockLimit()) {
            agent.closeBlock();
        }
        agent.sense(place, value, noise);
        draft = null;
    }

    public void receive(Message message) {
        agent.receive(message);
    }

    /** Asks for the backups that old news has left astray: those of its area, and those that double its own. */
    public void retrieveStrays() {
        team.holders(agent.area).forEach(holder -> team.send(holder, new Message.Retrieve(agent.id, agent.area)));
        for (int area : backups()) {
            team.holders(area).stream().filter(holder -> holder > agent.id && team.residents(area).isEmpty())
                    .forEach(holder -> team.send(holder, new Message.Retrieve(agent.id, area)));
        }
    }

    /** Where it is, or -1. */
    public int area() {
        return agent.area;
    }

    /** The summaries of closed blocks that it holds. */
    public List<SummaryPacket> packets() {
        return List.copyOf(agent.packets());
    }

    /** The areas of those that are backups. */
    public List<Integer> backups() {
        return agent.packets().stream().map(SummaryPacket::area).filter(area -> area != agent.area).toList();
    }

    /** The name that the open block will have. */
    public BlockId openBlock() {
        return new BlockId(agent.id, agent.blocksClosed);
    }

    /** The number of readings in the open block. */
    public int unsummarised() {
        return agent.unsummarised();
    }

    /** The summary of the open block so far, which is never added to another. It needs one reading at least. */
    public SummaryPacket draft() {
        if (draft == null) {
            draft = agent.summarise(agent.open());
        }
        return draft;
    }

    public State state() {
        return new State(agent.area, agent.blocksClosed, agent.open(), packets());
    }

    /** What it has done since the last call. */
    public List<Event> drainEvents() {
        return journal.drainEvents();
    }

    private void move(int destination) {
        for (Agent.Round round : Agent.Round.values()) {
            if (round == Agent.Round.SETTLE) {
                // Every agent has the design, so none needs to wait for a support set.
                agent.support = agent.design.apply(destination);
            }
            agent.move(round, destination);
            while (!answers.isEmpty()) {
                agent.receive(answers.pop());
            }
        }
    }

    /** Answers announcements in the others' place. */
    private final class TeamTransport implements Transport {
        @Override
        public void send(int to, Message message) {
            team.send(to, message);
        }

        @Override
        public void publish(int area, Message message) {
            team.residents(area).forEach(other -> answers.add(new Message.Here(other, area)));
            if (message instanceof Message.Entering) {
                team.holders(area).forEach(other -> answers.add(new Message.Holding(other, area)));
            }
        }

        @Override
        public void listen(int area, boolean listening) {
            // The news of every agent reaches every other.
        }

        @Override
        public void share(Message.Share message) {
            throw new IllegalStateException("A live agent's summaries are fetched, and not sent unasked.");
        }
    }
}
