package org.fieldfuse.study.internal.settings;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

import org.fieldfuse.model.AngleUnit;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Censoring;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.solver.internal.screening.Directions;

/**
 * How the values that are modelled, which are normal, relate to those that are read. They can be logarithms, they can
 * run on beyond a limit at which readings stop, and they can be angles with any number of whole turns.
 * Directions that point every way are modelled as the two components of a vector.
 *
 * @param unit that of directions; degrees for other values
 */
public record ValueScale(ValueTransform transform, ValueLimits limits, AngleUnit unit) implements Serializable {

    public static final ValueScale PLAIN = new ValueScale(ValueTransform.NONE, ValueLimits.NONE);
    public static final ValueScale LOG = new ValueScale(ValueTransform.LOG, ValueLimits.NONE);

    public ValueScale(ValueTransform transform, ValueLimits limits) {
        this(transform, limits, AngleUnit.DEGREES);
    }

    /** That of a simulated field is always plain. */
    public static ValueScale of(Study study) {
        return study.getData() instanceof FileData ? given(study) : PLAIN;
    }

    /** As the study has it, whatever its data. */
    public static ValueScale given(Study study) {
        return new ValueScale(study.getCovariance().getTransform(), ValueLimits.of(study),
                study.getCovariance().getAngleUnit());
    }

    /** Writes it into a study, where it is not the one that the study gives. */
    public void writeInto(Study study) {
        if (transform != study.getCovariance().getTransform() && study.getData() instanceof FileData) {
            study.getCovariance().setTransform(transform);
        }
        if (isAngle()) {
            study.getCovariance().setAngleUnit(unit);
        }
        if (isLimited() && study.getChecks().getLimits() == null) {
            limits.writeInto(study.getChecks());
        }
    }

    public boolean isLog() {
        return transform == ValueTransform.LOG;
    }

    public boolean isAngle() {
        return transform == ValueTransform.ANGLE || isVector();
    }

    public boolean isVector() {
        return transform == ValueTransform.VECTOR;
    }

    /** A whole circle, in the unit of the directions. */
    public double turn() {
        return switch (unit) {
            case DEGREES -> Space.FULL_CIRCLE;
            case RADIANS -> 2 * Math.PI;
            case GONS -> 400;
            case MILS -> 6400;
        };
    }

    /** The length of a direction's vector, at which its tip moves by as much as the direction turns. */
    public double radius() {
        return turn() / (2 * Math.PI);
    }

    /** The fields that are mapped: the values themselves, or else their cosines and their sines. */
    public List<Readings> components(Readings readings) {
        return !isVector() ? List.of(readings) : Stream.<DoubleUnaryOperator>of(Math::cos, Math::sin)
                .map(part -> readings.withValues(Arrays.stream(readings.values())
                        .map(value -> radius() * part.applyAsDouble(value / radius())).toArray())).toList();
    }

    /** The component that varies most, from which the prior of all is learned. */
    public Readings leading(Readings readings) {
        return !isVector() ? readings : Collections.max(components(readings),
                Comparator.comparingDouble(part -> Vectors.variance(part.values())));
    }

    public boolean isLimited() {
        return !limits.equals(ValueLimits.NONE);
    }

    /** The limits as modelled. */
    public Censoring censoring() {
        return new Censoring(unlimited(limits.lower()), unlimited(limits.upper()));
    }

    /** A reading beyond a limit counts as on it. Not finite if it has no logarithm. */
    public double modelled(double reading) {
        return isLog() ? Math.log(limits.clamp(reading)) : limits.clamp(reading);
    }

    public double original(double modelled) {
        if (isAngle()) {
            return modelled - turn() * Math.floor(modelled / turn());
        }
        // A logarithm's rounding must not move a value off its limit.
        return !isLog() ? limits.clamp(modelled) : modelled <= unlimited(limits.lower()) ? Math.max(0, limits.lower())
                : modelled >= unlimited(limits.upper()) ? limits.upper() : limits.clamp(Math.exp(modelled));
    }

    /** A modelled value, with the whole turns that bring an angle nearest to another. */
    public double nearest(double modelled, double other) {
        return isAngle() ? Directions.turned(modelled, other, turn()) : modelled;
    }

    /** The mean in the original units of a reading whose modelled value has this mean and variance. */
    public double mean(double mean, double variance) {
        return isLimited() ? limits.clamp(moments(mean, variance)[0]) : original(isLog() ? mean + variance / 2 : mean);
    }

    /** Its sd, or that of the part of its variance which is the field's. */
    public double sd(double mean, double variance, double part) {
        if (isLimited()) {
            return Math.sqrt(moments(isLog() ? mean + (variance - part) / 2 : mean, part)[1]);
        }
        return isLog() ? mean(mean, variance) * Math.sqrt(Math.expm1(part)) : Math.sqrt(part);
    }

    /** The chance that it lies above a value in the original units. */
    public double chanceAbove(double threshold, double mean, double variance) {
        if (Double.isNaN(mean)) {
            return Double.NaN;
        }
        if (threshold < limits.lower() || threshold >= limits.upper()) {
            return threshold < limits.lower() ? 1 : 0;
        }
        double level = unlimited(threshold);
        return variance == 0 ? mean > level ? 1 : 0 : Scores.cdf((mean - level) / Math.sqrt(variance));
    }

    private double unlimited(double value) {
        return isLog() ? Math.log(Math.max(0, value)) : value;
    }

    /** The mean and the variance: those of the part between the limits, and of the two piles on them. */
    private double[] moments(double mean, double variance) {
        double median = original(mean);
        if (!(variance > 0)) {
            return new double[] {median, variance};
        }
        double sd = Math.sqrt(variance);
        double from = (unlimited(limits.lower()) - mean) / sd;
        double to = (unlimited(limits.upper()) - mean) / sd;
        double inside = between(from, to);
        // Moments about the median, so that large values do not round a small variance away.
        double first;
        double second;
        if (isLog()) {
            double sum = Math.exp(mean + variance / 2) * between(from - sd, to - sd);
            first = sum - median * inside;
            second = Math.exp(2 * (mean + variance)) * between(from - 2 * sd, to - 2 * sd) - median * (sum + first);
        } else {
            double off = mean - median;
            double pull = sd * (density(from, 0) - density(to, 0));
            first = off * inside + pull;
            second = (off * off + variance) * inside + 2 * off * pull + variance * (density(from, 1) - density(to, 1));
        }
        for (double[] pile : new double[][] {{limits.lower(), Scores.cdf(from)}, {limits.upper(), Scores.cdf(-to)}}) {
            if (pile[1] > 0) {
                first += (pile[0] - median) * pile[1];
                second += (pile[0] - median) * (pile[0] - median) * pile[1];
            }
        }
        return new double[] {median + first, Math.max(0, second - first * first)};
    }

    private static double between(double from, double to) {
        return from > 0 ? Scores.cdf(-from) - Scores.cdf(-to) : Scores.cdf(to) - Scores.cdf(from);
    }

    /** The standard normal density, times a power of z. */
    private static double density(double z, int power) {
        return Double.isInfinite(z) ? 0 : Math.pow(z, power) * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }
}
