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
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.Label;
import org.fieldfuse.mqtt.internal.message.Letter;
import org.fieldfuse.mqtt.internal.message.Standing;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Event;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.Parcel;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.protocol.SoloAgent;

/**
 * An agent of a live team. It changes its state in memory as readings and letters come, and at each tick stores that
 * state before it says anything, so that being killed can only take back what nobody has heard of.
 */
public final class Member extends Node {
    private static final long HEARTBEAT = 10_000;
    /** Changes are stored and told this often at most. Every status goes to all, so large teams wait longer. */
    private static final long LEAST_PAUSE = 100;
    private static final long PAUSE_PER_AGENT = 5;
    private static final long STRAYS_PAUSE = 1000;
    private static final int MOST_DEEDS = 10_000;

    private final MemoryFiles files;
    private final int starts;
    private final SoloAgent agent;
    private final HandOvers handOvers;
    private final Keeper keeper;
    private final Bookmark bookmark;
    private final Map<Integer, Set<BlockId>> fetches = new LinkedHashMap<>();
    private final Set<Map.Entry<Integer, Letter.Retrieve>> retrieves = new LinkedHashSet<>();
    private final Deque<Letter.Deed> deeds = new ArrayDeque<>();
    private Collector collector;
    private Stored stored;
    private Letter.Status status;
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

    private Member(Charter charter, MemoryFiles files, Memory memory) {
        super(charter, memory.id(), memory.name());
        this.files = files;
        Rules rules = charter.deployment().surveyor().design().rules();
        starts = memory.starts() + 1;
        serial = stamp(0);
        readings = memory.readings();
        hasJoined = memory.hasJoined();
        handOvers = new HandOvers(memory.handOvers());
        keeper = new Keeper(this, rules.replication(), memory.replicas());
        bookmark = new Bookmark(memory.bookmark());
        agent = new SoloAgent(id, rules.blockLimit(), charter.deployment().fuser().supports(), new Others(),
                memory.agent());
        lastChange = charter.now();
        lastStrays = lastChange;
        store();
    }

    /** The agent whose state is in the store, or a new one. */
    public static Member start(Charter charter, String name, Store store) {
        return start(charter, name, store, Charter::newId);
    }

    static Member start(Charter charter, String name, Store store, IntSupplier newId) {
        MemoryFiles files = new MemoryFiles(store, charter);
        return new Member(charter, files, files.load(Envelope.requireName(name), newId));
    }

    /** Takes a reading unless it has before, and says which. See {@link Bookmark#admit} for {@code changed}. */
    public boolean sense(Reading offered, Runnable changed) {
        List<Reading> taken = bookmark.admit(offered, changed);
        for (Reading reading : taken) {
            agent.sense(charter.deployment().partition().locate(reading.place()), reading.place(), reading.value(),
                    reading.noise());
            readings++;
            dirty = true;
        }
        return !taken.isEmpty();
    }

    /** The input has ended. Returns how many readings were passed over as the mere start of an earlier input. */
    public int finish() {
        done = true;
        return bookmark.undecided();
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
    public Collector collector() {
        collector = collector != null ? collector : new Collector(this);
        return collector;
    }

    /** What it has gathered and what it holds, with its open block as own data. It must have taken a reading. */
    public FusedMap map() {
        store();
        offered().forEach(parcel -> collector.add(id, parcel));
        return charter.deployment().fuse(collector.parcels(),
                List.of(new KeptBlock(agent.openBlock(), agent.area(), agent.state().open())));
    }

    /** Leaves its summaries with the broker and says goodbye, and says whether the broker has them. */
    public boolean leave() {
        store();
        if (!isJoined()) {
            return false;
        }
        List<Post> posts = new ArrayList<>(List.of(post(id, new Letter.Status(session, ++serial, standing()))));
        for (Parcel parcel : offered()) {
            posts.add(new Post(charter.topics().left(id) + posts.size(),
                    post(id, new Letter.Share(serial, parcel)).payload(), true));
        }
        posts.add(post(id, new Letter.Gone(session, true)));
        return wire.publishSurely(posts);
    }

    @Override
    public List<String> subscriptions() {
        return Stream.concat(charter.topics().common(id).stream(),
                Stream.of(charter.topics().allLeft()).filter(topic -> collector != null)).toList();
    }

    @Override
    public Optional<Post> will(int attempt) {
        return Optional.of(post(id, new Letter.Gone(stamp(attempt), false)));
    }

    @Override
    public void connected(Wire next, int attempt) {
        session = stamp(attempt);
        super.connected(next, attempt);
    }

    @Override
    public void tick() {
        super.tick();
        long now = charter.now();
        if (isJoined()) {
            dirty |= keeper.prune();
            if (now - lastStrays >= STRAYS_PAUSE) {
                agent.retrieveStrays();
                lastStrays = now;
            }
        }
        Standing standing = standing();
        boolean isNews = isJoined() && (status == null || !status.standing().equals(standing));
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
            status = new Letter.Status(session, ++serial, standing);
            lastStatus = now;
            send(id, status);
        }
        if (isJoined()) {
            sendLetters(standing);
        }
    }

