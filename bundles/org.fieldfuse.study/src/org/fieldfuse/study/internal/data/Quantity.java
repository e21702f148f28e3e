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
        String withUnit = unit.isEmpty() ? name : name + " (" + unit + ")";
        return isLog ? "ln " + withUnit : withUnit;
    }
}
