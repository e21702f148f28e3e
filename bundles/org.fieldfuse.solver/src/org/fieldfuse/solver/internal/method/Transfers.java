package org.fieldfuse.solver.internal.method;

import java.nio.LongBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Transfer;
import org.fieldfuse.solver.internal.summary.TransferMatrix;

/** Makes the transfers of one exchange, and reuses what they have in common. Safe to share among threads. */
final class Transfers {
    /** A transfer matrix costs about two transfers to make. */
    private static final int LEAST_USES = 4;
    /** Directions are left out of a transfer matrix below this share of the tolerance. */
    private static final double NEGLIGIBLE_SHARE = 0.003;
    /** For the transfer matrices, and again for the summaries that are kept ready for transfer. */
    static final double CACHE_BYTES = 3e8;

    private final List<SupportSet> supports;
    private final Congruence congruence;
    private final Map<LongBuffer, Lazy<TransferMatrix>> matrices = new HashMap<>();
    private final Map<Integer, Lazy<Transfer>> ready;

    /** For each area, {@code coupled} gives those that it hears from. */
    Transfers(List<SupportSet> supports, Congruence congruence, List<int[]> coupled, double tolerance) {
        this.supports = supports;
        this.congruence = congruence;
        double size = supports.stream().mapToInt(SupportSet::size).max().orElseThrow();
        int capacity = (int) Math.max(1, CACHE_BYTES / (Double.BYTES * size * size));
        // Each kind of pair is represented by its first, so that results do not depend on which thread came first.
        Map<LongBuffer, int[]> kinds = new LinkedHashMap<>();
        for (int to = 0; to < coupled.size(); to++) {
            for (int from : coupled.get(to)) {
                if (from != to && congruence.hasTwin(from)) {
                    kinds.merge(congruence.key(from, to), new int[] {from, to, 1},
                            (a, b) -> new int[] {a[0], a[1], a[2] + 1});
                }
            }
        }
        kinds.values().stream().filter(kind -> kind[2] >= LEAST_USES).sorted(Comparator.comparingInt(kind -> -kind[2]))
                .limit(capacity).forEach(kind -> matrices.put(congruence.key(kind[0], kind[1]),
                        new Lazy<>(() -> new TransferMatrix(supports.get(kind[0]), supports.get(kind[1]),
                                NEGLIGIBLE_SHARE * tolerance))));
        ready = Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
            private static final long serialVersionUID = 1L;

            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Lazy<Transfer>> eldest) {
                return size() > capacity;
            }
        });
    }

    /** A packet's summary on an area's support set. Its {@code number} tells it from the exchange's other packets. */
    LocalSummary move(int number, SummaryPacket packet, int to) {
        Transfer transfer = ready.computeIfAbsent(number, key -> new Lazy<>(() -> new Transfer(packet.summary())))
                .get();
        Lazy<TransferMatrix> matrix = matrices.get(congruence.key(packet.area(), to));
        return matrix == null ? transfer.to(supports.get(to)) : transfer.to(supports.get(to), matrix.get());
    }
}
