package org.fieldfuse.covariance.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.LipschitzCovariance;
import org.fieldfuse.covariance.RadialCovariance;

/**
 * The lemma behind Theorem 1: |k(x, y) − k(x′, y′)| ≤ constant · (‖Λ⁻¹(x − x′)‖ + ‖Λ⁻¹(y − y′)‖).
 *
 * @param scales Λ, which is infinite along a coordinate that the covariance ignores
 * @param variance the largest |k|
 */
public record SlopeBound(double constant, double[] scales, double variance) {
    /** Of one factor on some of all coordinates; nothing if it states none. */
    static Optional<SlopeBound> of(Covariance covariance, int[] own, int coordinates) {
        if (covariance instanceof LipschitzCovariance stated) {
            return Optional.of(new SlopeBound(stated.constant(), spread(stated::scale, own, coordinates),
                    stated.variance()));
        }
        return covariance instanceof RadialCovariance radial ? Optional.of(new SlopeBound(
                radial.variance() * radial.slope(), spread(radial::scale, own, coordinates), radial.variance()))
                : Optional.empty();
    }

    /** The constants of a sum add. */
    SlopeBound plus(SlopeBound other) {
        double[] shortest = shortest(other);
        return new SlopeBound(constantIn(shortest) + other.constantIn(shortest), shortest, variance + other.variance);
    }

    /** In a product, each factor's change is multiplied by the most that the other can be. */
    SlopeBound times(SlopeBound other) {
        double[] shortest = shortest(other);
        return new SlopeBound(constantIn(shortest) * other.variance + other.constantIn(shortest) * variance, shortest,
                variance * other.variance);
    }

    private double[] shortest(SlopeBound other) {
        return IntStream.range(0, scales.length).mapToDouble(c -> Math.min(scales[c], other.scales[c])).toArray();
    }

    /** A step of 1 in shorter scales is at most this long in the own ones. */
    private double constantIn(double[] shorter) {
        return constant * IntStream.range(0, scales.length).filter(c -> Double.isFinite(scales[c]))
                .mapToDouble(c -> shorter[c] / scales[c]).max().orElse(0);
    }

    private static double[] spread(IntToDoubleFunction scale, int[] own, int coordinates) {
        double[] scales = new double[coordinates];
        Arrays.fill(scales, Double.POSITIVE_INFINITY);
        IntStream.range(0, own.length).forEach(c -> scales[own[c]] = scale.applyAsDouble(c));
        return scales;
    }
}
