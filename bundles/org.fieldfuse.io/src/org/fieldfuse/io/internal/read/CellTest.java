package org.fieldfuse.io.internal.read;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;

/** Tests the cells of one column against a condition. */
final class CellTest {
    private final Condition condition;
    private final ReadOptions options;
    private final List<String> names;
    private final double[] numbers;

    CellTest(Condition condition, ReadOptions options) {
        this.condition = condition;
        this.options = options;
        names = condition.values();
        numbers = names.stream().mapToDouble(text -> number(text, '.')).filter(Double::isFinite).toArray();
        if (!condition.isList() && numbers.length == 0) {
            throw new InputException("In " + condition + ", '" + condition.value() + "' is no number. Write one as "
                    + "1.5, "
                    + "and a date as 2018-04-10.");
        }
    }

    /** Whether a column of numbers needs no look at its text. */
    boolean isOfNumbers() {
        return numbers.length >= Math.max(1, names.size() - 1);
    }

    boolean holds(double number) {
        if (!condition.isList()) {
            return condition.holds(number, numbers[0]);
        }
        return condition.holds(Arrays.stream(numbers).anyMatch(named -> named == number || (float) named == number));
    }

    /** For a cell that is written as the file has it. */
    boolean holds(String cell) {
        String name = Cells.isMissing(cell) ? "" : cell;
        boolean isNamed = condition.isList() && names.stream().anyMatch(each -> each.equals(name)
                || name.isEmpty() && Cells.isMissing(each));
        return isNamed ? condition.holds(true) : holds(number(name, "comma".equals(options.decimal()) ? ',' : '.'));
    }

    private double number(String text, char decimal) {
        double number = Cells.number(text, decimal);
        if (!Double.isNaN(number) || Dates.dependsOnOrder(text) && options.dateOrder() == null) {
            return number;
        }
        return Dates.parse(text, "dmy".equals(options.dateOrder()));
    }
}
