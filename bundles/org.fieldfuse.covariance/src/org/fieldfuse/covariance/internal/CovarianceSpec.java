package org.fieldfuse.covariance.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/**
 * A covariance as users write it: a sum of products of factors. It is text only, so it needs no family installed.
 *
 * @param terms the factors of each term of the sum
 */
public record CovarianceSpec(List<List<Factor>> terms) {
    /** Marks the entries of a parameter that are learned as one number. No given value is infinite. */
    public static final double SHARED = Double.POSITIVE_INFINITY;
    private static final String SHARED_WORD = "shared";

    /**
     * One family in an expression.
     *
     * @param inputs the inputs that it acts on; empty for all
     * @param values the parameters that are given; an entry of NaN, written "?", is to be learned, and so is
     *     one of {@link #SHARED}
     */
    public record Factor(String family, List<String> inputs, Map<String, double[]> values) {
        /** A parameter's values as they are typed; empty if it is not given. */
        public String text(String parameter) {
            return format(values.getOrDefault(parameter, new double[0]), Numbers::exact);
        }

        String format(DoubleFunction<String> number) {
            StringJoiner parameters = new StringJoiner(",", "(", ")").setEmptyValue("");
            values.forEach((name, entries) -> parameters.add(name + "=" + format(entries, number)));
            return family + (inputs.isEmpty() ? "" : "[" + String.join(",", inputs) + "]") + parameters;
        }

        private static String format(double[] entries, DoubleFunction<String> number) {
            return Arrays.stream(entries).mapToObj(v -> Double.isNaN(v) ? "?" : v == SHARED ? SHARED_WORD
                    : number.apply(v))
                    .collect(Collectors.joining(":"));
        }
    }

    public static CovarianceSpec parse(String text) {
        return new SpecParser(text).parse();
    }

    /** One entry of a parameter as it is typed; {@code what} names it in an error. */
    public static double entry(String text, String what) {
        return text.equals("?") ? Double.NaN : text.equals(SHARED_WORD) ? SHARED : Numbers.parse(text, what);
    }

    /** With four significant digits, for reading. */
    public String brief() {
        return format(Numbers::brief);
    }

    /** Text that parses back to the same values. */
    @Override
    public String toString() {
        return format(Numbers::exact);
    }

    private String format(DoubleFunction<String> number) {
        return terms.stream().map(term -> term.stream().map(f -> f.format(number)).collect(Collectors.joining("*")))
                .collect(Collectors.joining("+"));
    }
}
