package org.fieldfuse.io.internal.read;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.solver.internal.algebra.Vectors;

/** What the text of one cell can mean. */
final class Cells {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "-nan", "+nan", "null", "none", "nil",
            "#n/a", "#na", "<na>", "nat", "missing", "-", "--", "–", "—", ".", "?", "\\n", "n.a.", "n.d.", "nd",
            "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!", "#spill!", "#calc!");
    private static final int LONGEST_MISSING = 7;
    private static final Pattern POINT = format('.', ',');
    private static final Pattern COMMA = format(',', '.');
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS = Vectors.of(EXACT_DIGITS + 1, i -> Double.parseDouble("1e" + i));

    private Cells() {
    }

    /** Without the spaces around it, ordinary or not, and without quotes that such spaces hid from the parser. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        boolean quoted = to - from > 1 && cell.charAt(from) == cell.charAt(to - 1)
                && (cell.charAt(from) == '"' || cell.charAt(from) == '\'');
        return quoted ? cell.substring(from + 1, to - 1).strip() : cell.substring(from, to);
    }

    static boolean isMissing(String cell) {
        return cell.length() <= LONGEST_MISSING && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell, '.')) || !Double.isNaN(number(cell, ','));
    }

    static boolean isDate(String cell) {
        return !Double.isNaN(Dates.parse(cell, true)) || !Double.isNaN(Dates.parse(cell, false));
    }

    static boolean isValue(String cell) {
        return isNumber(cell) || isDate(cell);
    }

    /** The number, or NaN. Thousands may be grouped by the other mark, a space or an apostrophe. */
    static double number(String cell, char decimal) {
        double plain = plain(cell, decimal);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        Matcher match = (decimal == '.' ? POINT : COMMA).matcher(cell);
        if (!match.matches()) {
            return Double.NaN;
        }
        double size = Double.parseDouble(match.group(2).replaceAll("\\D", "") + "."
                + Objects.toString(match.group(3), "") + "e" + Objects.toString(match.group(4), "0").replace('−', '-'));
        return match.group(1).isEmpty() || match.group(1).equals("+") ? size : -size;
    }

    /** The usual case, fast. Up to 15 digits and a power of ten are exact doubles, so one division rounds rightly. */
    private static double plain(String cell, char decimal) {
        long mantissa = 0;
        int digits = 0;
        int mark = -1;
        boolean negative = !cell.isEmpty() && cell.charAt(0) == '-';
        for (int i = negative ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                mantissa = 10 * mantissa + (c - '0');
                digits++;
            } else if (c == decimal && mark < 0) {
                mark = digits;
            } else {
                return Double.NaN;
            }
        }
        if (digits == 0 || digits > EXACT_DIGITS) {
            return digits == 0 ? Double.NaN : Double.parseDouble(cell.replace(decimal, '.'));
        }
        return (negative ? -mantissa : mantissa) / POWERS[mark < 0 ? 0 : digits - mark];
    }

    private static Pattern format(char decimal, char grouping) {
        return Pattern.compile("([-+−]?)(?=[" + decimal + "]?\\d)([1-9]\\d{0,2}(?:[" + grouping
                + " '’\u00a0\u202f]\\d{3}){1,8}|\\d*)(?:[" + decimal + "](\\d*))?(?:[eEdD]([-+−]?\\d{1,4}))?");
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || c == '\u00a0' || c == '\u202f' || c == '\u200b' || c == '\u3000';
    }
}
