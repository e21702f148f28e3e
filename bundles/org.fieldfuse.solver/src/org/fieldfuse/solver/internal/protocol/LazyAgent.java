package org.fieldfuse.solver.internal.protocol;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Algorithm 2, for simulated and live agents alike. A summary stays on its area's support set until prediction time. An
 * agent that leaves hands its summary to one that stays, or else keeps it as a backup for the next to come; so a team
 * of
 * N in K areas holds about K + N summaries.
 *
 * <p>Readings, messages and {@link #decide} change its state. Whoever drives it stores that state, calls
 * {@link #commit}, and only then lets it {@link #announce} and {@link #speak}. Being killed can therefore only take
 * back
 * what nobody has heard of.
 */
public final class LazyAgent extends Agent {
    private final Transport transport;
    private final Statuses team;
    /** By area. */
    private final SortedMap<Integer, SummaryPacket> holdings = new TreeMap<>();
    /** The areas that it has left and may yet come back to, each with how many readings it had taken by then. */
    private final Map<Integer, Long> justLeft = new LinkedHashMap<>();
    private final Outbox outbox;
    private final Inbox inbox;
    private final Replicas replicas;
    private final Map<Retrieval, Attempt> retrievals = new HashMap<>();
    /** By asker, the blocks whose summaries it wants. */
    private final Map<Integer, Set<BlockId>> fetches = new LinkedHashMap<>();
    private BiConsumer<SummaryPacket, SummaryPacket> mergeListener = (held, added) -> { };
    private IntPredicate isRetired = which -> false;
    private Consumer<SummaryPacket> archive = packet -> { };
    private long readings;
    private boolean done;
    private boolean hasJustEntered;
    private boolean changed;

    /** As of the last commit. */
    private List<SummaryPacket> offered = List.of();
    private AgentStatus status;
    private AgentStatus announced;
    private long announcedAt;
    private long serial;

    private record Retrieval(int holder, int area) {
    }

    public LazyAgent(Setup setup) {
        this(setup, AgentState.INITIAL, 0);
    }

    /** One that goes on from a stored state. Its statuses are numbered from above {@code serial}. */
    public LazyAgent(Setup setup, AgentState state, long serial) {
        super(setup);
        this.serial = serial;
        transport = setup.transport();
        team = transport.team();
        outbox = new Outbox(transport, state.outbox());
        inbox = new Inbox(transport, state.received());
        replicas = new Replicas(setup, state.replicas());
        readings = state.readings();
        blocksOpened = state.blocksOpened();
        blockCounts.putAll(state.blockCounts());
        state.holdings().forEach(packet -> holdings.put(packet.area(), packet));
        if (state.open() != null) {
            area = state.open().area();
            support = design.apply(area);
            open = new OpenBlock(area, state.open().id(), support, columns);
            Readings taken = state.open().readings();
            IntStream.range(0, taken.size()).forEach(i -> open.add(taken.points().described(i), taken.values()[i],
                    taken.ownNoise(i)));
        }
    }

    public AgentState state() {
        return new AgentState(readings, blocksOpened, new TreeMap<>(blockCounts), open == null ? null : open.readings(),
                List.copyOf(holdings.values()), outbox.state(), inbox.state(), replicas.state());
    }

    /** The listener is shown each two summaries that are about to be added. */
    public void onMerge(BiConsumer<SummaryPacket, SummaryPacket> listener) {
        mergeListener = listener;
    }

    @Override
    public void sense(int where, double[] place, double value, double noise) {
        super.sense(where, place, value, noise);
        readings++;
        changed = true;
    }

    /** Its input has ended. */
    public void finish() {
        done = true;
        changed = true;
    }

    /** From now on it drops what it holds of the areas that the present does not need, and tells the archive first. */
    public void retire(IntPredicate areas, Consumer<SummaryPacket> dropped) {
        archive = dropped;
        isRetired = areas;
    }

    public void receive(int from, Message message) {
        if (message instanceof Message.Delivery delivery) {
            inbox.receive(from, delivery);
        } else if (message instanceof Message.Receipt receipt) {
            changed |= outbox.settle(from, receipt);
        } else if (message instanceof Message.Retrieve request) {
            // The backup may be gone by now, or be in use again.
            if (team.of(from) != null && isBackup(request.area())) {
                outbox.give(from, holdings.remove(request.area()), true);
                changed = true;
            }
        } else if (message instanceof Message.Fetch fetch) {
            fetches.computeIfAbsent(from, asker -> new LinkedHashSet<>()).addAll(fetch.blocks());
        } else if (message instanceof Message.Share share) {
            inbox.supply(from, share.packet());
            changed |= replicas.accept(from, share);
        }
    }

    /** An agent has connected anew, and may have missed messages. */
    public void resendTo(int peer) {
        outbox.forget(peer);
        inbox.forget(peer);
        replicas.forget(peer);
        retrievals.keySet().removeIf(retrieval -> retrieval.holder() == peer);
    }

    /** Takes what was delivered, and gives up what it has left behind. Says whether its state needs storing. */
    public boolean decide() {
        if (hasJustEntered) {
            logSupport();
        }
        inbox.take((from, delivery) -> {
            hold(delivery.packet());
            if (delivery.retrieved()) {
                journal.event(id, Event.Kind.RETRIEVE, delivery.label().area(), from, delivery.bytes());
            }
        });
        for (int left : justLeft.keySet().stream().filter(this::isLeftBehind).toList()) {
            justLeft.remove(left);
            handOver(left);
        }
        for (int which : holdings.keySet().stream().filter(held -> isRetired.test(held) && isBackup(held)).toList()) {
            archive.accept(holdings.remove(which));
            changed = true;
        }
        blockCounts.keySet().removeIf(isRetired::test);
        if (transport.isUp()) {
            changed |= replicas.prune(isRetired, archive);
        }
        return changed;
    }

    /** Its state is safely stored. */
    public void commit() {
        changed = false;
        outbox.commit();
        List<SummaryPacket> held = held();
        offered = open == null ? held : Stream.concat(held.stream(), Stream.of(open.draft())).toList();
        status = new AgentStatus(area, readings, done, open == null ? null : open.draft().id(),
                held.stream().map(SummaryPacket::id).distinct().toList(),
                holdings.keySet().stream().filter(this::isBackup).toList(), replicas.listed());
    }

    /** Whether the team should have its status, given the milliseconds that must lie between two. */
    public boolean hasNews(long pause) {
        if (announced == null || status.done() != announced.done()) {
            return true;
        }
        long waited = transport.now() - announcedAt;
        return waited >= pause && (inbox.hasNews() || status.isNewsAfter(announced)
                || status.readings() != announced.readings() && waited >= rules.copyMilliseconds() / 4);
    }

    /** Its status, which the caller sends to all under {@link #serial}. Nothing may have changed since the commit. */
    public AgentStatus announce() {
        announced = status;
        announcedAt = transport.now();
        team.put(id, ++serial, status);
        inbox.announced(offered);
        return status;
    }

    public long serial() {
        return serial;
    }

    /** Sends what is due. It changes nothing that is stored. */
    public void speak() {
        inbox.send(labels -> replicas.isKept(id, labels));
        outbox.send();
        retrieve();
        replicas.ask();
        fetches.forEach(this::answer);
        fetches.values().removeIf(Set::isEmpty);
    }

    /** All that can be fetched from it, as of the last commit. */
    public List<SummaryPacket> offered() {
        return offered;
    }

    /** Whether it waits for the receipt of a living agent, or is about to. */
    public boolean isHandingOver() {
        return outbox.waitsForTheLiving() || justLeft.keySet().stream().anyMatch(this::isLeftBehind);
    }

    /** Whether it has left an area, and has yet to decide what becomes of its summary. */
    boolean hasJustLeft() {
        return !justLeft.isEmpty();
    }

    @Override
    void enter(int previous) {
        support = design.apply(area);
        if (isOwnBackup(area)) {
            journal.event(id, Event.Kind.RETRIEVE, area, id, 0);
        }
        hasJustEntered = !holdings.containsKey(area);
        justLeft.remove(area);
        if (previous != NOWHERE) {
            justLeft.put(previous, readings);
        }
    }

    @Override
    void hold(SummaryPacket packet) {
        holdings.merge(packet.area(), packet, (held, added) -> {
            mergeListener.accept(held, added);
            return held.plus(added);
        });
        changed = true;
    }

    @Override
    List<SummaryPacket> held() {
        return Stream.of(holdings.values(), outbox.packets(), replicas.adopted()).flatMap(Collection::stream).toList();
    }

    @Override
    int summaries() {
        return holdings.size() + replicas.state().values().stream().mapToInt(List::size).sum();
    }

    private boolean isBackup(int which) {
        return which != area && isOwnBackup(which);
    }

    private boolean isOwnBackup(int which) {
        return holdings.containsKey(which) && !justLeft.containsKey(which);
    }

    /** An agent that hovers on a border comes back at once, and would send its summaries to and fro. */
    private boolean isLeftBehind(int left) {
        return done || readings - justLeft.get(left) > rules.hysteresis();
    }

    /** If nobody stays, the first of those that hold a summary of the area keeps the one backup. */
    private void handOver(int left) {
        Integer heir = firstOther(team.residents(left));
        heir = heir != null ? heir : firstOther(team.holders(left).headSet(id, false));
        if (heir == null || !transport.isUp()) {
            log(Event.Kind.BACKUP, left);
        } else {
            journal.event(id, Event.Kind.HAND_OVER, left, heir, outbox.give(heir, holdings.remove(left), false)
                    .bytes());
        }
        changed = true;
    }

    /** Every agent can make every support set from the design, so none is sent. The log says who was there first. */
    private void logSupport() {
        hasJustEntered = false;
        Integer first = firstOther(team.residents(area));
        boolean isNew = firstOther(team.holders(area)) == null;
        if (first != null && (first < id || team.of(first).draft() != null && team.of(first).draft().readings() > 1)) {
            journal.event(id, Event.Kind.GET_SUPPORT, area, first, 0);
        } else if (isNew) {
            log(Event.Kind.CONSTRUCT, area);
        }
    }

    /** The first agent in an area asks for its backups, and the first with a backup for those that double it. */
    private void retrieve() {
        Set<Retrieval> wanted = new LinkedHashSet<>();
        if (team.residents(area).lower(id) == null) {
            team.holders(area).forEach(holder -> wanted.add(new Retrieval(holder, area)));
        }
        status.backups().stream().filter(which -> team.residents(which).isEmpty()).forEach(which -> team.holders(which)
                .tailSet(id, false).forEach(holder -> wanted.add(new Retrieval(holder, which))));
        wanted.removeIf(each -> each.holder() == id || !team.of(each.holder()).backups().contains(each.area()));
        retrievals.keySet().retainAll(wanted);
        for (Retrieval retrieval : wanted) {
            Attempt next = Attempt.after(retrievals.get(retrieval), retrieval.holder(), transport);
            if (next != null) {
                retrievals.put(retrieval, next);
                transport.send(retrieval.holder(), new Message.Retrieve(retrieval.area()));
            }
        }
    }

    /** Leaves in {@code blocks} those that there is no room for yet. */
    private void answer(int asker, Set<BlockId> blocks) {
        while (!blocks.isEmpty() && transport.hasRoom()) {
            BlockId block = blocks.iterator().next();
            blocks.remove(block);
            for (SummaryPacket packet : offered.stream().filter(each -> each.blocks().contains(block)).toList()) {
                transport.send(asker, new Message.Share(serial, packet));
                blocks.removeIf(other -> packet.blocks().contains(other) && offered.stream()
                        .filter(each -> each.blocks().contains(other)).count() == 1);
            }
        }
    }

    private Integer firstOther(NavigableSet<Integer> ids) {
        return ids.isEmpty() ? null : ids.first() != id ? ids.first() : ids.higher(id);
    }
}
