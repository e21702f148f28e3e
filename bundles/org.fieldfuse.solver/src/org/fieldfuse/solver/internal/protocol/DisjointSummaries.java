package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Summaries that count no reading twice. Of two that share a block, the one that contains the other stays. */
public final class DisjointSummaries {
    private final SortedMap<Integer, List<SummaryPacket>> byArea = new TreeMap<>();
    private long readings;

    /** Says whether the summary brought anything new. One that overlaps another in part is refused. */
    public boolean add(SummaryPacket packet) {
        List<SummaryPacket> overlapped = in(packet.area()).stream()
                .filter(other -> other.blocks().overlaps(packet.blocks())).toList();
        if (overlapped.stream().anyMatch(other -> other.covers(packet.id()) && other.blocks()
                .containsAll(packet.blocks()))) {
            return false;
        }
        long replaced = overlapped.stream().mapToLong(SummaryPacket::readings).sum();
        InvalidMessageException.unless(replaced <= packet.readings()
                && overlapped.stream().allMatch(other -> packet.blocks().containsAll(other.blocks())),
                "its summary overlaps another in part");
        List<SummaryPacket> packets = byArea.computeIfAbsent(packet.area(), area -> new ArrayList<>());
        packets.removeAll(overlapped);
        packets.add(packet);
        readings += packet.readings() - replaced;
        return true;
    }

    /** Whether all readings of a summary are counted here. */
    public boolean covers(SummaryId label) {
        return in(label.area()).stream().anyMatch(packet -> packet.covers(label));
    }

    /** Says whether any was removed. The listener is shown each. */
    public boolean removeIf(Predicate<SummaryPacket> unwanted, Consumer<SummaryPacket> listener) {
        List<SummaryPacket> doomed = byArea.values().stream().flatMap(List::stream).filter(unwanted).toList();
        for (SummaryPacket packet : doomed) {
            listener.accept(packet);
            byArea.get(packet.area()).remove(packet);
            byArea.remove(packet.area(), List.of());
            readings -= packet.readings();
        }
        return !doomed.isEmpty();
    }

    public List<SummaryPacket> in(int area) {
        return byArea.getOrDefault(area, List.of());
    }

    /** By area, and in an order that does not depend on when they came. */
    public List<SummaryPacket> packets() {
        return byArea.values().stream().flatMap(packets -> packets.stream().sorted(
                Comparator.comparingInt((SummaryPacket packet) -> packet.id().first().agent())
                        .thenComparingLong(packet -> packet.id().first().sequence()))).toList();
    }

    public long readings() {
        return readings;
    }
}
