package org.fieldfuse.covariance.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern FRACTION = Pattern.compile("(?<![\\w.])\\d+\\.\\d+(E-?\\d{1,3})?(?![\\w.])");
    private static final double LARGEST_WHOLE = 1e15;

    private Numbers() {
    }

    /** Text that reads back as the same double. Whole numbers have no decimal point. */
    public static String exact(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE;
        return whole ? Long.toString((long) value) : Double.toString(value);
    }

    /** For reading by people: four significant digits. */
    public static String brief(double value) {
        if (!Double.isFinite(value) || value == 0) {
            return exact(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
        boolean plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6;
        return plain ? rounded.toPlainString() : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    /** The nearest number with this many significant digits. */
    public static double round(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }

    /** "0.42%", "17%". */
    public static String percent(double share) {
        return brief(Double.isFinite(share) ? round(100 * share, 2) : share) + "%";
    }

    /** A text with each decimal fraction in it cut to so many significant digits. */
    public static String rounded(String text, int digits) {
        return FRACTION.matcher(text).replaceAll(match -> {
            BigDecimal value = new BigDecimal(match.group());
            // Digits before the point stay, since they may be all that tells two coordinates apart.
            return exact(round(value.doubleValue(), Math.max(digits, value.precision() - value.scale())));
        });
    }

    /** "1 area", "2,048 areas". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** "12 kB", "1.5 GB". */
    public static String bytes(double bytes) {
        String[] units = {"B", "kB", "MB", "GB", "TB", "PB"};
        int unit = (int) Math.max(0, Math.min(units.length - 1, Math.log10(Math.max(bytes, 1)) / 3));
        return brief(round(bytes / Math.pow(1000, unit), 2)) + " " + units[unit];
    }

    /** Reads a finite decimal number; {@code what} names it in the error. */
    public static double parse(String text, String what) {
        String trimmed = text.strip();
        if (!DECIMAL.matcher(trimmed).matches() || Double.isInfinite(Double.parseDouble(trimmed))) {
            throw new InputException(what + " must be a number, but is '" + text + "'.");
        }
        return Double.parseDouble(trimmed);
    }
}
