package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.mqtt.internal.message.AgentStatus;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.SummaryId;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Event;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.protocol.SoloAgent;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.design.LiveCheck;

/**
 * An agent of a live team. It changes its state in memory as readings and messages come, and at each tick stores that
 * state before it says anything, so that being killed can only take back what nobody has heard of.
 */
public final class LiveAgent extends TeamNode {
    private static final long HEARTBEAT = 10_000;
    /** Changes are stored and told this often at most. Every status goes to all, so large teams wait longer. */
    private static final long LEAST_PAUSE = 100;
    private static final long PAUSE_PER_AGENT = 5;
    private static final long STRAYS_PAUSE = 1000;
    private static final int MOST_EVENTS = 10_000;

    private final StateFiles files;
    private final int starts;
    private final SoloAgent agent;
    private final HandOvers handOvers;
    private final ReplicaStore replicaStore;
    private final InputPosition inputPosition;
    private final LiveCheck check;
    private final Map<Integer, Set<BlockId>> fetches = new LinkedHashMap<>();
    private final Set<Map.Entry<Integer, TeamMessage.Retrieve>> retrieves = new LinkedHashSet<>();
    private final Deque<TeamMessage.ReportedEvent> events = new ArrayDeque<>();
    private SummaryCollector collector;
    private Stored stored;
    private TeamMessage.Status status;
    private long session;
    private long serial;
    private long readings;
    private boolean hasJoined;
    private boolean done;
    private boolean dirty;
    private long lastChange;
    private long lastStatus;
    private long lastStrays;

    /** What is safely on disk: so many readings, up to this number of their source's. */
    public record Stored(long readings, long sequence) {
    }

    private LiveAgent(TeamContext context, StateFiles files, StoredState stored) {
        super(context, stored.id(), stored.name());
        this.files = files;
        Rules rules = context.deployment().prepared().design().rules();
        starts = stored.starts() + 1;
        serial = stamp(0);
        readings = stored.readings();
        hasJoined = stored.hasJoined();
        handOvers = new HandOvers(stored.handOvers());
        replicaStore = new ReplicaStore(this, rules.replication(), stored.replicas());
        inputPosition = new InputPosition(stored.inputPosition());
        agent = new SoloAgent(id, rules.blockLimit(), context.deployment().fuser().supports(), new Others(),
                stored.agent());
        check = new LiveCheck(context.deployment(), name, stored.agent().open(), context.progress());
        lastChange = context.now();
        lastStrays = lastChange;
        store();
    }

    /** The agent whose state is in the store, or a new one. */
    public static LiveAgent start(TeamContext context, String name, Store store) {
        return start(context, name, store, TeamContext::newId);
    }

    static LiveAgent start(TeamContext context, String name, Store store, IntSupplier newId) {
        StateFiles files = new StateFiles(store, context);
        return new LiveAgent(context, files, files.load(Envelope.requireName(name), newId));
    }

    /** Takes a reading unless it has before, and says which. See {@link InputPosition#admit} for {@code changed}. */
    public boolean sense(Reading offered, Runnable changed) {
        List<Reading> taken = inputPosition.admit(offered, changed);
        for (Reading reading : taken) {
            double[] place = reading.place();
            check.pass(place, reading.value(), reading.noise(), reading.where()).ifPresent(passed -> {
                agent.sense(context.deployment().partition().locate(place), place, passed.values()[0],
                passed.ownNoise(0));
                readings++;
            });
            dirty = true;
        }
        return !taken.isEmpty();
    }

    /** The input has ended. Returns how many readings were passed over as the mere start of an earlier input. */
    public int finish() {
        done = true;
        return inputPosition.undecided();
    }

    public Stored stored() {
        return stored;
    }

    /** Where it is, or -1. */
    public int area() {
        return agent.area();
    }

    /** Whether it waits for the receipt of a living agent. */
    public boolean isHandingOver() {
        return handOvers.state().outbox().stream().anyMatch(outgoing -> roster.living(outgoing.to()) != null);
    }

