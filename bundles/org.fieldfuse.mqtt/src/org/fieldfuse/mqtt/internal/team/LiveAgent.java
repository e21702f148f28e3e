package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.mqtt.internal.state.UnmappedReadings;
import org.fieldfuse.mqtt.internal.state.PilotLog;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.state.RepeatFilter;
import org.fieldfuse.mqtt.internal.state.StateFiles;
import org.fieldfuse.mqtt.internal.state.Store;
import org.fieldfuse.mqtt.internal.state.StoredState;
import org.fieldfuse.solver.internal.protocol.Agent;
import org.fieldfuse.solver.internal.protocol.AgentState;
import org.fieldfuse.solver.internal.protocol.AgentStatus;
import org.fieldfuse.solver.internal.protocol.Event;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.LazyAgent;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.study.internal.live.TeamMap;

/**
 * Drives a {@link LazyAgent} from a sensor and a broker. The agent changes in memory as readings and messages come, and
 * at a tick its state is stored before it says anything of it.
 */
public final class LiveAgent extends TeamNode implements Sensing {
    private static final long HEARTBEAT = 10_000;
    /** In milliseconds. Each store writes a whole page of a memory card. */
    private static final long STORE_PAUSE = 400;
    private static final long STATUS_PAUSE = 800;
    /** In bytes per millisecond. Every status goes to all, so long ones in large teams are further apart. */
    private static final double STATUS_RATE = 1.5;
    private static final int MOST_EVENTS = 1000;

    private final StateFiles files;
    private final int starts;
    private final Journal journal = new Journal(0, true, null);
    private final LazyAgent agent;
    private final RepeatFilter repeats;
    private final Sensor sensor;
    private final UnmappedReadings outside;
    private final UnmappedReadings setAside;
    private final Membership membership;
    private final ArchiveService archive;
    private final Deque<TeamMessage.ReportedEvent> events = new ArrayDeque<>();
    private SummaryCollector collector;
    private Guide guide;
    /** What tells newcomers the prior that the team has learned, or null. */
    private Publication agreement;
    private AgentState safe;
    private Stored stored;
    private TeamMessage.Condition condition;
    /** The latest status, until the broker is known to take one so long. */
    private Publication unsent;
    private long session;
    private int statusLength;
    private long storedOutside;
    private long storedAside;
    private boolean dirty;
    private long lastStore;
    private long lastStatus;
    private long statusPause;
    private long lastReport;

    private LiveAgent(TeamContext context, Store store, StateFiles files, StoredState state, RepeatFilter repeats,
            List<Reading> backlog) {
        super(context, state.id(), state.name());
        this.files = files;
        starts = state.starts() + 1;
        membership = new Membership(this, store, state.history(), state.hasJoined(), state.agent().readings(),
                TeamMessage.Stage.READING);
        outside = new UnmappedReadings(store, UnmappedReadings.OUTSIDE, context.deployment(), state.outside());
        setAside = new UnmappedReadings(store, UnmappedReadings.SET_ASIDE, context.deployment(), state.setAside());
        archive = new ArchiveService(this, store);
        this.repeats = repeats != null ? repeats : new RepeatFilter(state.history(), context.progress());
        sensor = new Sensor(context, name, state.agent().open(), outside, setAside);
        agent = new LazyAgent(new Agent.Setup(id, context.deployment().rules(), context.deployment().areas()::support,
                this, journal, context.deployment().columns().of(id)), state.agent(), stamp(0));
        agent.onMerge(sensor.drift()::compare);
        agent.retire(sensor::isRetired, packet -> archive.offer(packet, sensor.present()));
        backlog.forEach(reading -> sensor.pass(reading, agent));
        safe = state.agent();
        lastReport = now();
        store();
        membership.announced(safe.readings(), TeamMessage.Stage.READING);
    }

    /** The agent whose state is in the store, or a new one. */
    public static LiveAgent start(TeamContext context, String name, Store store) {
        return start(context, name, store, TeamContext::newId);
    }

    static LiveAgent start(TeamContext context, String name, Store store, IntSupplier newId) {
        StateFiles files = new StateFiles(store, context.deployment(), context.progress());
        return new LiveAgent(context, store, files, files.load(Envelope.requireName(name), newId), null, List.of());
    }

