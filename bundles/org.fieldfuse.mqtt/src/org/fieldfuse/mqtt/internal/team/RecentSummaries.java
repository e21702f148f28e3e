package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/** The summaries that a node has lately sent or received. Sums that contain them can then go as what they add. */
final class RecentSummaries {
    private static final long MOST_BYTES = 20 << 20;
    private static final int MOST_NAMED = 6;

    private final Map<SummaryId, SummaryPacket> packets = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    void add(SummaryPacket packet) {
        if (packets.put(packet.id(), packet) == null) {
            bytes += weight(packet);
        }
        for (Iterator<SummaryPacket> oldest = packets.values().iterator(); bytes > MOST_BYTES
                && packets.size() > 1; oldest.remove()) {
            bytes -= weight(oldest.next());
        }
    }

    /** Null if it is not here. */
    SummaryPacket get(SummaryId label) {
        return packets.get(label);
    }

    /** The largest of an area that no other contains, among these and some {@code more}. */
    List<SummaryId> outermost(int area, Stream<SummaryPacket> more) {
        List<SummaryPacket> outermost = new ArrayList<>();
        Stream.concat(packets.values().stream(), more).filter(packet -> packet.area() == area)
                .sorted(Comparator.comparingLong(packet -> -packet.readings())).forEachOrdered(packet -> {
                    if (outermost.size() < MOST_NAMED && outermost.stream().noneMatch(larger ->
                    larger.covers(packet.id()))) {
                        outermost.add(packet);
                    }
                });
        outermost.forEach(this::add);
        return outermost.stream().map(SummaryPacket::id).toList();
    }

    private static long weight(SummaryPacket packet) {
        return 2 * packet.bytes();
    }
}
