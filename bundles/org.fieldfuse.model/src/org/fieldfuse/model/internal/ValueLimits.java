package org.fieldfuse.model.internal;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;

/** What a value cannot pass, in its own units. An open end is infinite. */
public record ValueLimits(double lower, double upper) {
    /** What a study says if it wants none to be chosen. */
    public static final String NO_LIMITS = "none";
    public static final ValueLimits NONE = new ValueLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static ValueLimits of(Study study) {
        if (!(study.getData() instanceof FileData data) || data.getLimits() == null
                || data.getLimits().equals(NO_LIMITS)) {
            return NONE;
        }
        String[] ends = data.getLimits().split(":", -1);
        if (ends.length != 2) {
            throw new InputException("Limits are written as 0:100, or as 0: for a lower one alone, and not as '"
                    + data.getLimits() + "'.");
        }
        ValueLimits limits = new ValueLimits(ends[0].isBlank() ? NONE.lower : Numbers.parse(ends[0], "The lower limit"),
                ends[1].isBlank() ? NONE.upper : Numbers.parse(ends[1], "The upper limit"));
        ValueTransform transform = study.getCovariance().getTransform();
        limits.require(limits.lower < limits.upper, "must rise");
        limits.require(transform != ValueTransform.LOG || limits.upper > 0, "leave no value that has a logarithm");
        limits.require(transform == ValueTransform.NONE || transform == ValueTransform.LOG || limits.equals(NONE),
                "cannot hold for an angle. Leave them out, or add --transform none");
        return limits;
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
