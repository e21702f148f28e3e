package org.fieldfuse.io.internal.read;

import java.util.List;

/**
 * A column of a table, or a variable or coordinate of a grid.
 *
 * @param unit as the file states it, or empty
 * @param coordinates for a grid's variable, the columns that place its cells, fastest first; otherwise empty
 * @param isSingle whether it is a grid's coordinate with one value only
 */
public record Column(String name, Type type, String unit, List<String> coordinates, boolean isSingle) {
    /** What a column holds, judged by its first rows. */
    public enum Type {
        NUMBER, DATE, TEXT
    }

    public Column(String name, Type type, String unit) {
        this(name, type, unit, List.of(), false);
    }
}