    /** The agent of a team that has learned its prior. All its readings so far enter its first state at once. */
    static LiveAgent after(PilotLog pilot, RepeatFilter repeats, Publication agreement, TeamContext context,
            String name, Store store) {
        StateFiles files = new StateFiles(store, context.deployment(), context.progress());
        LiveAgent agent = files.exists()
                ? new LiveAgent(context, store, files, files.load(name, pilot::id), null, List.of())
                : new LiveAgent(context, store, files, files.after(pilot, name), repeats, pilot.readings());
        pilot.deleteReadings();
        agent.agreement = agreement;
        return agent;
    }

    /** Takes the readings that it has set aside as true, and returns how many there were. */
    public int takeBack() {
        List<Reading> readings = setAside.takeBack();
        readings.forEach(reading -> sensor.trust(reading, agent));
        store();
        setAside.trim();
        return readings.size();
    }

    @Override
    public boolean sense(Reading offered, Runnable changed) {
        sensor.hear();
        List<Reading> taken = repeats.admit(offered, changed);
        taken.forEach(reading -> sensor.pass(reading, agent));
        dirty |= !taken.isEmpty();
        return !taken.isEmpty();
    }

    @Override
    public void finish() {
        repeats.finish().forEach(reading -> sensor.pass(reading, agent));
        sensor.finish();
        agent.finish();
    }

    @Override
    public Stored stored() {
        return stored;
    }

    @Override
    public boolean skipsOutside() {
        return membership.skipsOutside();
    }

    /** Where it is, or -1. */
    public int area() {
        return agent.area();
    }

    /** The time of its latest reading; NaN unless the areas repeat along time. */
    public double present() {
        return sensor.present();
    }

    /** Whether it waits for the receipt of a living agent. */
    public boolean isHandingOver() {
        return agent.isHandingOver();
    }

    /** Makes it gather summaries as a watcher does. */
    public SummaryCollector collector() {
        collector = collector != null ? collector : new SummaryCollector(this);
        return collector;
    }

    /** Makes it pick legs of this length, and tell each goal to the team and to the listener. */
    public void advise(double leg, Consumer<double[]> listener) {
        guide = new Guide(this, collector(), sensor, leg, listener);
    }

    /** What it has gathered and what it holds, with its open block as own data. It must have taken a reading. */
    public TeamMap map() {
        store();
        agent.offered().forEach(packet -> collector.add(id, packet));
        return context.deployment().fuse(collector.packets(), List.of(safe.open()), present());
    }

    /** Whether it is known what the broker makes of the messages that it would leave. If not, that is found out. */
    public boolean isReadyToLeave() {
        return isUp() && link.allows(longestPiece()) && (link.allows(statusLength)
                || link.limit().isRefused(statusLength));
    }

    /**
     * Leaves its summaries with the broker and says goodbye, and says whether the broker has them.
     *
     * @throws OutputException if it refuses them
     */
    public boolean leave() {
        sensor.tellOutside();
        membership.check(true);
        store();
        membership.save();
        if (!isUp()) {
            return false;
        }
        if (link.limit().isRefused(statusLength)) {
            throw new OutputException(link.limit().explanation(), null);
        }
        Farewell farewell = new Farewell(this);
        // A long archive comes last, so that a map of the present does not depend on it.
        return farewell.say(status())
                && agent.offered().stream().map(packet -> new Message.Share(agent.serial(), packet))
                        .allMatch(farewell::leave)
                && farewell.say(new TeamMessage.Gone(session, true))
                && archive.toLeave(agent.serial()).allMatch(farewell::leave);
    }

    @Override
    public Optional<Publication> will(int attempt) {
        return Optional.of(retained(new TeamMessage.Gone(stamp(attempt), false)));
    }

    @Override
    public void connected(Publisher next, int attempt) {
        session = stamp(attempt);
        super.connected(next, attempt);
    }

    @Override
    public void tick() {
        super.tick();
        sensor.tick();
        membership.check(sensor.hasEnded());
        dirty |= agent.decide();
        if (dirty && now() - lastStore >= STORE_PAUSE) {
            store();
        }
        if (guide != null && !dirty) {
            guide.tick(agent.offered());
        }
        if (!isUp()) {
            return;
        }
        if (!dirty) {
            agent.commit();
            announceIfDue();
        }
        if (unsent != null && link.allows(unsent.payload().length)) {
            publisher.publish(unsent);
            unsent = null;
        }
        if (condition != null) {
            agent.speak();
            archive.speak(agent.serial());
        }
        if (!events.isEmpty() && link.hasRoom() && now() - lastReport >= context.deployment().rules()
                .copyMilliseconds() / 4) {
            send(id, new TeamMessage.Report(List.copyOf(events)));
            events.clear();
            lastReport = now();
        }
    }

