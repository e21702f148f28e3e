package org.fieldfuse.solver.internal.geometry;

import java.io.Serializable;
import java.util.List;

/**
 * Something known at readings and targets that helps to predict the value, and places nothing.
 *
 * @param levels the names of its categories, whose indices are its values; none if it is a number
 */
public record Covariate(String name, List<String> levels) implements Serializable {
    public boolean isCategory() {
        return !levels.isEmpty();
    }
}
