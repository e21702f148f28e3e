package org.fieldfuse.common.internal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as days since 1970-01-01 UTC, in their usual spellings. */
public final class Dates {
    private static final double SECONDS_PER_DAY = 86_400;
    private static final String ISO = "0000-00-00T00:00:00";
    private static final String CLOCK = "(?:(?:T|,? +)(\\d{1,2})(?::(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?)? ?([AP]M)?)?"
            + " ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?";
    private static final Pattern YEAR_FIRST = form("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");
    private static final Pattern COMPACT = form("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern DOTTED = form("(\\d{1,2})\\. ?(\\d{1,2})\\. ?(\\d{4}|\\d\\d)");
    private static final Pattern SLASHED = form("(\\d{1,2})[-/](\\d{1,2})[-/](\\d{4}|\\d\\d)");
    private static final Pattern DAY_NAME = form("(\\d{1,2})[-/. ]*([a-z]{3,9})[-/., ]*(\\d{4}|\\d\\d)");
    private static final Pattern NAME_DAY = form("([a-z]{3,9})\\.? +(\\d{1,2})(?:st|nd|rd|th)?,? +(\\d{4})");
    private static final Pattern MONTH = Pattern.compile("(\\d{4})-(\\d\\d)");
    /** Two-digit years from here on are of the twentieth century, as in POSIX. */
    private static final int PIVOT_YEAR = 69;

    private Dates() {
    }

    /** Reads a date, or gives NaN. {@code dayFirst} decides dates such as 03/04/2020, and no others. */
    public static double parse(String text, boolean dayFirst) {
        double usual = plainIso(text);
        if (!Double.isNaN(usual)) {
            return usual;
        }
        Matcher m = YEAR_FIRST.matcher(text);
        if (m.matches() || m.usePattern(COMPACT).matches()) {
            return days(m, m.group(1), m.group(2), m.group(3));
        }
        if (m.usePattern(DOTTED).matches() || m.usePattern(DAY_NAME).matches()
                || dayFirst && m.usePattern(SLASHED).matches()) {
            return days(m, m.group(3), m.group(2), m.group(1));
        }
        if (m.usePattern(SLASHED).matches() || m.usePattern(NAME_DAY).matches()) {
            return days(m, m.group(3), m.group(1), m.group(2));
        }
        return m.usePattern(MONTH).matches() ? parse(text + "-01", dayFirst) : Double.NaN;
    }

    /** The usual stamp of a long log, fast: 2018-04-10T06:30:00, perhaps with decimals and a Z. NaN for another. */
    private static double plainIso(String text) {
        int end = text.length() - (text.endsWith("Z") ? 1 : 0);
        if (end < ISO.length() || end == ISO.length() + 1 || end > ISO.length() + 10) {
            return Double.NaN;
        }
        for (int i = 0; i < end; i++) {
            char wanted = i < ISO.length() ? ISO.charAt(i) : i == ISO.length() ? '.' : '0';
            char c = text.charAt(i);
            if (wanted == '0' ? c < '0' || c > '9' : c != wanted && !(wanted == 'T' && c == ' ')) {
                return Double.NaN;
            }
        }
        IntUnaryOperator two = at -> Integer.parseInt(text, at, at + 2, 10);
        int decimals = Math.max(0, end - ISO.length() - 1);
        double scale = Math.pow(10, decimals);
        double second = (two.applyAsInt(17) * scale + (decimals == 0 ? 0 : Long.parseLong(text, end - decimals, end,
                10)))
                / scale;
        try {
            return (LocalDateTime.of(Integer.parseInt(text, 0, 4, 10), two.applyAsInt(5), two.applyAsInt(8),
                    two.applyAsInt(11), two.applyAsInt(14), (int) second).withSecond(0).toEpochSecond(ZoneOffset.UTC)
                    + second) / SECONDS_PER_DAY;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** Whether the order of day and month can matter to this text. */
    public static boolean dependsOnOrder(String text) {
        return (text.length() < ISO.length() || text.charAt(4) != '-' || text.charAt(7) != '-')
                && SLASHED.matcher(text).matches();
    }

    /** ISO 8601, to the millisecond, and without the time at midnight. */
    public static String format(double days) {
        Instant instant = Instant.ofEpochMilli(Math.round(days * SECONDS_PER_DAY * 1000));
        return instant.toString().replace("T00:00:00Z", "");
    }

    public static double of(LocalDateTime moment) {
        return moment.toLocalDate().toEpochDay() + moment.toLocalTime().toNanoOfDay() / 1e9 / SECONDS_PER_DAY;
    }

    private static Pattern form(String date) {
        return Pattern.compile("(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?" + date + CLOCK,
                Pattern.CASE_INSENSITIVE);
    }

    private static double days(Matcher match, String year, String month, String day) {
        int written = Integer.parseInt(year);
        int fullYear = year.length() == 4 ? written : written + (written < PIVOT_YEAR ? 2000 : 1900);
        int hour = number(match.group(4));
        int minute = number(match.group(5));
        double second = match.group(6) == null ? 0 : Double.parseDouble(match.group(6).replace(',', '.'));
        String half = match.group(7);
        if (hour > (half == null ? 24 : 12) || minute > 59 || second >= 61) {
            return Double.NaN;
        }
        hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
        try {
            String zone = match.group(8);
            int offset = zone == null || Character.isLetter(zone.charAt(0)) ? 0 : ZoneOffset.of(zone).getTotalSeconds();
            long date = LocalDate.of(fullYear, month(month), Integer.parseInt(day)).toEpochDay();
            return (date * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second - offset) / SECONDS_PER_DAY;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static int number(String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static int month(String text) {
        return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text)
                : Arrays.stream(Month.values()).filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue).findFirst().orElse(0);
    }
}
