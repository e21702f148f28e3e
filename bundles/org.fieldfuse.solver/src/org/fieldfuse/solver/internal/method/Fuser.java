package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** The support sets of all areas, ready to fuse any summaries that were made on them. */
public final class Fuser {
    /**
     * How many areas with readings an area hears from in a joint transfer, unless a tolerance is given: the most for
     * support sets up to the usual size, and fewer for larger ones, which cost far more.
     */
    private static final int MOST_SOURCES = 16;
    private static final int FEWEST_SOURCES = 5;
    private static final double USUAL_SIZE = 128;

    private final Congruence congruence;
    private final Coupling coupling;
    private final List<SupportSet> supports;
    private final Tolerance tolerance;

    public Fuser(GaussianProcess gp, List<Points> points, Tolerance tolerance) {
        this.tolerance = tolerance;
        congruence = new Congruence(gp, points);
        coupling = new Coupling(gp, points);
        supports = congruence.supportSets(gp);
    }

    public List<SupportSet> supports() {
        return supports;
    }

    /** The areas within the tolerance of an area, itself included. */
    public int[] coupledTo(int area) {
        return coupling.coupledTo(area, tolerance.coupling());
    }

    /** With each area's summaries summed, and transferred once. */
    public FusedMap fuse(Exchange exchange, Method.Hearing hearing) {
        return fuse(exchange, hearing, true);
    }

    FusedMap fuse(Exchange exchange, Method.Hearing hearing, boolean mergeFirst) {
        List<SummaryPacket> shared = exchange.packets();
        List<SummaryPacket> packets = !mergeFirst && hearing != Method.Hearing.JOINTLY ? shared
                : List.copyOf(shared.stream().collect(Collectors.toMap(SummaryPacket::area, packet -> packet,
                        SummaryPacket::plus, TreeMap::new)).values());
        BitSet read = new BitSet();
        packets.forEach(packet -> read.set(packet.area()));
        return new Fusion(supports, exchange, packets, delivery(hearing, read));
    }

    /** For one exchange, in which some areas were {@code read}. */
    Delivery delivery(Method.Hearing hearing, BitSet read) {
        return switch (hearing) {
            case NONE -> Delivery.NONE;
            case APART -> new Transfers(supports, congruence,
                    area -> Arrays.stream(coupledTo(area)).filter(other -> other != area).toArray(), read,
                    tolerance.coupling());
            case JOINTLY -> jointly(read);
        };
    }

    private Delivery jointly(BitSet read) {
        double size = supports.stream().mapToInt(SupportSet::size).average().orElseThrow();
        int count = (int) Math.max(FEWEST_SOURCES, MOST_SOURCES * Math.min(1, Math.pow(USUAL_SIZE / size, 2)));
        return new JointTransfers(supports, congruence, area -> {
            IntPredicate isSource = other -> other != area && read.get(other);
            return tolerance.isGiven() ? Arrays.stream(coupledTo(area)).filter(isSource).toArray()
                    : coupling.closest(area, isSource, count, tolerance.coupling());
        }, tolerance.isGiven() && tolerance.coupling() == 0);
    }
}
