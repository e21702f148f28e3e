package org.fieldfuse.study.internal.result;

import java.util.Comparator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

import org.fieldfuse.covariance.internal.Numbers;

/** A column of a table of records. A cell is a {@link String}, or a {@link Double} that is NaN where there is none. */
public record ResultColumn<T>(String name, boolean isText, Function<T, Object> cell) {
    public static <T> ResultColumn<T> text(String name, Function<T, String> value) {
        return new ResultColumn<>(name, true, value::apply);
    }

    public static <T> ResultColumn<T> number(String name, ToDoubleFunction<T> value) {
        return new ResultColumn<>(name, false, value::applyAsDouble);
    }

    /** The same column of a record that holds a {@code T}. */
    public <U> ResultColumn<U> of(Function<U, T> part) {
        return new ResultColumn<>(name, isText, part.andThen(cell));
    }

    public ResultColumn<T> named(String other) {
        return new ResultColumn<>(other, isText, cell);
    }

    public double numberIn(T row) {
        return (Double) cell.apply(row);
    }

    public Comparator<T> order() {
        return isText ? Comparator.comparing(row -> (String) cell.apply(row))
                : Comparator.comparingDouble(this::numberIn);
    }

    /** A cell for reading: whole numbers in full, others to four digits, and a dash for none. */
    public String show(T row) {
        if (isText) {
            return (String) cell.apply(row);
        }
        double number = numberIn(row);
        boolean whole = number == Math.rint(number) && Math.abs(number) < 1e9;
        return Double.isNaN(number) ? "–" : whole ? Numbers.exact(number) : Numbers.brief(number);
    }
}
