package org.fieldfuse.io.internal.read;

import java.io.LineNumberReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;
import org.fieldfuse.io.internal.crs.Crs;

/**
 * A log of NMEA 0183 sentences, as a row for each fix. A sentence whose checksum is wrong or cut off is passed over.
 */
public final class NmeaLog implements DataReader {
    private static final Pattern START = Pattern.compile("\\$[A-Z]{2}(GGA|RMC|GLL|GS[AV]|VTG|ZDA|TXT|DBT|DPT|MTW),");
    private static final Pattern SENTENCE = Pattern.compile("\\$([A-Z]{2}([A-Z]{3}),[^$*]*)(?:\\*(\\p{XDigit}{2}))?");
    private static final List<String> COLUMNS = List.of("time", "lon", "lat", "elevation", "quality", "satellites",
            "hdop", "speed", "depth", "temperature");

    /** By sentence and by column, the field that has it. */
    private static final Map<String, Map<String, Integer>> FIELDS = Map.of(
            "GGA", Map.of("time", 1, "lat", 2, "lon", 4, "quality", 6, "satellites", 7, "hdop", 8, "elevation", 9),
            "RMC", Map.of("time", 1, "status", 2, "lat", 3, "lon", 5, "speed", 7, "date", 9),
            "GLL", Map.of("lat", 1, "lon", 3, "time", 5, "status", 6), "ZDA", Map.of("time", 1, "day", 2),
            "DBT", Map.of("depth", 3), "DPT", Map.of("depth", 1), "MTW", Map.of("temperature", 1));
    private static final double SECONDS_PER_DAY = 86_400;

    /** What was said between one time and the next. */
    private record Fix(long line, double clock, Map<String, String> cells) {
    }

    @Override
    public Optional<DataTable> open(SourceFile offered) {
        if (!START.matcher(offered.head()).find()) {
            return Optional.empty();
        }
        Path file = offered.path();
        ReadOptions options = ((OfferedFile) offered).options();
        List<Fix> first = new ArrayList<>();
        visit(file, options, fix -> first.add(fix) && first.size() < TableFile.SAMPLED);
        if (first.isEmpty()) {
            throw new InputException(file + " is an NMEA log with no sound GGA, RMC or GLL sentence.");
        }
        List<String> names = COLUMNS.stream().filter(name -> COLUMNS.indexOf(name) < 3 || first.stream()
                .anyMatch(fix -> !fix.cells().getOrDefault(name, "").isEmpty())).toList();
        double start = first.stream().mapToDouble(fix -> date(fix) + fix.clock()).filter(Double::isFinite).findFirst()
                .orElse(first.get(0).clock());
        RowSource rows = visitor -> {
            double[] latest = {start};
            visit(file, options, fix -> {
                latest[0] = fix.clock() + (Double.isNaN(date(fix)) ? Math.rint(latest[0] - fix.clock()) : date(fix));
                return visitor.test(row(fix, latest[0], names));
            });
        };
        return Optional.of(new TableFile(file, rows, new Header(names, List.of(), 1), options.withDecimal("point"),
                false)
                .placedBy(Georeference.of(Crs.WGS84)));
    }

    private static Row row(Fix fix, double time, List<String> names) {
        Map<String, String> cells = new HashMap<>(fix.cells());
        cells.put("time", Dates.format(time));
        if ("0".equals(cells.get("quality")) || "V".equals(cells.get("status"))) {
            cells.keySet().removeAll(List.of("lon", "lat"));
        }
        return new Row(fix.line(), names.stream().map(name -> cells.getOrDefault(name, "")).toList());
    }

    /** NaN if it has none. */
    private static double date(Fix fix) {
        return Dates.parse(fix.cells().getOrDefault("day", fix.cells().getOrDefault("date", "")
                .replaceFirst("(\\d\\d)(\\d\\d)", "$1.$2.")), true);
    }

    private static void visit(Path file, ReadOptions options, Predicate<Fix> visitor) {
        FileErrors.reading(file, "an NMEA log", () -> {
            try (LineNumberReader in = new LineNumberReader(TextInput.characters(file, options, false))) {
                Fix fix = null;
                boolean hasChecksums = false;
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    Matcher sentence = SENTENCE.matcher(line);
                    if (!sentence.find() || !FIELDS.containsKey(sentence.group(2)) || !isSound(sentence,
                            hasChecksums)) {
                        continue;
                    }
                    hasChecksums |= sentence.group(3) != null;
                    Map<String, String> cells = cells(sentence.group(1).split(",", -1), FIELDS.get(sentence.group(2)));
                    double clock = clock(cells.getOrDefault("time", ""));
                    if (!Double.isNaN(clock) && (fix == null || clock != fix.clock())) {
                        if (fix != null && !visitor.test(fix)) {
                            return file;
                        }
                        fix = new Fix(in.getLineNumber(), clock, new HashMap<>());
                    }
                    if (fix != null && (!Double.isNaN(clock) || !cells.containsKey("time"))) {
                        fix.cells().putAll(cells);
                    }
                }
                Optional.ofNullable(fix).ifPresent(visitor::test);
                return file;
            }
        });
    }

    private static boolean isSound(Matcher sentence, boolean needsChecksum) {
        return sentence.group(3) == null ? !needsChecksum
                : sentence.group(1).chars().reduce(0, (a, b) -> a ^ b) == HexFormat.fromHexDigits(sentence.group(3));
    }

    private static Map<String, String> cells(String[] fields, Map<String, Integer> places) {
        IntFunction<String> field = i -> i < fields.length ? fields[i].strip() : "";
        Map<String, String> cells = new HashMap<>();
        places.forEach((name, i) -> cells.put(name, switch (name) {
            case "lon", "lat" -> String.valueOf((field.apply(i + 1).matches("[SW]") ? -1 : 1)
                    * WrittenPlaces.unpacked(Cells.number(field.apply(i), '.')));
            case "day" -> field.apply(i) + "." + field.apply(i + 1) + "." + field.apply(i + 2);
            default -> field.apply(i);
        }));
        return cells;
    }

    /** The share of the day that hhmmss.ss gives, or NaN. */
    private static double clock(String text) {
        return !text.matches("\\d{6}(\\.\\d*)?") ? Double.NaN : (3600 * Integer.parseInt(text, 0, 2, 10)
                + 60 * Integer.parseInt(text, 2, 4, 10) + Double.parseDouble(text.substring(4))) / SECONDS_PER_DAY;
    }
}
