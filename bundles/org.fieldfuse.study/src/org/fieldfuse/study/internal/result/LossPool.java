package org.fieldfuse.study.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

import org.fieldfuse.study.result.Loss;
import org.fieldfuse.study.result.TransferLoss;

/**
 * The loss of several transfers together. Squares add, so far pairs with little to carry count for little.
 *
 * @param size the root mean square of their true losses, or of their residual bounds where those are all that is
 *     known
 * @param share of the covariance that they should have carried; NaN where that is not known
 */
public record LossPool(double size, double share) {
    public static LossPool of(List<TransferLoss> transfers) {
        double actual = typical(transfers, Loss::actual);
        return new LossPool(Double.isNaN(actual) ? typical(transfers, Loss::residualBound) : actual,
                actual == 0 ? 0 : actual / typical(transfers, Loss::fullCovariance));
    }

    public static <K> Map<K, LossPool> by(List<TransferLoss> transfers, Function<TransferLoss, K> key) {
        return transfers.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new,
                Collectors.collectingAndThen(Collectors.toList(), LossPool::of)));
    }

    private static double typical(List<TransferLoss> transfers, ToDoubleFunction<Loss> part) {
        return Math.sqrt(transfers.stream().map(TransferLoss::loss).mapToDouble(part).map(x -> x * x).average()
                .orElse(0));
    }
}
