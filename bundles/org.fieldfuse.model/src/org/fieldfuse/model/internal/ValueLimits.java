package org.fieldfuse.model.internal;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.Checks;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueRange;
import org.fieldfuse.model.ValueTransform;

/** What a value cannot pass, in its own units. An open end is infinite. */
public record ValueLimits(double lower, double upper) implements Serializable {
    public static final ValueLimits NONE = new ValueLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** What is typed if none are to be chosen. */
    private static final String NO_LIMITS = "none";

    public static ValueLimits parse(String text) {
        if (text.equals(NO_LIMITS)) {
            return NONE;
        }
        String[] ends = text.split(":", -1);
        if (ends.length != 2) {
            throw new InputException("Limits are written as 0:100, or as 0: for a lower one alone, and not as '" + text
                    + "'.");
        }
        return new ValueLimits(ends[0].isBlank() ? NONE.lower : Numbers.parse(ends[0], "The lower limit"),
                ends[1].isBlank() ? NONE.upper : Numbers.parse(ends[1], "The upper limit"));
    }

    /** Nothing if they are left to be chosen. */
    public static Optional<ValueLimits> given(Checks checks) {
        return Optional.ofNullable(checks.getLimits()).map(range -> new ValueLimits(Objects.requireNonNullElse(
                range.getLower(), NONE.lower), Objects.requireNonNullElse(range.getUpper(), NONE.upper)));
    }

    public static ValueLimits of(Study study) {
        ValueLimits limits = given(study.getChecks()).orElse(NONE);
        ValueTransform transform = study.getCovariance().getTransform();
        limits.require(limits.lower < limits.upper, "must rise");
        limits.require(transform != ValueTransform.LOG || limits.upper > 0, "leave no value that has a logarithm");
        limits.require(transform == ValueTransform.NONE || transform == ValueTransform.LOG || limits.equals(NONE),
                "cannot hold for an angle. Leave them out, or add " + Remedy.TRANSFORM.as("none"));
        return limits;
    }

    public void writeInto(Checks checks) {
        ValueRange range = Studies.FACTORY.createValueRange();
        range.setLower(Double.isFinite(lower) ? lower : null);
        range.setUpper(Double.isFinite(upper) ? upper : null);
        checks.setLimits(range);
    }

    private void require(boolean holds, String fault) {
        if (!holds) {
            throw new InputException("The limits " + this + " " + fault + ".");
        }
    }

    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }

    @Override
    public String toString() {
        return equals(NONE) ? NO_LIMITS : (Double.isFinite(lower) ? Numbers.exact(lower) : "") + ":"
                + (Double.isFinite(upper) ? Numbers.exact(upper) : "");
    }
}
