package org.fieldfuse.study.internal.design;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Censoring;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.Quantity;

/**
 * What a live agent does to each reading before it summarises it. It sets the reading against its own latest ones under
 * the team's prior, since a summary cannot give a reading back.
 */
public final class LiveCheck {
    private static final int REMEMBERED = 16;
    /** A spike lies so many sds from what is expected, and this share of the field's sd at least. */
    private static final double LIMIT = 10;
    private static final double LEAST_SHARE = 0.5;
    /** After so many warnings, only the hundredth spike, the thousandth and so on get one. */
    private static final int MOST_WARNINGS = 10;

    private final GaussianProcess gp;
    private final Quantity quantity;
    private final Censoring censoring;
    private final Progress progress;
    private final double offset;
    private final boolean drops;
    private final Deque<Readings> latest = new ArrayDeque<>();
    /** The last reading, if it was a spike. */
    private Readings doubted;
    private long spikes;

    /** The {@code earlier} readings are those that the agent still has from before it was started. */
    public LiveCheck(Deployment deployment, String agent, Readings earlier, Progress progress) {
        this.progress = progress;
        gp = deployment.prepared().gp();
        quantity = deployment.data().quantity();
        censoring = quantity.scale().censoring();
        offset = Offsets.given(deployment.study()).getOrDefault(agent, 0.0);
        drops = Boolean.TRUE.equals(DatasetLoader.source(deployment.study()).getDropOutliers());
        IntStream.range(Math.max(0, earlier.size() - REMEMBERED), earlier.size())
                .forEach(i -> remember(earlier.select(new int[] {i})));
    }

    /** The one reading to summarise, or nothing if it is a spike and the study drops those. */
    public Optional<Readings> pass(double[] point, double read, double noise, String where) {
        Points place = Points.of(point);
        double signal = gp.signalVariance(place);
        double value = quantity.scale().nearest(censoring.less(read, offset), gp.trend().at(place)[0]);
        Readings reading = new Readings(place, new double[] {value}, new double[] {noise});
        if (!censoring.isOnLimit(value) && !latest.isEmpty() && Math.abs(value - latest.getLast()
                .values()[0]) < LEAST_SHARE * Math.sqrt(signal)) {
            return Optional.of(remember(reading));
        }
        double[] expected = expectation(latest, reading);
        Readings modelled = reading;
        if (censoring.isOnLimit(value)) {
            double[] standIn = censoring.standIn(value, expected[0], expected[1], signal);
            modelled = new Readings(place, new double[] {standIn[0]}, new double[] {noise + standIn[1]});
        }
        if (!contradicts(value, expected, signal)) {
            return Optional.of(remember(modelled));
        }
        // Two readings that agree, on a value that the field can have, show that it has changed.
        if (doubted != null && !contradicts(value, expectation(List.of(doubted), reading), signal)
                && !contradicts(value, expectation(List.of(), reading), signal)) {
            latest.clear();
            return Optional.of(remember(modelled));
        }
        doubted = reading;
        warn(where, read, expected[0] + offset);
        return drops ? Optional.empty() : Optional.of(modelled);
    }

    private Readings remember(Readings reading) {
        doubted = null;
        latest.add(reading);
        if (latest.size() > REMEMBERED) {
            latest.pop();
        }
        return reading;
    }

    private boolean contradicts(double value, double[] expected, double signal) {
        double error = value - Math.max(censoring.lower(), Math.min(censoring.upper(), expected[0]));
        return Math.abs(error) > Math.max(LIMIT * Math.sqrt(expected[1]), LEAST_SHARE * Math.sqrt(signal));
    }

    /** The mean and the variance of a reading, given some others. */
    private double[] expectation(Collection<Readings> others, Readings reading) {
        Points place = reading.points();
        double mean = gp.trend().at(place)[0];
        double signal = gp.signalVariance(place);
        double explained = 0;
        if (!others.isEmpty()) {
            Readings known = new Readings(others.stream().map(Readings::points).reduce(Points::plus).orElseThrow(),
                    others.stream().mapToDouble(other -> other.values()[0]).toArray(), others.stream()
                    .mapToDouble(other -> other.ownNoise(0)).toArray());
            Cholesky factor = Cholesky.of(gp.covariance(known), signal, 0);
            double[] cross = factor.whiten(gp.covariance(known.points(), place).data());
            mean += Vectors.dot(cross, factor.whiten(gp.trend().residuals(known)));
            explained = Vectors.dot(cross, cross);
        }
        return new double[] {mean, Math.max(1e-12 * signal, signal - explained) + gp.noise() + reading.ownNoise(0)};
    }

    private void warn(String where, double value, double expected) {
        spikes++;
        if (spikes <= MOST_WARNINGS || Math.log10(spikes) % 1 == 0) {
            progress.warn(where + ": " + quantity.name() + " is " + Numbers.brief(quantity.scale().original(value))
                    + ", where about "
                    + Numbers.brief(quantity.scale().original(expected)) + " is expected. "
                    + (drops ? "It is left out."
                    : "It is used. To leave such readings out, start the agent with --outliers drop.")
                    + (spikes < MOST_WARNINGS ? "" : " That makes " + Numbers.count(spikes, "spike")
                    + ", and few more will be named. Check the sensor."));
        }
    }
}
