package org.fieldfuse.study.internal.data;

/**
 * What is measured.
 *
 * @param unit as the file states it, or empty
 * @param isLog whether its logarithm is modelled
 */
public record Quantity(String name, String unit, boolean isLog) {
    /** How to label the modelled values. */
    public String label() {
        return isLog ? "ln " + originalLabel() : originalLabel();
    }

    public String originalLabel() {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** A modelled value in the original units. */
    public double original(double modelled) {
        return isLog ? Math.exp(modelled) : modelled;
    }

    /** The mean in the original units of a reading whose modelled value is normal. */
    public double mean(double modelledMean, double modelledSd) {
        return original(isLog ? modelledMean + modelledSd * modelledSd / 2 : modelledMean);
    }

    /** Its standard deviation, given that mean. */
    public double sd(double mean, double modelledSd) {
        return isLog ? mean * Math.sqrt(Math.expm1(modelledSd * modelledSd)) : modelledSd;
    }
}
