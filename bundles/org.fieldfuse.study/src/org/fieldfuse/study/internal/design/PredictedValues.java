package org.fieldfuse.study.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.solver.internal.screening.Doubt;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Accuracy;
import org.fieldfuse.study.result.Metrics;

/**
 * Predictions in the modelled units.
 *
 * @param fieldVariance without noise
 * @param variance of a new reading
 * @param doubt the part of both that is there for readings which the map was made without; null if there is none
 */
public record PredictedValues(double[] mean, double[] fieldVariance, double[] variance, double[] doubt)
        implements Serializable {
    /** The names of the layers that a map can have. */
    public static final List<String> LAYERS = List.of("mean", "sd", "sd_field", "median", "q025", "q975", "log_mean",
            "log_sd");

    public static final PredictedValues NONE = new PredictedValues(new double[0], new double[0], new double[0]);

    public PredictedValues(double[] mean, double[] fieldVariance, double[] variance) {
        this(mean, fieldVariance, variance, null);
    }

    /** A new reading has the common {@code noise}, and its target's own or else a typical one. */
    public static PredictedValues of(Prediction field, double noise, Readings targets, double typical) {
        return new PredictedValues(field.mean(), field.variance(), Vectors.of(field.size(),
                i -> field.variance()[i] + noise + (targets.noise() == null ? typical : targets.noise()[i])));
    }

    /**
     * The values whose components these are. A direction is as unsure as its vector is short, and at most as unsure as
     * one that is drawn at random.
     */
    public static PredictedValues compose(List<PredictedValues> parts, ValueScale scale) {
        PredictedValues cos = parts.get(0);
        if (!scale.isVector()) {
            return cos;
        }
        PredictedValues sin = parts.get(1);
        double vaguest = scale.turn() * scale.turn() / 12;
        Function<Function<PredictedValues, double[]>, double[]> across = of -> Vectors.of(cos.mean.length, i -> {
            double length = Math.hypot(cos.mean[i], sin.mean[i]) / scale.radius();
            return 1 / (length * length / (of.apply(cos)[i] + of.apply(sin)[i]) + 1 / vaguest);
        });
        return new PredictedValues(Vectors.of(cos.mean.length, i -> scale.radius() * Math.atan2(sin.mean[i],
                cos.mean[i])), across.apply(PredictedValues::fieldVariance), across.apply(PredictedValues::variance));
    }

    /** Those of consecutive targets as one. */
    public static PredictedValues join(List<PredictedValues> parts) {
        return new PredictedValues(Vectors.join(parts.stream().map(PredictedValues::mean).toList()),
                Vectors.join(parts.stream().map(PredictedValues::fieldVariance).toList()),
                Vectors.join(parts.stream().map(PredictedValues::variance).toList()),
                parts.stream().allMatch(part -> part.doubt == null) ? null : Vectors.join(parts.stream()
                        .map(part -> part.doubt != null ? part.doubt : new double[part.mean.length]).toList()));
    }

    /** Where the values are not normal, quantiles say what a mean and an sd cannot. */
    public static List<String> layerNames(ValueScale scale) {
        return LAYERS.subList(0, scale.isLog() ? LAYERS.size() : LAYERS.indexOf(scale.isLimited() ? "log_mean"
                : "median"));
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
                Vectors.select(variance, rows), doubt == null ? null : Vectors.select(doubt, rows));
    }

    /** With wider variances near the readings that are doubted, and where covariates lie beyond what was read. */
    public PredictedValues doubting(List<Doubt> doubts, GaussianProcess prior, Points targets) {
        return Stream.concat(doubts.stream().map(each -> each.at(prior.space(), targets)), prior.trend().doubt(targets)
                .stream()).reduce(Vectors::plus).map(added ->
                new PredictedValues(mean, Vectors.plus(fieldVariance, added), Vectors.plus(variance, added), added))
                .orElse(this);
    }

    /** The mean in the original units. Doubt does not move it, as a variance otherwise does under a logarithm. */
    private double expected(int target, ValueScale scale) {
        return scale.mean(mean[target], variance[target] - (doubt == null ? 0 : doubt[target]));
    }

    /** Against values in the modelled units, except those that are not finite or whose target was left empty. */
    public Accuracy accuracy(double[] observed, ValueScale scale) {
        int[] rows = IntStream.range(0, observed.length).filter(i -> Double.isFinite(observed[i])
                && !Double.isNaN(mean[i])).toArray();
        PredictedValues known = select(rows);
        double[] values = Vectors.of(rows.length, i -> scale.nearest(observed[rows[i]], known.mean[i]));
        ValueScale modelled = new ValueScale(ValueTransform.NONE, new ValueLimits(scale.censoring().lower(),
                scale.censoring().upper()));
        return !scale.isLog() ? new Accuracy(rows.length, known.metrics(values, modelled), Optional.empty())
                : new Accuracy(rows.length, known.metrics(values, scale), Optional.of(known.metrics(values, modelled)));
    }

    /** The columns of a map, in the original units unless their names say otherwise. */
    public Map<String, double[]> layers(ValueScale scale) {
        double[] sd = sd();
        List<IntToDoubleFunction> columns = List.of(i -> expected(i, scale),
                i -> scale.sd(mean[i], variance[i], variance[i]), i -> scale.sd(mean[i], variance[i], fieldVariance[i]),
                i -> scale.original(mean[i]), i -> scale.original(mean[i] - Scores.Z95 * sd[i]),
                i -> scale.original(mean[i] + Scores.Z95 * sd[i]), i -> mean[i], i -> sd[i]);
        Map<String, double[]> layers = new LinkedHashMap<>();
        layerNames(scale).forEach(name -> layers.put(name, Vectors.of(mean.length, columns.get(LAYERS.indexOf(name)))));
        return layers;
    }

    /** The chance that a new reading lies above a value in the original units. */
    public double[] chanceAbove(double threshold, ValueScale scale) {
        return Vectors.of(mean.length, i -> scale.chanceAbove(threshold, mean[i], variance[i]));
    }

    /** The value in the original units that a new reading lies below with this probability. */
    public double[] quantile(double share, ValueScale scale) {
        double z = Scores.quantile(share);
        return Vectors.of(mean.length, i -> scale.original(mean[i] + z * Math.sqrt(variance[i])));
    }

    /** What a predictor gives at some rows of the targets. The others are left empty. */
    public static PredictedValues where(int[] rows, Readings targets, Function<Readings, PredictedValues> predictor) {
        return rows.length == targets.size() ? predictor.apply(targets)
                : predictor.apply(targets.select(rows)).spread(rows, targets.size());
    }

    /** At some of so many targets. The others are left empty. */
    public PredictedValues spread(int[] rows, int size) {
        UnaryOperator<double[]> spread = values -> {
            double[] all = Vectors.of(size, i -> Double.NaN);
            IntStream.range(0, rows.length).forEach(i -> all[rows[i]] = values[i]);
            return all;
        };
        return new PredictedValues(spread.apply(mean), spread.apply(fieldVariance), spread.apply(variance));
    }

    private Metrics metrics(double[] observed, ValueScale scale) {
        Scores scores = scores(observed, scale);
        return new Metrics(scores.rmse(), scores.mae(), scores.crps(), scores.intervalScore(), scores.coverage());
    }

    private Scores scores(double[] observed, ValueScale scale) {
        if (scale.isLimited() || scale.isLog() && doubt != null) {
            return Scores.through(scale::original, observed, mean, sd(), Vectors.of(mean.length, i -> expected(i,
                    scale)));
        }
        return scale.isLog() ? Scores.logNormal(observed, mean, sd()) : Scores.normal(observed, mean, sd());
    }
}