    /** Makes it gather summaries as a watcher does. The first call must come before it connects. */
    public SummaryCollector collector() {
        collector = collector != null ? collector : new SummaryCollector(this);
        return collector;
    }

    /** What it has gathered and what it holds, with its open block as own data. It must have taken a reading. */
    public FusedMap map() {
        store();
        offered().forEach(packet -> collector.add(id, packet));
        return context.deployment().fuse(collector.packets(),
                List.of(new KeptBlock(agent.openBlock(), agent.area(), agent.state().open())));
    }

    /** Leaves its summaries with the broker and says goodbye, and says whether the broker has them. */
    public boolean leave() {
        store();
        if (!isJoined()) {
            return false;
        }
        List<Publication> publications = new ArrayList<>(List.of(publication(id, new TeamMessage.Status(session,
                ++serial, agentStatus()))));
        for (SummaryPacket packet : offered()) {
            publications.add(new Publication(context.topics().left(id) + publications.size(),
                    publication(id, new TeamMessage.Share(serial, packet)).payload(), true));
        }
        publications.add(publication(id, new TeamMessage.Gone(session, true)));
        return publisher.publishSurely(publications);
    }

    @Override
    public List<String> subscriptions() {
        return Stream.concat(context.topics().common(id).stream(),
                Stream.of(context.topics().allLeft()).filter(topic -> collector != null)).toList();
    }

    @Override
    public Optional<Publication> will(int attempt) {
        return Optional.of(publication(id, new TeamMessage.Gone(stamp(attempt), false)));
    }

    @Override
    public void connected(Publisher next, int attempt) {
        session = stamp(attempt);
        super.connected(next, attempt);
    }

    @Override
    public void tick() {
        super.tick();
        long now = context.now();
        if (isJoined()) {
            dirty |= replicaStore.prune();
            if (now - lastStrays >= STRAYS_PAUSE) {
                agent.retrieveStrays();
                lastStrays = now;
            }
        }
        AgentStatus agentStatus = agentStatus();
        boolean isNews = isJoined() && (status == null || !status.agentStatus().equals(agentStatus));
        if (dirty || isNews) {
            if (now - lastChange < Math.max(LEAST_PAUSE, PAUSE_PER_AGENT * roster.all().size())) {
                return;
            }
            lastChange = now;
        }
        if (dirty) {
            store();
        }
        if (isNews || isJoined() && now - lastStatus >= HEARTBEAT) {
            status = new TeamMessage.Status(session, ++serial, agentStatus);
            lastStatus = now;
            send(id, status);
        }
        if (isJoined()) {
            sendMessages(agentStatus);
        }
    }

    @Override
    void take(int from, TeamMessage message) {
        if (message instanceof TeamMessage.Delivery delivery && handOvers.accept(from, delivery)) {
            agent.receive(delivery.retrieved() ? new Message.Backup(from, delivery.packet())
                    : new Message.HandOver(from, delivery.packet()));
            dirty = true;
        } else if (message instanceof TeamMessage.Receipt receipt) {
            dirty |= handOvers.settle(from, receipt);
        } else if (message instanceof TeamMessage.Retrieve request && roster.living(from) != null) {
            agent.receive(new Message.Retrieve(from, request.area()));
        } else if (message instanceof TeamMessage.Fetch fetch) {
            fetches.computeIfAbsent(from, asker -> new HashSet<>()).addAll(fetch.blocks());
        } else if (message instanceof TeamMessage.Share share) {
            dirty |= replicaStore.accept(from, share);
            Optional.ofNullable(collector).ifPresent(gathering -> gathering.add(from, share.packet()));
        }
    }

    @Override
    void onJoined() {
        if (!hasJoined && roster.all().stream().anyMatch(peer -> peer.name().equals(name))) {
            throw new InputException("The team already has an agent '" + name + "', whose state this one lacks, so "
                    + "readings could count twice. Give that agent's --state, another --id, or another --team.");
        }
        dirty |= !hasJoined;
        hasJoined = true;
        status = null;
        roster.all().forEach(peer -> onReturn(peer.id()));
    }

