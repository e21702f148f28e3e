package org.fieldfuse.common.internal;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;

/**
 * What a row must meet to be read.
 *
 * @param sign one of {@link #SIGNS}
 */
public record Condition(String column, String sign, String value) implements Serializable {

    /** In the order of the model's comparisons. */
    public static final List<String> SIGNS = List.of("=", "!=", "<=", ">=", "<", ">");

    private static final Pattern FORM = Pattern.compile("\\s*(.+?)\\s*(==?|!=|<>|<=|>=|<|>)\\s*(['\"]?)(.*?)\\3\\s*");

    public static Condition parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new InputException("A condition is written as analyte=nitrate, flag=1,2 or speed>1, and not as '"
                    + text + "'. In a shell, put it in quotes.");
        }
        return new Condition(parts.group(1), parts.group(2).replace("==", "=").replace("<>", "!="), parts.group(4));
    }

    /** Whether it names values, and does not order them. */
    public boolean isList() {
        return SIGNS.indexOf(sign) < 2;
    }

    /** A text with a comma is named too. */
    public List<String> values() {
        String whole = Normalizer.normalize(value, Normalizer.Form.NFC);
        return !isList() ? List.of(whole) : Stream.concat(Stream.of(whole), Stream.of(whole.split(",", -1))
                .map(String::strip)).distinct().toList();
    }

    /** For a cell that {@code is} among the values of a list, or is not. */
    public boolean holds(boolean is) {
        return is == sign.equals("=");
    }

    /** For a number, and the bound that the value means. A missing one lies on neither side. */
    public boolean holds(double number, double bound) {
        return number == bound ? sign.endsWith("=") : sign.startsWith("<") ? number < bound : number > bound;
    }

    @Override
    public String toString() {
        return column + sign + value;
    }
}
