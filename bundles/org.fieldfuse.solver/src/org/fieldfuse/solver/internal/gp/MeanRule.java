package org.fieldfuse.solver.internal.gp;

import java.util.Locale;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Space;

/** How the prior mean comes from the readings. */
public record MeanRule(Kind kind, double value) {
    public static final MeanRule CONSTANT = new MeanRule(Kind.CONSTANT, 0);
    public static final MeanRule LINEAR = new MeanRule(Kind.LINEAR, 0);

    /** A given number, the readings' mean, or their least-squares plane. */
    public enum Kind {
        FIXED, CONSTANT, LINEAR
    }

    public static MeanRule fixed(double value) {
        return new MeanRule(Kind.FIXED, value);
    }

    public Trend fit(Readings readings, Space space) {
        return switch (kind) {
            case FIXED -> Trend.constant(value);
            case CONSTANT -> Trend.fitConstant(readings);
            case LINEAR -> Trend.fitLinear(readings, space);
        };
    }

    @Override
    public String toString() {
        return kind == Kind.FIXED ? Numbers.exact(value) : kind.name().toLowerCase(Locale.ROOT);
    }
}