    @Override
    void onReturn(int peer) {
        handOvers.resendTo(peer);
        replicaStore.requests().forget(peer);
        Optional.ofNullable(collector).ifPresent(gathering -> gathering.requests().forget(peer));
    }

    @Override
    void onEcho(String sender, TeamMessage.Status echo) {
        if (echo.serial() > serial || !sender.equals(name)) {
            throw new InputException("The team has later news of the agent '" + sender + "' than this state has. It "
                    + "is a copy, or an old backup, and would count readings twice. Use the newest state alone.");
        }
    }

    private void sendMessages(AgentStatus agentStatus) {
        handOvers.send(this, area -> replicaStore.areKept(id,
                agentStatus.held().stream().filter(label -> label.area() == area).toList()));
        retrieves.forEach(request -> send(request.getKey(), request.getValue()));
        retrieves.clear();
        replicaStore.ask();
        fetches.forEach((asker, blocks) -> Stream.concat(
                held().stream().filter(packet -> packet.blocks().stream().anyMatch(blocks::contains)),
                draft().filter(open -> blocks.contains(agent.openBlock())).map(Supplier::get))
                .forEach(packet -> send(asker, new TeamMessage.Share(serial, packet))));
        fetches.clear();
        if (!events.isEmpty()) {
            send(id, new TeamMessage.Report(List.copyOf(events)));
            events.clear();
        }
    }

    private AgentStatus agentStatus() {
        SummaryId draft = agent.unsummarised() == 0 ? null
                : new SummaryId(agent.area(), agent.openBlock(), agent.unsummarised());
        return new AgentStatus(agent.area(), readings, done, draft, held().stream().map(SummaryId::of).distinct()
                .toList(),
                agent.backups(), replicaStore.listed());
    }

    private List<SummaryPacket> held() {
        return Stream.of(agent.packets(), handOvers.packets(), replicaStore.adopted()).flatMap(List::stream).toList();
    }

    private Stream<Supplier<SummaryPacket>> draft() {
        return agent.unsummarised() == 0 ? Stream.empty() : Stream.of(agent::draft);
    }

    private List<SummaryPacket> offered() {
        return Stream.concat(held().stream(), draft().map(Supplier::get)).toList();
    }

    private void store() {
        files.save(new StoredState(id, name, starts, hasJoined, readings, agent.state(), handOvers.state(),
                replicaStore.state(),
                inputPosition.state()));
        stored = new Stored(readings, inputPosition.state().lastSequence());
        dirty = false;
        for (Event event : agent.drainEvents()) {
            events.add(new TeamMessage.ReportedEvent(event.kind().id(), event.area(), event.peer(), event.bytes()));
            if (events.size() > MOST_EVENTS) {
                events.pop();
            }
        }
    }

    /** A number that is greater than any of an earlier start. */
    private long stamp(int count) {
        return (long) starts << Integer.SIZE | count;
    }

    /** The team as the protocol sees it. While the broker is away there is nobody. */
    private final class Others implements SoloAgent.Team {
        @Override
        public List<Integer> residents(int area) {
            return those(agentStatus -> agentStatus.area() == area);
        }

        @Override
        public List<Integer> holders(int area) {
            return those(agentStatus -> agentStatus.backups().contains(area));
        }

        @Override
        public void send(int to, Message message) {
            if (message instanceof Message.Carrier carrier) {
                handOvers.give(to, carrier.packet(), carrier instanceof Message.Backup);
                dirty = true;
            } else {
                retrieves.add(Map.entry(to, new TeamMessage.Retrieve(((Message.Retrieve) message).area())));
            }
        }

        private List<Integer> those(Predicate<AgentStatus> wanted) {
            return roster.living().filter(peer -> isJoined() && wanted.test(peer.agentStatus())).map(Roster.Peer::id)
                    .toList();
        }
    }
}
