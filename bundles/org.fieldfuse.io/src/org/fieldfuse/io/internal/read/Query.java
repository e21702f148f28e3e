package org.fieldfuse.io.internal.read;

import java.util.List;

import org.fieldfuse.solver.internal.geometry.Space;

/**
 * What to read from a file.
 *
 * @param numbers columns of numbers or dates; the inputs come first
 * @param required how many of them a row must have; the others may be missing, or even unreadable
 * @param label a column of names, or null
 * @param ranges for each of the first columns, the values to keep
 * @param mostRows reading stops, without complaint, after this many
 * @param needsLabel whether a row without one is skipped; otherwise it has the empty name
 */
public record Query(List<String> numbers, int required, String label, List<Range> ranges, int mostRows,
        boolean needsLabel) {
    public Query(List<String> numbers, int required, String label, List<Range> ranges, int mostRows) {
        this(numbers, required, label, ranges, mostRows, true);
    }

    /** All rows that have these columns. */
    public static Query of(String... numbers) {
        return new Query(List.of(numbers), numbers.length, null, List.of(), Integer.MAX_VALUE);
    }

    /** The values from one bound to another. A longitude may differ from them by whole circles. */
    public record Range(double lower, double upper, boolean isLongitude) {
        public boolean contains(double value) {
            double turns = isLongitude ? Math.rint((value - (lower + upper) / 2) / Space.FULL_CIRCLE) : 0;
            double turned = Double.isFinite(turns) ? value - turns * Space.FULL_CIRCLE : value;
            return turned >= lower && turned <= upper;
        }
    }

    boolean keeps(int column, double value) {
        return column >= ranges.size() || ranges.get(column).contains(value);
    }
}
