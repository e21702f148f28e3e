package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.engine.Recent;
import org.fieldfuse.solver.internal.engine.Sampling;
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
    private final IntFunction<int[]> sources;
    private final int effort;
    private final PairMatrices<Matrix> matrices;
    private final Recent<PseudoReadings> ready;

    /**
     * Prepares the transfers of one exchange.
     *
     * @param sources for each area, the others that it hears from
     * @param isThorough whether to keep several times as many pseudo-readings
     */
    JointTransfers(List<SupportSet> supports, Congruence congruence, IntFunction<int[]> sources, boolean isThorough) {
        this.supports = supports;
        this.sources = sources;
        effort = isThorough ? THOROUGH : 1;
        ready = congruence.cache();
        matrices = new PairMatrices<>(congruence, Arrays.stream(Sampling.choose(supports.size(), SAMPLED_AREAS,
                new Random(0))).boxed().flatMap(this::pairs), 2, pair -> compute(pair[0], pair[1]));
    }

    private Stream<int[]> pairs(int area) {
        int[] from = sources(area);
        return IntStream.concat(IntStream.of(area), Arrays.stream(from)).boxed()
                .flatMap(a -> Arrays.stream(from).filter(b -> a == area || b < a).mapToObj(b -> new int[] {a, b}));
    }

    @Override
    public int[] sources(int area) {
        return sources.apply(area);
    }

    @Override
    public Stream<LocalSummary> to(int area, int[] from, IntFunction<List<LocalSummary>> summaries) {
        SupportSet target = supports.get(area);
        List<PseudoReadings> readings = Arrays.stream(from).mapToObj(other -> {
            target.gp().engine().workers().checkCancelled();
            return ready.get(other, () -> PseudoReadings.of(summaries.apply(other).stream().reduce(LocalSummary::plus)
                    .orElseThrow()));
        }).toList();
        return Stream.of(new JointTransfer(target, readings,
                (rows, columns) -> covariance(rows == JointTransfer.TARGET ? area : from[rows], from[columns]))
                .summary(effort * JointTransfer.usualCount(target)));
    }

    private Matrix covariance(int rows, int columns) {
        return matrices.of(rows, columns).orElseGet(() -> compute(rows, columns));
    }

    private Matrix compute(int rows, int columns) {
        return supports.get(rows).gp().covariance(supports.get(rows).points(), supports.get(columns).points());
    }
}
