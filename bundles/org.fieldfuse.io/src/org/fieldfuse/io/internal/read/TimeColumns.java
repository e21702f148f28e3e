package org.fieldfuse.io.internal.read;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.io.Column;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * Completes the moments that loggers write in parts: a date beside a time of day, a zone in the header, or nanoseconds.
 */
public final class TimeColumns {
    /** The unit of a column of dates that the file has as whole nanoseconds. */
    public static final String STAMPS = "nanoseconds since 1970";
    public static final double NANOSECONDS_PER_DAY = 86_400e9;
    private static final Pattern STAMP_NAME = Pattern.compile("(?i)t|ts|.*(time|stamp).*");
    private static final Pattern CLOCK_NAME = Pattern.compile("(?i)(gps|local|utc|sample)?[ "
            + "_.]?(time|utc|clock|hour|uhrzeit|zeit|tijd|heure|hora)([^a-z].*)?");
    private static final Pattern CLOCK = Pattern.compile("(?i)\\d\\d?:\\d\\d.*");
    /** A date as a spreadsheet counts it. It stays a number, and its time is a fraction. */
    private static final Pattern SERIAL_DAY = Pattern.compile("\\d{5}");
    private static final Pattern ZONE = Pattern.compile("(?:GMT|UTC) ?([+-])(\\d\\d?)(?::?(\\d\\d))?");
    private static final Pattern OWN_ZONE = Pattern.compile(".*:\\d\\d([.,]\\d+)? ?([AP]M ?)?(Z|UTC|GMT|[+-]\\d\\d.*)");

    private final List<Column> written;
    private final boolean[] areStamps;
    /** By column of dates, that of its times of day or -1, and how many days its zone is ahead. */
    private final int[] clocks;
    private final double[] zones;

    TimeColumns(List<Column> written, List<Row> sample) {
        this.written = written;
        IntFunction<List<String>> cells = c -> sample.stream().map(row -> row.cell(c)).filter(cell ->
                !Cells.isMissing(cell)).toList();
        BiPredicate<Integer, Predicate<String>> mostly = (c, test) -> 2 * cells.apply(c).stream().filter(test)
                .count() > cells.apply(c).size();
        int[] dates = IntStream.range(0, written.size()).filter(c -> written.get(c).type() == Column.Type.DATE
                || written.get(c).name().equalsIgnoreCase("date") && mostly.test(c, SERIAL_DAY.asMatchPredicate()))
                .toArray();
        areStamps = new boolean[written.size()];
        clocks = new int[written.size()];
        Arrays.fill(clocks, -1);
        for (int c = 0; c < written.size(); c++) {
            String name = written.get(c).name();
            int column = c;
            areStamps[c] = STAMP_NAME.matcher(name).matches() && mostly.test(c, cell -> cell.length() == 19
                    && cell.matches("[1-3]\\d+"));
            if (CLOCK_NAME.matcher(name).matches() && mostly.test(c, CLOCK.asMatchPredicate())) {
                Arrays.stream(dates).boxed().filter(date -> mostly.test(date, cell -> SERIAL_DAY.matcher(cell)
                .matches() || Dates.parse(cell, true) % 1 == 0 || Dates.parse(cell, false) % 1 == 0))
                        .min(Comparator.comparingInt(date -> Math.abs(date - column))).filter(date ->
                        clocks[date] < 0).ifPresent(date -> clocks[date] = column);
            }
        }
        zones = Vectors.of(written.size(), c -> written.get(c).type() != Column.Type.DATE || mostly.test(clocks[c] < 0
                ? c : clocks[c], OWN_ZONE.asMatchPredicate()) ? 0
                : zone(written.get(c).name() + (clocks[c] < 0 ? "" : written.get(clocks[c]).name())));
    }

    private static double zone(String name) {
        Matcher zone = ZONE.matcher(name);
        return !zone.find() ? 0 : Integer.parseInt(zone.group(1) + 1) * (Integer.parseInt(zone.group(2))
                + Integer.parseInt(Objects.toString(zone.group(3), "0")) / 60.0) / 24;
    }

    List<Column> asWritten() {
        return written;
    }

    List<Column> columns() {
        return IntStream.range(0, written.size()).mapToObj(c -> areStamps[c] ? new Column(written.get(c).name(),
                Column.Type.DATE, STAMPS) : written.get(c)).toList();
    }

    /** What a cell's own value means in its row. A date whose time cannot be read is missing. */
    double value(double own, int column, Row row) {
        return areStamps[column] ? own / NANOSECONDS_PER_DAY : clocks[column] < 0 ? own - zones[column]
                : own + Dates.parse("1970-01-01 " + row.cell(clocks[column]), true) - zones[column];
    }
}
