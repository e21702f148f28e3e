package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.function.Supplier;

import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Gaps;
import org.fieldfuse.solver.internal.score.HeldOutErrors;
import org.fieldfuse.solver.internal.score.Scores;

/**
 * Sets positive readings against their logarithms, on the same held-out gaps and under a quick fit of each.
 *
 * @param mean what the readings themselves predict in the gaps
 * @param sd of those predictions
 * @param isBetter whether the logarithm has a lower CRPS than they have with a limit of 0
 */
public record LogarithmTrial(double[] mean, double[] sd, Supplier<Boolean> isBetter) {
    private static final int GAPS = 400;

    public static LogarithmTrial of(Engine engine, Families families, Sample sample, long seed) {
        Readings readings = sample.readings();
        Neighbourhoods near = new Neighbourhoods(sample.space(), readings.points(), sample.roughUnits());
        double[][] plain = predict(engine, families, sample, near, seed);
        return new LogarithmTrial(plain[1], plain[2], () -> {
            double[][] logs = predict(engine, families, sample.with(readings.withValues(Arrays.stream(readings.values())
                    .map(Math::log).toArray())), near, seed);
            return Scores.through(Math::exp, logs[0], logs[1], logs[2], logs[1]).crps()
                    < Scores.through(value -> Math.max(0, value), plain[0], plain[1], plain[2], plain[1]).crps();
        });
    }

    /** The held-out values, their means and their sds. */
    private static double[][] predict(Engine engine, Families families, Sample sample, Neighbourhoods near, long seed) {
        Gaps gaps = sample.gaps(engine, near, GAPS, seed);
        HeldOutErrors errors = gaps.errors(new ModelChoice(engine, families, sample, Double.NaN, seed).rough(null, null)
                .prior(engine, sample.space(), sample.readings()), false);
        double[] observed = Vectors.select(sample.readings().values(), gaps.held());
        return new double[][] {observed, Vectors.minus(observed, errors.errors()),
            Arrays.stream(errors.variances()).map(Math::sqrt).toArray()};
    }
}
