package org.fieldfuse.solver.internal.learning;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.gp.Censoring;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;

/** Completes a prior from readings of which some lie on a limit, by fitting it and their stand-ins in turn. */
public final class CensoredChoice {
    private static final int MOST_ROUNDS = 8;
    private static final int SWEEPS = 4;
    /** Rounds end when the stand-ins move by less than this share of their sds. */
    private static final double SETTLED = 0.02;

    private CensoredChoice() {
    }

    /** As {@link ModelChoice#choose}, where {@code choice} makes one for some readings. */
    public static Fit choose(Engine engine, Sample sample, Censoring censoring, Function<Sample, ModelChoice> choice,
            CovarianceSpec covariance, MeanRule mean) {
        Readings readings = sample.readings();
        if (censoring.count(readings) == 0) {
            return choice.apply(sample).choose(covariance, mean);
        }
        BiFunction<Fit, Readings, Readings> improve = (fit, start) -> censoring.improve(readings, start,
                standIns -> fit.prior(engine, sample.space(), standIns), SWEEPS);
        Readings current = censoring.start(readings);
        double moved = 1;
        for (int round = 0; round < MOST_ROUNDS && moved > SETTLED; round++) {
            Readings last = current;
            Readings next = improve.apply(choice.apply(sample.with(last)).rough(covariance, mean), last);
            moved = IntStream.range(0, readings.size()).filter(i -> censoring.isOnLimit(readings.values()[i]))
                    .mapToDouble(i -> Math.abs(next.values()[i] - last.values()[i]) / Math.sqrt(next.noise()[i]))
                    .average().orElseThrow();
            current = next;
        }
        return choice.apply(sample.with(current)).choose(covariance, mean);
    }
}
