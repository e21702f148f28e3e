package org.fieldfuse.solver.internal.method;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Recent;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.JointTransfer;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.PseudoReadings;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** Transfers the summaries of an area's sources together, and reuses what the areas have in common. */
final class JointTransfers implements Delivery {
    private static final int THOROUGH = 4;
    /** Pairs of support sets that lie alike are looked for among the sources of so many areas. */
    private static final int SAMPLED_AREAS = 48;

    private final List<SupportSet> supports;
    private final Congruence congruence;
    private final List<int[]> sources;
    private final Map<Integer, SummaryPacket> packets;
    private final int effort;
    private final Map<LongBuffer, Lazy<Matrix>> matrices = new HashMap<>();
    private final Recent<PseudoReadings> ready;

    /**
     * Prepares the transfers of one exchange.
     *
     * @param sources for each area, the others that it hears from, each of which has a packet
     * @param isThorough whether to keep several times as many pseudo-readings
     */
    JointTransfers(List<SupportSet> supports, Congruence congruence, List<int[]> sources, List<SummaryPacket> merged,
            boolean isThorough) {
        this.supports = supports;
        this.congruence = congruence;
        this.sources = sources;
        packets = merged.stream().collect(Collectors.toMap(SummaryPacket::area, packet -> packet));
        effort = isThorough ? THOROUGH : 1;
        ready = new Recent<>(Transfers.capacity(supports));
        Stream<int[]> pairs = Arrays.stream(Sampling.choose(sources.size(), SAMPLED_AREAS, new Random(0))).boxed()
                .flatMap(area -> IntStream.concat(IntStream.of(area), Arrays.stream(sources.get(area))).boxed()
                .flatMap(a -> Arrays.stream(sources.get(area)).filter(b -> a.equals(area) || b < a)
                .mapToObj(b -> new int[] {a, b})));
        congruence.commonest(pairs, 2, Transfers.capacity(supports))
                .forEach((key, pair) -> matrices.put(key, new Lazy<>(() -> compute(pair[0], pair[1]))));
    }

    @Override
    public Stream<LocalSummary> to(int area, Consumer<SummaryPacket> transfers) {
        int[] from = sources.get(area);
        SupportSet target = supports.get(area);
        List<PseudoReadings> readings = Arrays.stream(from).mapToObj(other -> {
            target.gp().engine().workers().checkCancelled();
            transfers.accept(packets.get(other));
            return ready.get(other, () -> PseudoReadings.of(packets.get(other).summary()));
        }).toList();
        return Stream.of(new JointTransfer(target, readings,
                (rows, columns) -> covariance(rows == JointTransfer.TARGET ? area : from[rows], from[columns]))
                .summary(effort * JointTransfer.usualCount(target)));
    }

    private Matrix covariance(int rows, int columns) {
        Lazy<Matrix> shared = matrices.isEmpty() ? null : matrices.get(congruence.key(rows, columns));
        return shared == null ? compute(rows, columns) : shared.get();
    }

    private Matrix compute(int rows, int columns) {
        return supports.get(rows).gp().covariance(supports.get(rows).points(), supports.get(columns).points());
    }
}
