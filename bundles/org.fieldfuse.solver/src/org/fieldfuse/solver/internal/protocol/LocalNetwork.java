package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/** The transport of a simulation. It loses nothing, delivers in a seeded random order, and counts what is sent. */
final class LocalNetwork {
    private final Journal journal;
    private final Random order;
    /** Every status reaches everybody at once, so all agents share these. */
    private final Statuses team = new Statuses();
    private final List<Parcel> underWay = new ArrayList<>();
    private long now;

    /** A message on its way. */
    record Parcel(int from, int to, Message message) {
    }

    LocalNetwork(Journal journal, Random order) {
        this.journal = journal;
        this.order = order;
    }

    Statuses team() {
        return team;
    }

    void beginStep(int step) {
        now = TimeUnit.SECONDS.toMillis(step);
    }

    Transport endpoint(int agent) {
        return new Transport() {
            @Override
            public Statuses team() {
                return team;
            }

            @Override
            public void send(int to, Message message) {
                journal.sent(message.bytes());
                underWay.add(new Parcel(agent, to, message));
            }

            @Override
            public long now() {
                return now;
            }
        };
    }

    /** Takes out all that is under way. */
    List<Parcel> drain() {
        List<Parcel> parcels = new ArrayList<>(underWay);
        underWay.clear();
        Collections.shuffle(parcels, order);
        return parcels;
    }
}