    @Override
    void take(int from, Letter letter) {
        if (letter instanceof Letter.Delivery delivery && handOvers.accept(from, delivery)) {
            agent.receive(delivery.retrieved() ? new Message.Backup(from, delivery.parcel())
                    : new Message.HandOver(from, delivery.parcel()));
            dirty = true;
        } else if (letter instanceof Letter.Receipt receipt) {
            dirty |= handOvers.settle(from, receipt);
        } else if (letter instanceof Letter.Retrieve request && roster.living(from) != null) {
            agent.receive(new Message.Retrieve(from, request.area()));
        } else if (letter instanceof Letter.Fetch fetch) {
            fetches.computeIfAbsent(from, asker -> new HashSet<>()).addAll(fetch.blocks());
        } else if (letter instanceof Letter.Share share) {
            dirty |= keeper.accept(from, share);
            Optional.ofNullable(collector).ifPresent(gathering -> gathering.add(from, share.parcel()));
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
        keeper.requests().forget(peer);
        Optional.ofNullable(collector).ifPresent(gathering -> gathering.requests().forget(peer));
    }

    @Override
    void onEcho(String sender, Letter.Status echo) {
        if (echo.serial() > serial || !sender.equals(name)) {
            throw new InputException("The team has later news of the agent '" + sender + "' than this state has. It "
                    + "is a copy, or an old backup, and would count readings twice. Use the newest state alone.");
        }
    }

    private void sendLetters(Standing standing) {
        handOvers.send(this, area -> keeper.areKept(id,
                standing.held().stream().filter(label -> label.area() == area).toList()));
        retrieves.forEach(request -> send(request.getKey(), request.getValue()));
        retrieves.clear();
        keeper.ask();
        fetches.forEach((asker, blocks) -> Stream.concat(
                held().stream().filter(parcel -> parcel.blocks().stream().anyMatch(blocks::contains)),
                draft().filter(open -> blocks.contains(agent.openBlock())).map(Supplier::get))
                .forEach(parcel -> send(asker, new Letter.Share(serial, parcel))));
        fetches.clear();
        if (!deeds.isEmpty()) {
            send(id, new Letter.Report(List.copyOf(deeds)));
            deeds.clear();
        }
    }

    private Standing standing() {
        Label draft = agent.unsummarised() == 0 ? null
                : new Label(agent.area(), agent.openBlock(), agent.unsummarised());
        return new Standing(agent.area(), readings, done, draft, held().stream().map(Label::of).distinct().toList(),
                agent.backups(), keeper.listed());
    }

    private List<Parcel> held() {
        return Stream.of(agent.parcels(), handOvers.parcels(), keeper.adopted()).flatMap(List::stream).toList();
    }

    private Stream<Supplier<Parcel>> draft() {
        return agent.unsummarised() == 0 ? Stream.empty() : Stream.of(agent::draft);
    }

    private List<Parcel> offered() {
        return Stream.concat(held().stream(), draft().map(Supplier::get)).toList();
    }

    private void store() {
        files.save(new Memory(id, name, starts, hasJoined, readings, agent.state(), handOvers.state(), keeper.state(),
                bookmark.state()));
        stored = new Stored(readings, bookmark.state().lastSequence());
        dirty = false;
        for (Event event : agent.drainEvents()) {
            deeds.add(new Letter.Deed(event.kind().id(), event.area(), event.peer(), event.bytes()));
            if (deeds.size() > MOST_DEEDS) {
                deeds.pop();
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
            return those(standing -> standing.area() == area);
        }

        @Override
        public List<Integer> holders(int area) {
            return those(standing -> standing.backups().contains(area));
        }

        @Override
        public void send(int to, Message message) {
            if (message instanceof Message.Carrier carrier) {
                handOvers.give(to, carrier.parcel(), carrier instanceof Message.Backup);
                dirty = true;
            } else {
                retrieves.add(Map.entry(to, new Letter.Retrieve(((Message.Retrieve) message).area())));
            }
        }

        private List<Integer> those(Predicate<Standing> wanted) {
            return roster.living().filter(peer -> isJoined() && wanted.test(peer.standing())).map(Roster.Peer::id)
                    .toList();
        }
    }
}
