package org.fieldfuse.study.internal.design;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Scores;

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

    public double[] sd() {
        return Arrays.stream(variance).map(Math::sqrt).toArray();
    }

    public PredictedValues calibrated(Calibration calibration) {
        double[] factors = Arrays.stream(variance).map(calibration::factor).toArray();
        return new PredictedValues(mean, Vectors.of(mean.length, i -> factors[i] * fieldVariance[i]),
                Vectors.of(mean.length, i -> factors[i] * variance[i]));
    }

    public PredictedValues select(int[] rows) {
        return new PredictedValues(Vectors.select(mean, rows), Vectors.select(fieldVariance, rows),
                Vectors.select(variance, rows));
    }

    /** Against values in the modelled units, of which those that are not finite are passed over. */
    public Scores score(double[] observed, boolean inOriginalUnits) {
        int[] rows = IntStream.range(0, observed.length).filter(i -> Double.isFinite(observed[i])).toArray();
        PredictedValues known = select(rows);
        return inOriginalUnits ? Scores.logNormal(Vectors.select(observed, rows), known.mean, known.sd())
                : Scores.normal(Vectors.select(observed, rows), known.mean, known.sd());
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

    private double expected(int i) {
        return Math.exp(mean[i] + variance[i] / 2);
    }
}
