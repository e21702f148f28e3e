package org.fieldfuse.mqtt.internal.team;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

import org.fieldfuse.mqtt.internal.message.InvalidMessageException;
import org.fieldfuse.mqtt.internal.message.SummaryId;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/** Summaries that count no reading twice. Of two that share a block, the one that contains the other stays. */
final class DisjointSummaries {
    private final Map<SummaryId, SummaryPacket> packets = new LinkedHashMap<>();
    private final Map<BlockId, SummaryId> labels = new HashMap<>();

    /** Says whether the summary brought anything new. One that overlaps another in part is refused. */
    boolean add(SummaryPacket packet) {
        SummaryId label = SummaryId.of(packet);
        List<SummaryId> found = packet.blocks().stream().map(labels::get).filter(Objects::nonNull).toList();
        Set<SummaryId> overlapped = new HashSet<>(found);
        InvalidMessageException.unless(overlapped.stream().allMatch(other -> other.area() == label.area()),
                "its summary has a block of another area");
        if (overlapped.size() == 1 && found.size() == packet.blocks().size()
                && found.get(0).readings() >= label.readings()) {
            return false;
        }
        InvalidMessageException.unless(overlapped.stream().mapToInt(other -> packets.get(other).blocks().size())
                .sum() == found.size()
                && overlapped.stream().mapToLong(SummaryId::readings).sum() <= label.readings(),
                "its summary overlaps another in part");
        overlapped.forEach(packets::remove);
        packets.put(label, packet);
        packet.blocks().forEach(block -> labels.put(block, label));
        return true;
    }

    /** The summary here that counts a block, or null. */
    SummaryId counting(BlockId block) {
        return labels.get(block);
    }

    /** Whether all readings of a summary are counted here. */
    boolean covers(SummaryId label) {
        SummaryId here = labels.get(label.first());
        return here != null && here.readings() >= label.readings();
    }

    /** Says whether any was removed. */
    boolean removeIf(Predicate<SummaryId> unwanted) {
        List<SummaryId> doomed = packets.keySet().stream().filter(unwanted).toList();
        doomed.forEach(label -> packets.remove(label).blocks().forEach(labels::remove));
        return !doomed.isEmpty();
    }

    List<SummaryPacket> packets() {
        return List.copyOf(packets.values());
    }

    long readings() {
        return packets.keySet().stream().mapToLong(SummaryId::readings).sum();
    }
}
