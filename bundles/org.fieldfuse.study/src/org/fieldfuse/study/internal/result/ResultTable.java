package org.fieldfuse.study.internal.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

import org.fieldfuse.covariance.internal.Numbers;

/** An immutable table of results. A cell is a {@link String}, or a {@link Double} that is NaN where there is none. */
public record ResultTable(List<String> columns, List<List<Object>> rows) {
    /** The columns that hold text, in any table. */
    static final Set<String> TEXT = Set.of("method", "agent", "peer", "event", "slice", "key", "value",
            "theorem1_note");

    public static boolean isText(String column) {
        return TEXT.contains(column);
    }

    public int size() {
        return rows.size();
    }

    public double number(int row, String column) {
        return (Double) rows.get(row).get(indexOf(column));
    }

    public String text(int row, String column) {
        return (String) rows.get(row).get(indexOf(column));
    }

    public double[] numbers(String column) {
        int index = indexOf(column);
        return rows.stream().mapToDouble(row -> (Double) row.get(index)).toArray();
    }

    /** The distinct texts of a column, in order of first appearance. */
    public List<String> texts(String column) {
        int index = indexOf(column);
        return rows.stream().map(row -> (String) row.get(index)).distinct().toList();
    }

    /** The distinct numbers of a column, rising. */
    public double[] levels(String column) {
        return Arrays.stream(numbers(column)).sorted().distinct().toArray();
    }

    public ResultTable where(String column, Object value) {
        int index = indexOf(column);
        return where(row -> row.get(index).equals(value));
    }

    public ResultTable where(Map<String, ?> values) {
        ResultTable table = this;
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            table = table.where(entry.getKey(), entry.getValue());
        }
        return table;
    }

    public ResultTable where(Predicate<List<Object>> keeps) {
        return new ResultTable(columns, rows.stream().filter(keeps).toList());
    }

    public ResultTable sorted(String column, boolean rising) {
        int index = indexOf(column);
        Comparator<List<Object>> order = TEXT.contains(column) ? Comparator.comparing(row -> (String) row.get(index))
                : Comparator.comparingDouble(row -> (Double) row.get(index));
        return new ResultTable(columns, rows.stream().sorted(rising ? order : order.reversed()).toList());
    }

    /** A row of cells; numbers of any kind become doubles. */
    public static List<Object> row(Object... cells) {
        return Arrays.stream(cells).map(cell -> cell instanceof Number n ? (Object) n.doubleValue() : cell).toList();
    }

    /** A cell for reading: whole numbers in full, others to four digits, and a dash for none. */
    public static String show(Object cell) {
        if (!(cell instanceof Double number)) {
            return (String) cell;
        }
        boolean whole = number == Math.rint(number) && Math.abs(number) < 1e9;
        return number.isNaN() ? "–" : whole ? Numbers.exact(number) : Numbers.brief(number);
    }

    public int indexOf(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new IllegalArgumentException("No column " + column + " in " + columns);
        }
        return index;
    }
}
