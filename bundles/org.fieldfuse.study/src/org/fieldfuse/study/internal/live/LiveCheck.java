package org.fieldfuse.study.internal.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Censoring;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.screening.Codes;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.settings.ValueScale;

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
    /** A reading so many sds off may get less weight, once that has helped by so many standard errors. */
    private static final double TAIL = 3;
    private static final double SURE = 2.5;

    private final GaussianProcess gp;
    private final Quantity quantity;
    private final Censoring censoring;
    private final Progress progress;
    private final double offset;
    private final boolean keeps;
    private final Deque<Recent> latest = new ArrayDeque<>();
    /** The last reading, if it was a spike. */
    private Readings doubted;
    private long faults;
    /** By how much weights have lowered the errors in foreseeing the next reading: the sum, and that of the squares. */
    private double gain;
    private double squaredGain;

    /** A reading, and the further noise that a weight would give it. */
    private record Recent(Readings reading, double further) {

        Readings weighted() {
            return new Readings(reading.points(), reading.values(), new double[] {reading.ownNoise(0) + further});
        }
    }

    /** The {@code earlier} readings are those that the agent still has from before it was started. */
    public LiveCheck(Deployment deployment, String agent, Readings earlier, Progress progress) {
        this.progress = progress;
        gp = deployment.prior();
        quantity = deployment.data().quantity();
        censoring = quantity.scale().censoring();
        offset = Offsets.given(deployment.study()).getOrDefault(agent, 0.0);
        keeps = deployment.pipeline().settings().checks().keepsAll();
        IntStream.range(Math.max(0, earlier.size() - REMEMBERED), earlier.size())
                .forEach(i -> remember(earlier.select(new int[] {i}), 0));
    }

    /** Whether a value lies too far beyond a limit to count as on it. */
    public static boolean isFarBeyondLimits(Deployment team, double written) {
        ValueScale scale = team.data().scale();
        double limit = scale.limits().clamp(written);
        if (scale.isAngle()) {
            return Math.abs(written) > scale.turn() && Codes.isMark(written);
        }
        if (limit == written) {
            return false;
        }
        GaussianProcess prior = team.prior();
        double sd = Math.sqrt(prior.signalVariance(Points.of(team.data().domain().centre())) + prior.noise());
        return Codes.isMark(written) || Math.abs(written - limit) > LIMIT * (scale.isLog() ? limit : sd);
    }

    /** Names a faulty reading, and says whether it is to be set aside. */
    public boolean setsAside(double written, String reason, String where) {
        boolean isUsed = keeps && Double.isFinite(quantity.scale().modelled(written));
        faults++;
        if (faults <= MOST_WARNINGS || Math.log10(faults) % 1 == 0) {
            progress.warn(where + ": " + quantity.name() + " is " + Numbers.brief(written) + ", " + reason + ". "
                    + (isUsed ? "It is used, as " + Remedy.OUTLIERS.as("keep") + " asks."
                            : "It is set aside in the state. If it is true, start the agent with " + Remedy.TAKE_BACK
                            + ".")
                    + (faults < MOST_WARNINGS ? "" : " That makes " + Numbers.count(faults, "fault")
                            + ", and few more will be named. Check the sensor."));
        }
        return !isUsed;
    }

    /**
     * The one reading to summarise, or nothing if it looks wrong and is to be set aside. Its point has the inputs, and
     * then any covariates. A vector can point any way, and is never wrong.
     */
    public Optional<Readings> pass(double[] point, double read, double noise, String where) {
        Readings reading = corrected(point, read, noise);
        if (quantity.scale().isVector()) {
            return Optional.of(reading);
        }
        double value = reading.values()[0];
        double signal = gp.signalVariance(reading.points());
        boolean hasWeights = latest.stream().anyMatch(recent -> recent.further() > 0);
        double step = censoring.isOnLimit(value) || latest.isEmpty() ? Double.POSITIVE_INFINITY
                : Math.abs(value - latest.getLast().reading().values()[0]);
        boolean isLikeTheLast = step < LEAST_SHARE * Math.sqrt(signal);
        if (isLikeTheLast && !hasWeights && step < TAIL * Math.sqrt(gp.noise())) {
            return Optional.of(remember(reading, 0));
        }
        double[] plain = expectation(latest.stream().map(Recent::reading).toList(), reading);
        double[] weighted = hasWeights ? expectation(latest.stream().map(Recent::weighted).toList(), reading) : plain;
        double[] expected = weighs() ? weighted : plain;
        if (isLikeTheLast || !contradicts(value, expected, signal)) {
            double most = TAIL * Math.sqrt(plain[1]);
            double better = Math.min(most, Math.abs(value - plain[0])) - Math.min(most, Math.abs(value - weighted[0]));
            gain += better;
            squaredGain += better * better;
            return Optional.of(remember(standIn(reading, expected), further(value, weighted)));
        }
        // Two readings that agree, on a value that the field can have, show that it has changed.
        if (doubted != null && !contradicts(value, expectation(List.of(doubted), reading), signal)
                && !contradicts(value, expectation(List.of(), reading), signal)) {
            latest.clear();
            return Optional.of(remember(standIn(reading, expected), 0));
        }
        doubted = reading;
        return setsAside(quantity.scale().original(read), "where about " + Numbers.brief(quantity.scale()
                .original(expected[0] + offset)) + " is expected", where) ? Optional.empty()
                        : Optional.of(standIn(reading, expected));
    }

    private boolean weighs() {
        return !keeps && gp.noise() > 0 && gain > SURE * Math.sqrt(squaredGain);
    }

    /** r² - 4s², as for readings that are at hand. It must follow some that agreed, or these may be the wrong ones. */
    private double further(double value, double[] expected) {
        double squared = Math.pow(value - expected[0], 2);
        boolean isSettled = latest.size() > REMEMBERED / 2 && latest.getLast().further() == 0;
        return isSettled && !censoring.isOnLimit(value) && squared > TAIL * TAIL * expected[1]
                ? squared - 4 * expected[1] : 0;
    }

    /** A reading as it would be summarised, with no check. */
    public Readings modelled(double[] point, double read, double noise) {
        Readings reading = corrected(point, read, noise);
        return standIn(reading, expectation(latest.stream().map(Recent::reading).toList(), reading));
    }

    private Readings corrected(double[] point, double read, double noise) {
        Points place = Points.of(gp.space().dimension(), List.of(point));
        if (quantity.scale().isVector()) {
            List<Readings> parts = quantity.scale().components(new Readings(place, new double[] {read - offset}));
            return new Readings(Points.of(gp.space().dimension(), List.of(Vectors.join(List.of(point, parts.get(1)
                    .values())))), parts.get(0).values(), new double[] {noise});
        }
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

    /** Returns it as it is to be summarised. */
    private Readings remember(Readings reading, double further) {
        doubted = null;
        latest.add(new Recent(reading, further));
        if (latest.size() > REMEMBERED) {
            latest.pop();
        }
        return further > 0 && weighs() ? latest.getLast().weighted() : reading;
    }

    private boolean contradicts(double value, double[] expected, double signal) {
        double error = value - Math.max(censoring.lower(), Math.min(censoring.upper(), expected[0]));
        return Math.abs(error) > Math.max(LIMIT * Math.sqrt(expected[1]), LEAST_SHARE * Math.sqrt(signal));
    }

    /** The mean and the variance of a reading, given some others. */
    private double[] expectation(List<Readings> others, Readings reading) {
        Points place = reading.points();
        double mean = gp.trend().at(place)[0];
        double signal = gp.signalVariance(place);
        double explained = 0;
        if (!others.isEmpty()) {
            Readings known = Readings.join(others);
            Cholesky factor = Cholesky.of(gp.covariance(known), signal, 0);
            double[] cross = factor.whiten(gp.covariance(known.points(), place).data());
            mean += Vectors.dot(cross, factor.whiten(gp.trend().residuals(known)));
            explained = Vectors.dot(cross, cross);
        }
        return new double[] {mean, Math.max(1e-12 * signal, signal - explained) + gp.noise() + reading.ownNoise(0)};
    }
}

