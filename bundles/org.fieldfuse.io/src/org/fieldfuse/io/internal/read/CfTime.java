package org.fieldfuse.io.internal.read;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import ucar.nc2.time.Calendar;
import ucar.nc2.time.CalendarDateUnit;

/**
 * A unit of time with its origin (CF, section 4.4).
 *
 * @param calendar "standard" for the calendars that give dates; "months" for times that count months or years
 * @param origin in milliseconds of that calendar, or in months
 * @param step in the same
 */
record CfTime(String calendar, double origin, double step) {
    static final String STANDARD = "standard";
    static final double MILLISECONDS_PER_DAY = 86_400_000;
    private static final Pattern FORM = Pattern.compile("(?i)(\\w+) since +((-?\\d{1,4})(?:-(\\d\\d?))?.*)");
    private static final Map<String, Double> STEPS = Map.of("nanosec\\w*|ns", 1e-6, "microsec\\w*|us", 1e-3,
            "millisec\\w*|ms(ecs?)?", 1.0, "s|sec\\w*", 1e3,
            "min\\w*", 6e4, "h|hrs?|hours?", 3.6e6, "d|days?", MILLISECONDS_PER_DAY, "weeks?", 7
                    * MILLISECONDS_PER_DAY);

    /** Nothing for another unit, or for an origin that is no date. */
    static Optional<CfTime> of(CfAttributes variable) {
        Matcher units = FORM.matcher(variable.text("units").replaceFirst("(?<=since ) *(\\d{4})(\\d\\d)(\\d\\d)",
                "$1-$2-$3").replaceFirst("(?<=-\\d\\d)[T ]?(\\d\\d)(\\d\\d)(\\d\\d)", " $1:$2:$3"));
        if (!units.matches()) {
            return Optional.empty();
        }
        String unit = units.group(1).toLowerCase(Locale.ROOT);
        if (unit.matches("(month|year)s?")) {
            return Optional.of(new CfTime("months", 12.0 * Integer.parseInt(units.group(3))
                    + Integer.parseInt(Objects.toString(units.group(4), "1")), unit.startsWith("y") ? 12 : 1));
        }
        String name = variable.text("calendar").toLowerCase(Locale.ROOT);
        boolean givesDates = name.matches("|standard|(proleptic_)?gregorian");
        Calendar calendar = givesDates && !name.startsWith("proleptic") ? Calendar.gregorian : Calendar.get(name);
        try {
            return STEPS.keySet().stream().filter(pattern -> calendar != null && unit.matches(pattern)).findFirst()
                    .map(pattern -> new CfTime(givesDates ? STANDARD : calendar.name(),
                    CalendarDateUnit.withCalendar(calendar, "days since " + units.group(2)).makeCalendarDate(0)
                    .getMillis(), STEPS.get(pattern)));
        } catch (IllegalArgumentException | UnsupportedOperationException noDate) {
            return Optional.empty();
        }
    }
}
