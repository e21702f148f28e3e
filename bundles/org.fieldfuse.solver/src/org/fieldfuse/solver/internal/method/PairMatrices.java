package org.fieldfuse.solver.internal.method;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.engine.Recent;

/**
 * The matrices of the commonest kinds of pair of support sets. Each is made for the first pair of its kind, so results
 * depend neither on which thread needed it first nor on how many the heap can keep.
 */
final class PairMatrices<T> {
    private final Congruence congruence;
    private final Map<LongBuffer, Integer> kinds = new HashMap<>();
    private final List<int[]> pairs = new ArrayList<>();
    private final Function<int[], T> make;
    private final Recent<T> made;

    PairMatrices(Congruence congruence, Stream<int[]> needed, int leastUses, Function<int[], T> make) {
        this.congruence = congruence;
        this.make = make;
        made = congruence.cache();
        congruence.commonest(needed, leastUses, congruence.matricesIn(Congruence.CACHE_BYTES)).forEach((key, pair) -> {
            kinds.put(key, pairs.size());
            pairs.add(pair);
        });
    }

    /** Nothing if few pairs lie as this one does. */
    Optional<T> of(int from, int to) {
        return Optional.ofNullable(kinds.isEmpty() ? null : kinds.get(congruence.key(from, to)))
                .map(kind -> made.get(kind, () -> make.apply(pairs.get(kind))));
    }
}
