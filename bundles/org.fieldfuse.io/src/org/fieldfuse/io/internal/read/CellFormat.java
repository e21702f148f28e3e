package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;

/**
 * How one table writes numbers and dates. Where the table itself cannot tell, the user is asked and nothing guessed.
 */
final class CellFormat {
    private static final int FIRST_LOOK = 1000;

    private final Path file;
    private final List<Column> columns;
    private final boolean favoursComma;
    private final Evidence comma;
    private final Evidence dayFirst;
    private boolean sawComma;

    /** The answer to a question of two readings, and the first cell that could be read either way. */
    private static final class Evidence {
        private Boolean answer;
        private String doubt;

        Evidence(String option, String yes) {
            answer = option == null ? null : option.equals(yes);
        }

        void weigh(double ifYes, double ifNo, Supplier<String> where) {
            if (answer == null && Double.isNaN(ifYes) != Double.isNaN(ifNo)) {
                answer = Double.isNaN(ifNo);
            } else if (doubt == null && ifYes != ifNo && !Double.isNaN(ifYes)) {
                doubt = where.get();
            }
        }

        boolean isOpen() {
            return answer == null && doubt != null;
        }
    }

    CellFormat(Path file, List<Column> columns, ReadOptions options, boolean favoursComma) {
        this.file = file;
        this.columns = columns;
        this.favoursComma = favoursComma;
        comma = new Evidence(options.decimal(), "comma");
        dayFirst = new Evidence(options.dateOrder(), "dmy");
    }

    /** Looks at the first rows, and at as many more as it takes to settle the columns at these places. */
    void settle(RowSource data, int[] places) {
        int[] seen = {0};
        data.visit(row -> {
            for (int c = 0; c < columns.size(); c++) {
                int column = c;
                if (!row.stored().get(c) && Arrays.stream(places).anyMatch(place -> place == column)) {
                    weigh(row.cell(c), c, row.line());
                }
            }
            return ++seen[0] < FIRST_LOOK || comma.isOpen() && (sawComma || favoursComma) || dayFirst.isOpen();
        });
        if (dayFirst.isOpen()) {
            throw ambiguousDate(dayFirst.doubt);
        }
        if (comma.isOpen() && sawComma && !favoursComma) {
            throw ambiguousNumber(comma.doubt);
        }
        if (comma.isOpen()) {
            comma.answer = sawComma;
        }
    }

    /** The value of a cell; NaN if it is missing, or if it is unreadable and not {@code required}. */
    double value(String cell, int column, long line, boolean required) {
        boolean isDate = columns.get(column).type() == Column.Type.DATE;
        // The rows that settled nothing may be followed by one that does.
        if (isDate ? dayFirst.answer == null : comma.answer == null && cell.indexOf(',') >= 0) {
            weigh(cell, column, line);
            if (dayFirst.isOpen() || !isDate && comma.isOpen()) {
                throw isDate ? ambiguousDate(dayFirst.doubt) : ambiguousNumber(comma.doubt);
            }
        }
        double value = isDate ? Dates.parse(cell, Boolean.TRUE.equals(dayFirst.answer))
                : Cells.number(cell, Boolean.TRUE.equals(comma.answer) ? ',' : '.');
        if (Double.isFinite(value)) {
            return value;
        }
        if (required && !Cells.isMissing(cell)) {
            throw new InputException(where(cell, column, line) + ", which is not " + (isDate ? "a date"
                    : Cells.isNumber(cell) && Double.isNaN(value) ? "spelled like the numbers above it"
                            : "a finite number") + ". Correct it, or leave it empty if it is missing.");
        }
        return Double.NaN;
    }

    private void weigh(String cell, int column, long line) {
        if (columns.get(column).type() != Column.Type.DATE) {
            double ifComma = Cells.number(cell, ',');
            sawComma |= cell.indexOf(',') >= 0 && !Double.isNaN(ifComma);
            comma.weigh(ifComma, Cells.number(cell, '.'), () -> where(cell, column, line));
        } else if (Dates.dependsOnOrder(cell)) {
            dayFirst.weigh(Dates.parse(cell, true), Dates.parse(cell, false), () -> where(cell, column, line));
        }
    }

    private static InputException ambiguousDate(String where) {
        return new InputException(where + ", which is ambiguous: the day or the month may come first. "
                + "Add " + Remedy.DATE_ORDER.as("dmy") + " or " + Remedy.DATE_ORDER.as("mdy") + ".");
    }

    private static InputException ambiguousNumber(String where) {
        return new InputException(where + ", which is ambiguous: the mark may be decimal or may group thousands. "
                + "Add " + Remedy.DECIMAL.as("comma") + " or " + Remedy.DECIMAL.as("point") + ".");
    }

    private String where(String cell, int column, long line) {
        String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
        return file + ", line " + line + ": " + columns.get(column).name() + " is '"
                + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
