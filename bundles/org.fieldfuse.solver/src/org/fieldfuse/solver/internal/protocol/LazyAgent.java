package org.fieldfuse.solver.internal.protocol;

import java.util.Collection;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Algorithm 2: a summary stays on its area's support set until prediction time. An agent that leaves hands its summary
 * to one that stays. If all leave at once they hand theirs to the first of them, who keeps the one backup; so a team of
 * N in K areas holds at most K + N summaries.
 */
public final class LazyAgent extends Agent {
    /** By area. Those of areas other than the current one are backups. */
    private final SortedMap<Integer, SummaryPacket> holdings = new TreeMap<>();
    private final Replicas replicas;
    /** Who answered or announced in this move: agents that stay, that move too, and that hold a backup. */
    private final SortedSet<Integer> residents = new TreeSet<>();
    private final SortedSet<Integer> companions = new TreeSet<>();
    private final SortedSet<Integer> holders = new TreeSet<>();
    private boolean leaving;
    private boolean entering;

    public LazyAgent(Setup setup) {
        super(setup);
        replicas = new Replicas(setup);
    }

    @Override
    void move(Round round, int destination) {
        switch (round) {
            case ANNOUNCE_LEAVING -> announceLeaving();
            case LEAVE -> leave();
            case ANNOUNCE_ENTERING -> announceEntering(destination);
            case CLAIM -> claim();
            case SETTLE -> settle();
        }
    }

    private void announceLeaving() {
        forgetAnswers();
        if (area != NOWHERE) {
            leaving = true;
            transport.publish(area, new Message.Leaving(id, area));
        }
    }

    private void leave() {
        if (area == NOWHERE) {
            return;
        }
        closeBlock();
        int left = area;
        int heir = residents.isEmpty() ? companions.first() : residents.first();
        log(Event.Kind.LEAVE, left);
        area = NOWHERE;
        support = null;
        leaving = false;
        if (heir == id) {
            log(Event.Kind.BACKUP, left);
        } else {
            Message.HandOver message = new Message.HandOver(id, giveUp(left));
            transport.send(heir, message);
            journal.event(id, Event.Kind.HAND_OVER, left, heir, message.bytes());
        }
    }

    private void announceEntering(int destination) {
        forgetAnswers();
        area = destination;
        entering = true;
        log(Event.Kind.ENTER, area);
        if (holdings.containsKey(area)) {
            support = holdings.get(area).support();
            journal.event(id, Event.Kind.RETRIEVE, area, id, 0);
        }
        transport.listen(area, true);
        transport.publish(area, new Message.Entering(id, area));
    }

    /** The first of those who enter retrieves every backup, or constructs the support set if the area is new. */
    private void claim() {
        if (companions.first() != id) {
            return;
        }
        holders.forEach(holder -> transport.send(holder, new Message.Retrieve(id, area)));
        if (support == null && holders.isEmpty() && residents.isEmpty()) {
            support = design.apply(area);
            log(Event.Kind.CONSTRUCT, area);
        }
    }

    private void settle() {
        entering = false;
        if (support == null) {
            transport.send(residents.isEmpty() ? companions.first() : residents.first(),
                    new Message.SupportRequest(id, area));
        }
    }

    @Override
    void receive(Message message) {
        int sender = message.from();
        if (message instanceof Message.Leaving notice && notice.area() == area) {
            if (leaving) {
                companions.add(sender);
            } else {
                transport.send(sender, new Message.Here(id, area));
            }
        } else if (message instanceof Message.Entering notice) {
            greet(sender, notice.area());
        } else if (message instanceof Message.Here) {
            residents.add(sender);
        } else if (message instanceof Message.Holding) {
            holders.add(sender);
        } else if (message instanceof Message.HandOver handOver) {
            hold(handOver.packet());
        } else if (message instanceof Message.Retrieve request) {
            // On a network the backup may be gone by now, or be in use again.
            if (request.area() != area && holdings.containsKey(request.area())) {
                transport.send(sender, new Message.Backup(id, giveUp(request.area())));
            }
        } else if (message instanceof Message.Backup backup) {
            hold(backup.packet());
            support = backup.packet().area() == area ? backup.packet().support() : support;
            journal.event(id, Event.Kind.RETRIEVE, backup.packet().area(), sender, backup.bytes());
        } else if (message instanceof Message.SupportRequest) {
            transport.send(sender, new Message.SupportReply(id, area, support));
        } else if (message instanceof Message.SupportReply reply) {
            support = reply.support();
            journal.event(id, Event.Kind.GET_SUPPORT, area, sender, reply.bytes());
        } else {
            replicas.receive(message);
        }
    }

    private void greet(int newcomer, int entered) {
        if (entered != area) {
            transport.send(newcomer, new Message.Holding(id, entered));
            return;
        }
        if (entering) {
            companions.add(newcomer);
        }
        if (support != null) {
            transport.send(newcomer, new Message.Here(id, area));
        }
    }

    @Override
    void hold(SummaryPacket packet) {
        holdings.merge(packet.area(), packet, SummaryPacket::plus);
        transport.listen(packet.area(), true);
    }

    private SummaryPacket giveUp(int which) {
        transport.listen(which, false);
        return holdings.remove(which);
    }

    private void forgetAnswers() {
        residents.clear();
        holders.clear();
        companions.clear();
        companions.add(id);
    }

    @Override
    void recover() {
        replicas.orphans().forEach(this::hold);
    }

    @Override
    void replicate() {
        replicas.update(holdings);
    }

    @Override
    Collection<SummaryPacket> packets() {
        return holdings.values();
    }

    @Override
    int summaries() {
        return holdings.size() + replicas.size();
    }
}
