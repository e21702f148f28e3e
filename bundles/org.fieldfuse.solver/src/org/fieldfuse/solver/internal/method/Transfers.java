package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.engine.Recent;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Transfer;
import org.fieldfuse.solver.internal.summary.TransferMatrix;

/** Transfers each summary apart, as the paper does, and reuses what the transfers of one exchange have in common. */
final class Transfers implements Delivery {
    /** A transfer matrix costs about two transfers to make. */
    private static final int LEAST_USES = 4;
    /** Directions are left out of a transfer matrix below this share of the tolerance. */
    private static final double NEGLIGIBLE_SHARE = 0.003;

    private final List<SupportSet> supports;
    private final IntFunction<int[]> coupled;
    private final BitSet read;
    private final PairMatrices<TransferMatrix> matrices;
    private final Recent<List<Transfer>> ready;

    /** For each area, {@code coupled} gives the others within the tolerance. Some of all areas were {@code read}. */
    Transfers(List<SupportSet> supports, Congruence congruence, IntFunction<int[]> coupled, BitSet read,
            double tolerance) {
        this.supports = supports;
        this.coupled = coupled;
        this.read = read;
        ready = congruence.cache();
        matrices = new PairMatrices<>(congruence, IntStream.range(0, supports.size()).boxed()
                .flatMap(to -> Arrays.stream(coupled.apply(to)).mapToObj(from -> new int[] {from, to})), LEAST_USES,
                pair -> new TransferMatrix(supports.get(pair[0]), supports.get(pair[1]), NEGLIGIBLE_SHARE * tolerance));
    }

    @Override
    public int[] sources(int area) {
        return Arrays.stream(coupled.apply(area)).filter(read::get).toArray();
    }

    @Override
    public Stream<LocalSummary> to(int area, int[] sources, IntFunction<List<LocalSummary>> summaries) {
        SupportSet target = supports.get(area);
        return Arrays.stream(sources).boxed().flatMap(other -> {
            target.gp().engine().workers().checkCancelled();
            Optional<TransferMatrix> matrix = matrices.of(other, area);
            return ready.get(other, () -> summaries.apply(other).stream().map(Transfer::new).toList()).stream()
                    .map(transfer -> matrix.isEmpty() ? transfer.to(target) : transfer.to(target, matrix.get()));
        });
    }
}
