package org.fieldfuse.mqtt.internal.team;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

import org.fieldfuse.mqtt.internal.message.Label;
import org.fieldfuse.solver.internal.protocol.Parcel;

/** Gathers the team's summaries for a map. At every moment it counts each reading once at most. */
public final class Collector {
    private final Node node;
    private final Shelf shelf = new Shelf();
    private final Requests requests;

    Collector(Node node) {
        this.node = node;
        requests = new Requests(node);
    }

    /** Asks the living for what they have of some areas and this lacks, and says whether there is any such thing. */
    public boolean ask(IntPredicate areas) {
        boolean lacks = !node.isJoined();
        for (Roster.Peer peer : lacks ? List.<Roster.Peer>of() : node.roster.living().toList()) {
            List<Label> wanted = peer.standing().offered().stream()
                    .filter(label -> areas.test(label.area()) && !shelf.covers(label)).toList();
            requests.ask(peer.id(), wanted);
            lacks |= !wanted.isEmpty();
        }
        return lacks;
    }

    /** In an order that does not depend on when they came. */
    public List<Parcel> parcels() {
        return shelf.parcels().stream().sorted(Comparator.comparingInt(Parcel::area)
                .thenComparingInt(parcel -> parcel.blocks().get(0).agent())
                .thenComparingInt(parcel -> parcel.blocks().get(0).sequence())).toList();
    }

    /** How many readings they count. */
    public long readings() {
        return shelf.readings();
    }

    void add(int from, Parcel parcel) {
        shelf.add(parcel);
        requests.answered(from, parcel);
    }

    Requests requests() {
        return requests;
    }
}
