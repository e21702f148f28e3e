package org.fieldfuse.solver.internal.method;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Recent;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Transfer;
import org.fieldfuse.solver.internal.summary.TransferMatrix;

/** Transfers each summary apart, as the paper does, and reuses what the transfers of one exchange have in common. */
final class Transfers implements Delivery {
    /** For the transfer matrices, and again for the summaries that are kept ready for transfer. */
    static final double CACHE_BYTES = 3e8;
    /** A transfer matrix costs about two transfers to make. */
    private static final int LEAST_USES = 4;
    /** Directions are left out of a transfer matrix below this share of the tolerance. */
    private static final double NEGLIGIBLE_SHARE = 0.003;

    private final List<SupportSet> supports;
    private final Congruence congruence;
    private final List<int[]> sources;
    private final List<SummaryPacket> packets;
    /** For each area, the indices of its packets. */
    private final int[][] packetsOf;
    private final Map<LongBuffer, Lazy<TransferMatrix>> matrices = new HashMap<>();
    private final Recent<Transfer> ready;

    /** For each area, {@code sources} gives the others that it hears from. */
    Transfers(List<SupportSet> supports, Congruence congruence, List<int[]> sources, List<SummaryPacket> packets,
            double tolerance) {
        this.supports = supports;
        this.congruence = congruence;
        this.sources = sources;
        this.packets = packets;
        packetsOf = Sampling.group(packets.stream().mapToInt(SummaryPacket::area).toArray(), supports.size());
        ready = new Recent<>(capacity(supports));
        Stream<int[]> pairs = IntStream.range(0, sources.size()).boxed()
                .flatMap(to -> Arrays.stream(sources.get(to)).mapToObj(from -> new int[] {from, to}));
        congruence.commonest(pairs, LEAST_USES, capacity(supports)).forEach((key, pair) -> matrices.put(key,
                new Lazy<>(() -> new TransferMatrix(supports.get(pair[0]), supports.get(pair[1]),
                        NEGLIGIBLE_SHARE * tolerance))));
    }

    /** How many matrices on these sets a cache may hold. */
    static int capacity(List<SupportSet> supports) {
        double size = supports.stream().mapToInt(SupportSet::size).max().orElseThrow();
        return (int) Math.max(1, CACHE_BYTES / (Double.BYTES * size * size));
    }

    @Override
    public Stream<LocalSummary> to(int area, Consumer<SummaryPacket> transfers) {
        SupportSet target = supports.get(area);
        return Arrays.stream(sources.get(area)).flatMap(other -> Arrays.stream(packetsOf[other])).mapToObj(number -> {
            SummaryPacket packet = packets.get(number);
            target.gp().engine().workers().checkCancelled();
            transfers.accept(packet);
            Transfer transfer = ready.get(number, () -> new Transfer(packet.summary()));
            Lazy<TransferMatrix> matrix = matrices.get(congruence.key(packet.area(), area));
            return matrix == null ? transfer.to(target) : transfer.to(target, matrix.get());
        });
    }
}
