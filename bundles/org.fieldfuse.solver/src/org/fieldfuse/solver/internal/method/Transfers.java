package org.fieldfuse.solver.internal.method;

import java.nio.LongBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.protocol.Parcel;
import org.fieldfuse.solver.internal.summary.Bridge;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Transfer;

/** Makes the transfers of one exchange, and reuses what they have in common. Safe to share among threads. */
final class Transfers {
    /** A bridge costs about two transfers to make. */
    private static final int LEAST_USES = 4;
    /** Directions are left out of a bridge below this share of the tolerance. */
    private static final double NEGLIGIBLE_SHARE = 0.003;
    /** For the bridges, and again for the summaries that are kept ready for transfer. */
    static final double CACHE_BYTES = 3e8;

    private final List<SupportSet> supports;
    private final Congruence congruence;
    private final Map<LongBuffer, Lazy<Bridge>> bridges = new HashMap<>();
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
                .limit(capacity).forEach(kind -> bridges.put(congruence.key(kind[0], kind[1]),
                        new Lazy<>(() -> new Bridge(supports.get(kind[0]), supports.get(kind[1]),
                                NEGLIGIBLE_SHARE * tolerance))));
        ready = Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
            private static final long serialVersionUID = 1L;

            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Lazy<Transfer>> eldest) {
                return size() > capacity;
            }
        });
    }

    /** A parcel's summary on an area's support set. Its {@code number} tells it from the exchange's other parcels. */
    LocalSummary move(int number, Parcel parcel, int to) {
        Transfer transfer = ready.computeIfAbsent(number, key -> new Lazy<>(() -> new Transfer(parcel.summary())))
                .get();
        Lazy<Bridge> bridge = bridges.get(congruence.key(parcel.area(), to));
        return bridge == null ? transfer.to(supports.get(to)) : transfer.to(supports.get(to), bridge.get());
    }
}
