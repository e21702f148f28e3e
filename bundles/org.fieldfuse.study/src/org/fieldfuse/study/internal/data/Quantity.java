package org.fieldfuse.study.internal.data;

import org.fieldfuse.study.internal.settings.ValueScale;

/**
 * What is measured.
 *
 * @param unit as the file states it, or empty
 */
public record Quantity(String name, String unit, ValueScale scale) {

    /** How to label the modelled values. */
    public String label() {
        return scale.isLog() ? "ln " + originalLabel() : originalLabel();
    }

    public String originalLabel() {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
}