    @Override
    void take(int from, String sender, Message message) {
        agent.receive(from, message);
        archive.take(from, message);
        if (message instanceof Message.Share share && collector != null) {
            collector.add(from, share.packet());
        }
    }

    @Override
    Stream<SummaryPacket> packets() {
        return Stream.concat(safe.packets(), collector == null ? Stream.empty() : collector.packets().stream());
    }

    @Override
    void onJoined() {
        dirty |= !membership.hasJoined();
        membership.onJoined();
        condition = null;
        Optional.ofNullable(agreement).ifPresent(publisher::publish);
        super.onJoined();
    }

    @Override
    void onReturn(int peer) {
        agent.resendTo(peer);
        Optional.ofNullable(collector).ifPresent(gathering -> gathering.forget(peer));
    }

    @Override
    void onLeft(String topic) {
        Optional.ofNullable(collector).ifPresent(gathering -> gathering.onLeft(topic));
    }

    @Override
    void onEcho(String sender, TeamMessage.Status echo) {
        if (echo.serial() > agent.serial() || !sender.equals(name)) {
            throw new InputException("The team has later news of the agent '" + sender + "' than this state has. It "
                    + "is a copy, or an old backup, and would count readings twice. Use the newest state alone.");
        }
    }

    private void announceIfDue() {
        TeamMessage.Condition now = sensor.condition(storedOutside, storedAside, archive.size());
        long waited = now() - lastStatus;
        if (condition == null || agent.hasNews(statusPause) || waited >= HEARTBEAT
                || now.isStalled() != condition.isStalled() || now.drift() != condition.drift()
                || !now.goal().equals(condition.goal()) || waited >= context.deployment().rules().copyMilliseconds() / 4
                && (now.outside() != condition.outside() || now.setAside() != condition.setAside()
                        || now.archived() != condition.archived())) {
            unsent = retained(status());
            statusLength = unsent.payload().length;
            lastStatus = now();
            statusPause = Math.min(context.deployment().rules().copyMilliseconds() / 4,
                    Math.max(STATUS_PAUSE, Math.round(unsent.payload().length * roster.all().size() / STATUS_RATE)));
        }
    }

    private TeamMessage.Status status() {
        AgentStatus status = agent.announce();
        condition = sensor.condition(storedOutside, storedAside, archive.size());
        membership.announced(status.readings(), status.done() ? TeamMessage.Stage.FINISHED : TeamMessage.Stage.READING);
        return new TeamMessage.Status(session, agent.serial(), status, condition);
    }

    /** At most, of those that carry its summaries. */
    private int longestPiece() {
        long whole = agent.offered().stream().mapToLong(packet -> LocalSummary.bytes(packet.support().size())
                + LossStatistics.bytes(packet.support().size()) + Long.BYTES * packet.blocks().size()).max().orElse(0);
        return (int) Math.min(whole, link.limit().piece()) + SizeLimit.FRAME;
    }

    private void store() {
        AgentState state = agent.state();
        UnmappedReadings.Tally tally = outside.save();
        UnmappedReadings.Tally aside = setAside.save();
        files.save(new StoredState(id, name, starts, membership.hasJoined(), state, repeats.history(), tally, aside));
        storedAside = aside.readings();
        storedOutside = tally.readings();
        safe.holdings().stream().filter(packet -> !state.holdings().contains(packet)).forEach(recent::add);
        safe = state;
        agent.commit();
        stored = new Stored(state.readings() + storedOutside + storedAside, repeats.history().lastSequence());
        dirty = false;
        lastStore = now();
        for (Event event : journal.drainEvents()) {
            if (event.agent() == id && events.add(new TeamMessage.ReportedEvent(event.kind().id(), event.area(),
                    event.peer(), event.bytes()))
                    && events.size() > MOST_EVENTS) {
                events.pop();
            }
        }
    }

    /** A number that is greater than any of an earlier start. */
    private long stamp(int count) {
        return (long) starts << Integer.SIZE | count;
    }
}
