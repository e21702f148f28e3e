package org.fieldfuse.study.internal.design;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.study.result.Accuracy;
import org.fieldfuse.study.result.Metrics;

/**
 * Predictions in the modelled units.
 *
 * @param fieldVariance without noise
 * @param variance of a new reading
 */
public record PredictedValues(double[] mean, double[] fieldVariance, double[] variance) {
    /** The names of the layers that a map can have. */
    public static final List<String> LAYERS = List.of("mean", "sd", "sd_field", "median", "q025", "q975", "log_mean",
            "log_sd");

    public static final PredictedValues NONE = new PredictedValues(new double[0], new double[0], new double[0]);

    /** Those of a map of values, or of one whose logarithms were modelled. */
    public static List<String> layerNames(boolean isLog) {
        return isLog ? LAYERS : LAYERS.subList(0, 3);
    }

    public double[] sd() {
        return Arrays.stream(variance).map(Math::sqrt).toArray();
    }

    /** The {@code roughness} at each target is asked for only if the calibration follows it. */
    public PredictedValues calibrated(Calibration calibration, Supplier<double[]> roughness) {
        double[] local = calibration.followsRoughness() ? roughness.get() : new double[mean.length];
        double[] factors = Vectors.of(mean.length, i -> calibration.factor(variance[i], local[i]));
        return new PredictedValues(mean, Vectors.of(mean.length, i -> factors[i] * fieldVariance[i]),
                Vectors.of(mean.length, i -> factors[i] * variance[i]));
    }

    public PredictedValues select(int[] rows) {
        return new PredictedValues(Vectors.select(mean, rows), Vectors.select(fieldVariance, rows),
                Vectors.select(variance, rows));
    }

    /** Against values in the modelled units, except those that are not finite or whose target was left empty. */
    public Accuracy accuracy(double[] observed, boolean isLog) {
        int[] rows = IntStream.range(0, observed.length).filter(i -> Double.isFinite(observed[i])
                && !Double.isNaN(mean[i])).toArray();
        PredictedValues known = select(rows);
        double[] values = Vectors.select(observed, rows);
        Metrics modelled = metrics(Scores.normal(values, known.mean, known.sd()));
        return !isLog ? new Accuracy(rows.length, modelled, Optional.empty())
                : new Accuracy(rows.length, metrics(Scores.logNormal(values, known.mean, known.sd())),
                        Optional.of(modelled));
    }

    /** The columns of a map. If logarithms were modelled, they describe a log-normal reading in the original units. */
    public Map<String, double[]> layers(boolean isLog) {
        double[] sd = sd();
        List<IntToDoubleFunction> columns = !isLog
                ? List.of(i -> mean[i], i -> sd[i], i -> Math.sqrt(fieldVariance[i]))
                : List.of(this::expected, i -> expected(i) * Math.sqrt(Math.expm1(variance[i])),
                        i -> expected(i) * Math.sqrt(Math.expm1(fieldVariance[i])), i -> Math.exp(mean[i]),
                        i -> Math.exp(mean[i] - Scores.Z95 * sd[i]), i -> Math.exp(mean[i] + Scores.Z95 * sd[i]),
                        i -> mean[i], i -> sd[i]);
        Map<String, double[]> layers = new LinkedHashMap<>();
        for (int c = 0; c < columns.size(); c++) {
            layers.put(LAYERS.get(c), Vectors.of(mean.length, columns.get(c)));
        }
        return layers;
    }

    /** The chance that a new reading lies above a value in the original units. */
    public double[] chanceAbove(double threshold, boolean isLog) {
        double limit = !isLog ? threshold : threshold > 0 ? Math.log(threshold) : Double.NEGATIVE_INFINITY;
        return Vectors.of(mean.length, i -> Double.isNaN(mean[i]) ? Double.NaN
                : variance[i] == 0 ? mean[i] > limit ? 1 : 0 : Scores.cdf((mean[i] - limit) / Math.sqrt(variance[i])));
    }

    /** The value in the original units that a new reading lies below with this probability. */
    public double[] quantile(double share, boolean isLog) {
        double z = Scores.quantile(share);
        return IntStream.range(0, mean.length).mapToDouble(i -> mean[i] + z * Math.sqrt(variance[i]))
                .map(value -> isLog ? Math.exp(value) : value).toArray();
    }

    /** At some of so many targets. The others are left empty. */
    PredictedValues spread(int[] rows, int size) {
        UnaryOperator<double[]> spread = values -> {
            double[] all = Vectors.of(size, i -> Double.NaN);
            IntStream.range(0, rows.length).forEach(i -> all[rows[i]] = values[i]);
            return all;
        };
        return new PredictedValues(spread.apply(mean), spread.apply(fieldVariance), spread.apply(variance));
    }

    private static Metrics metrics(Scores scores) {
        return new Metrics(scores.rmse(), scores.mae(), scores.crps(), scores.intervalScore(), scores.coverage());
    }

    private double expected(int i) {
        return Math.exp(mean[i] + variance[i] / 2);
    }
}
