package org.fieldfuse.io;

import java.util.List;

/**
 * A column of a table, or a variable or coordinate of a grid.
 *
 * @param name as the user will type it
 * @param type what it holds
 * @param unit as the file states it, or empty
 * @param coordinates for a grid's variable, the columns that place its cells, fastest first; otherwise empty
 */
public record Column(String name, Type type, String unit, List<String> coordinates) {
    /** What a column holds. A date is a number of days since 1970-01-01 UTC. */
    public enum Type { NUMBER, DATE, TEXT }

    /** A column of a table. */
    public Column(String name, Type type, String unit) {
        this(name, type, unit, List.of());
    }
}
