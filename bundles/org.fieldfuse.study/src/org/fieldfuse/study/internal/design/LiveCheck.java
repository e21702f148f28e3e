package org.fieldfuse.study.internal.design;

import java.util.ArrayDeque;
import java.util.Arrays;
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
    /** After so many warnings, only the hundredth fault, the thousandth and so on get one. */
    private static final int MOST_WARNINGS = 10;
    /** A sensor is stuck after so many repeats, if its values are so fine that it has repeated this seldom before. */
    private static final int HELD = 4;
    private static final int SELDOM = 20;

    private final GaussianProcess gp;
    private final Quantity quantity;
    private final Censoring censoring;
    private final Progress progress;
    private final double offset;
    private final boolean keeps;
    private final Deque<Readings> latest = new ArrayDeque<>();
    /** The last reading, if it was a spike. */
    private Readings doubted;
    private long faults;
    /** The last value and its place, how often it has come in a row while the sensor moved, and how often any did. */
    private double lastValue = Double.NaN;
    private double[] lastPoint;
    private int repeats;
    private long changes;
    private long chanceRepeats;

    /** The {@code earlier} readings are those that the agent still has from before it was started. */
    public LiveCheck(Deployment deployment, String agent, Readings earlier, Progress progress) {
        this.progress = progress;
        gp = deployment.prepared().gp();
        quantity = deployment.data().quantity();
        censoring = quantity.scale().censoring();
        offset = Offsets.given(deployment.study()).getOrDefault(agent, 0.0);
        keeps = Boolean.FALSE.equals(DatasetLoader.source(deployment.study()).getDropOutliers());
        IntStream.range(Math.max(0, earlier.size() - REMEMBERED), earlier.size())
                .forEach(i -> remember(earlier.select(new int[] {i})));
    }

    /** The one reading to summarise, or nothing if it looks wrong and is to be set aside. */
    public Optional<Readings> pass(double[] point, double read, double noise, String where) {
        Readings reading = corrected(point, read, noise);
        double value = reading.values()[0];
        double signal = gp.signalVariance(reading.points());
        if (isHeld(point, read)) {
            warn(where, read, "as it was at the last " + repeats + " places");
            return Optional.of(reading).filter(kept -> keeps);
        }
        if (!censoring.isOnLimit(value) && !latest.isEmpty() && Math.abs(value - latest.getLast()
                .values()[0]) < LEAST_SHARE * Math.sqrt(signal)) {
            return Optional.of(remember(reading));
        }
        double[] expected = expectation(latest, reading);
        Readings modelled = standIn(reading, expected);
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
        warn(where, read, "where about " + Numbers.brief(quantity.scale().original(expected[0] + offset))
                + " is expected");
        return Optional.of(modelled).filter(kept -> keeps);
    }

    /** A reading as it would be summarised, with no check. */
    public Readings modelled(double[] point, double read, double noise) {
        Readings reading = corrected(point, read, noise);
        return standIn(reading, expectation(latest, reading));
    }

    private Readings corrected(double[] point, double read, double noise) {
        Points place = Points.of(point);
        return new Readings(place, new double[] {quantity.scale().nearest(censoring.less(read, offset),
                gp.trend().at(place)[0])}, new double[] {noise});
    }

    private Readings standIn(Readings reading, double[] expected) {
        double value = reading.values()[0];
        if (!censoring.isOnLimit(value)) {
            return reading;
        }
        double[] standIn = censoring.standIn(value, expected[0], expected[1], gp.signalVariance(reading.points()));
        return new Readings(reading.points(), new double[] {standIn[0]},
                new double[] {reading.ownNoise(0) + standIn[1]});
    }

    private boolean isHeld(double[] point, double read) {
        if (read != lastValue) {
            changes++;
            chanceRepeats += repeats > 0 && repeats < HELD ? 1 : 0;
            repeats = 0;
        } else if (!Arrays.equals(point, lastPoint)) {
            repeats++;
        }
        lastValue = read;
        lastPoint = point;
        return repeats >= HELD && changes > SELDOM * (chanceRepeats + 1) && !censoring.isOnLimit(read);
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

    private void warn(String where, double value, String why) {
        faults++;
        if (faults <= MOST_WARNINGS || Math.log10(faults) % 1 == 0) {
            progress.warn(where + ": " + quantity.name() + " is " + Numbers.brief(quantity.scale().original(value))
                    + ", " + why + ". " + (keeps ? "It is used, as --outliers keep asks."
                            : "It is set aside in the state. If it is true, start the agent with --take-back.")
                    + (faults < MOST_WARNINGS ? "" : " That makes " + Numbers.count(faults, "fault")
                            + ", and few more will be named. Check the sensor."));
        }
    }
}
