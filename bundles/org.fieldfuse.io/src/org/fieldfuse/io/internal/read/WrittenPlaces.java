package org.fieldfuse.io.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.CoordinateName;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * Longitudes and latitudes that a table does not have as decimal degrees in two columns: both in one, with minutes and
 * seconds, with a letter for the hemisphere, or packed or scaled as receivers and autopilots log them.
 */
final class WrittenPlaces {
    private static final String NUMBER = "(\\d+(?:[.,]\\d+)?)";
    private static final Pattern ANGLE = Pattern.compile("([NSEW])? *([-+−])?" + NUMBER + "(?: *[°º˚: ] *(?:" + NUMBER
            + "(?: *['′’: ] *(?:" + NUMBER + " *(?:[\"″”]|'')?)?)?)?)? *([NSEW])?");
    private static final Pattern PAIR = Pattern.compile("(?i)(point z? ?)?([(\\[])? *(-?\\d+\\.\\d+)[,; ]+"
            + "(-?\\d+\\.\\d+)(?:[,; ]+-?[\\d.]+)? *[)\\]]?");
    private static final Pattern OF_BOTH = Pattern.compile("(?i).*(gps|gnss|lat|lon|loc|pos|coord|geo|point|wkt).*");
    private static final Pattern EAST_FIRST = Pattern.compile("(?i).*(lo?ng?.*lat|xy).*");
    private static final double SEMICIRCLE = 180 / Math.pow(2, 31);
    private static final double E7 = 1e-7;
    private static final int SIXTY = 60;
    private static final int HUNDRED = 100;

    private final Header header;
    private final UnaryOperator<Row> change;
    private final long firstLine;
    private final String remark;

    /** How the number of degrees is written, and what is said of that. */
    private record Form(DoubleUnaryOperator degrees, String words) {
        static final Form PLAIN = new Form(number -> number, "");
        static final Form PACKED = new Form(WrittenPlaces::unpacked, "degrees and minutes, as in 4759.8");
    }

    private WrittenPlaces(Header header, UnaryOperator<Row> change, String remark) {
        this.header = header;
        this.change = change;
        this.remark = remark;
        firstLine = header.firstLine();
    }

    /** Nothing if they are written as usual, or if it is not plain how. */
    static Optional<WrittenPlaces> of(Header header, List<Row> head, ReadOptions options) {
        List<Row> data = head.stream().filter(row -> row.isContent() && row.line() >= header.firstLine()).toList();
        IntFunction<List<String>> cells = c -> data.stream().map(row -> row.cell(c))
                .filter(cell -> !Cells.isMissing(cell)).toList();
        Function<CoordinateName, IntStream> named = kind -> IntStream.range(0, header.names().size())
                .filter(c -> kind.matches(header.names().get(c)));
        int[] both = Stream.of(CoordinateName.LONGITUDE, CoordinateName.LATITUDE)
                .flatMapToInt(kind -> named.apply(kind).limit(1)).toArray();
        if (both.length == 2) {
            return inTwo(header, both, cells, options);
        }
        if (named.apply(CoordinateName.NORTHING).findAny().isPresent() && Boolean.FALSE.equals(options.geographic())) {
            return Optional.empty();
        }
        return IntStream.range(0, header.names().size()).filter(c -> OF_BOTH.matcher(header.names().get(c)).matches()
                && mostly(cells.apply(c), PAIR.asMatchPredicate())).mapToObj(c -> inOne(header, c, cells.apply(c),
                        options)).flatMap(Optional::stream).findFirst();
    }

    /** From 4759.8, as NMEA writes 47° 59.8′. */
    static double unpacked(double number) {
        return number % HUNDRED >= SIXTY ? Double.NaN : Math.floor(number / HUNDRED) + number % HUNDRED / SIXTY;
    }

    Header header() {
        return header;
    }

    /** What was assumed; empty if nothing was. */
    String remark() {
        return remark;
    }

    RowSource rewritten(RowSource rows) {
        return visitor -> rows.visit(row -> visitor.test(row.line() >= firstLine && row.isContent() ? change.apply(row)
                : row));
    }

    /** People put the latitude first, and WKT and GeoJSON the longitude. */
    private static Optional<WrittenPlaces> inOne(Header header, int column, List<String> sample, ReadOptions options) {
        List<MatchResult> pairs = sample.stream().map(PAIR::matcher).filter(Matcher::matches)
                .map(Matcher::toMatchResult)
                .toList();
        double[] largest = Vectors.of(2, d -> pairs.stream().mapToDouble(pair -> Math.abs(Double.parseDouble(pair
                .group(3 + d)))).max().orElseThrow());
        String name = header.names().get(column);
        boolean isEastFirst = pairs.get(0).group(1) != null || largest[0] > Space.POLE || largest[1] <= Space.POLE
                && (EAST_FIRST.matcher(name).matches() || "[".equals(pairs.get(0).group(2))
                && !name.matches("(?i)lat.*"));
        boolean areDegrees = largest[isEastFirst ? 0 : 1] <= Space.FULL_CIRCLE
                && largest[isEastFirst ? 1 : 0] <= Space.POLE;
        List<String> names = !areDegrees ? List.of("x", "y") : isEastFirst ? List.of("lon", "lat") : List.of("lat",
                "lon");
        if (header.names().stream().anyMatch(other -> names.contains(other.toLowerCase(Locale.ROOT)))
                || !areDegrees && pairs.get(0).group(1) == null) {
            return Optional.empty();
        }
        return Optional.of(new WrittenPlaces(new Header(spliced(header.names(), column, names), spliced(header.units(),
                column, List.of("", "")), header.firstLine()), row -> {
                    Matcher pair = PAIR.matcher(row.cell(column));
                    BitSet stored = new BitSet();
                    row.stored().stream().forEach(c -> stored.set(c > column ? c + 1 : c));
                    stored.set(column, column + 2, pair.matches());
                    return new Row(row.line(), spliced(row.cells(), column, pair.matches() ? List.of(pair.group(3),
                            pair.group(4)) : row.cell(column).equals(name) ? names
                                    : List.of(row.cell(column), row.cell(column))), stored);
                }, pairs.get(0).group(1) != null ? "" : name + " is read as " + String.join(" and then ", names)
                        + "."));
    }

    private static List<String> spliced(List<String> cells, int column, List<String> two) {
        return column >= cells.size() ? cells : Stream.of(cells.subList(0, column), two, cells.subList(column + 1,
                cells.size())).flatMap(List::stream).toList();
    }

    private static Optional<WrittenPlaces> inTwo(Header header, int[] both, IntFunction<List<String>> cells,
            ReadOptions options) {
        int[] letters = IntStream.range(0, 2).map(d -> IntStream.range(0, header.names().size())
                .filter(c -> Math.abs(c - both[d]) == 1 && mostly(cells.apply(c), cell -> cell.matches(d == 0 ? "[EW]"
                        : "[NS]"))).max().orElse(-1)).toArray();
        boolean isMarked = letters[0] >= 0 && letters[1] >= 0 || Arrays.stream(both).anyMatch(c ->
                mostly(cells.apply(c),
                cell -> !Cells.isNumber(cell) && ANGLE.matcher(cell).matches()));
        double[][] sizes = Arrays.stream(both).mapToObj(c -> cells.apply(c).stream().mapToDouble(cell ->
                Math.abs(degrees(cell, "", Form.PLAIN))).filter(size -> size > 0).toArray()).toArray(double[][]::new);
        String about = header.names().get(both[1]) + " " + (both[1] < header.units().size() ? header.units()
                .get(both[1]) : "");
        Form form = sizes[0].length == 0 || sizes[1].length == 0 || !isMarked && Boolean.FALSE.equals(options
                .geographic()) ? Form.PLAIN : form(sizes, about, isMarked || options.geographic() != null);
        if (!isMarked && form == Form.PLAIN) {
            return Optional.empty();
        }
        return Optional.of(new WrittenPlaces(header, row -> {
            List<String> changed = new ArrayList<>(row.cells());
            BitSet stored = (BitSet) row.stored().clone();
            for (int d = 0; d < 2; d++) {
                double degrees = degrees(row.cell(both[d]), letters[d] < 0 ? "" : row.cell(letters[d]), form);
                if (!Double.isNaN(degrees)) {
                    changed.set(both[d], String.valueOf(degrees));
                    stored.set(both[d]);
                }
            }
            return new Row(row.line(), changed, stored);
        }, form == Form.PLAIN ? "" : "the places are read as " + form.words() + "."));
    }

    /** Numbers that are too large for degrees fit one form only, or stay as they are. */
    private static Form form(double[][] sizes, String about, boolean areKnownToBeAngles) {
        double east = Vectors.median(sizes[0]);
        double north = Vectors.median(sizes[1]);
        if (east <= 2 * Space.FULL_CIRCLE && north <= Space.POLE) {
            return Form.PLAIN;
        }
        DoublePredicate fits = step -> east * step <= Space.FULL_CIRCLE / 2 && north * step <= Space.POLE;
        if (about.matches("(?i).*(semicircle|position_lat).*") && fits.test(SEMICIRCLE)) {
            return new Form(number -> number * SEMICIRCLE, "semicircles, as FIT files have them");
        }
        if (fits.test(E7) && !fits.test(10 * E7) && Stream.of(sizes).flatMapToDouble(Arrays::stream)
                .allMatch(size -> size % 1 == 0)) {
            return new Form(number -> number / (1 / E7), "degrees times 10,000,000");
        }
        // A survey that crosses a whole degree shows the gap from 60 to 100.
        boolean showsGap = Stream.of(sizes).anyMatch(column -> column.length >= SIXTY / 2 && Arrays.stream(column)
                .map(size -> Math.floor(size / HUNDRED)).distinct().count() > 1);
        return fits.test(1.0 / HUNDRED) && (showsGap || areKnownToBeAngles) && Stream.of(sizes)
                .flatMapToDouble(Arrays::stream).allMatch(size -> size % HUNDRED < SIXTY) ? Form.PACKED : Form.PLAIN;
    }

    /** NaN if the cell is no angle. */
    private static double degrees(String cell, String letter, Form form) {
        Matcher angle = ANGLE.matcher(cell);
        if (!angle.matches()) {
            return Double.NaN;
        }
        double[] parts = Vectors.of(3, i -> Double.parseDouble(Objects.toString(angle.group(3 + i), "0").replace(',',
                '.')));
        double size = parts[1] >= SIXTY || parts[2] > SIXTY ? Double.NaN : form.degrees().applyAsDouble(parts[0])
                + (parts[1] + parts[2] / SIXTY) / SIXTY;
        return (letter + angle.group(1) + angle.group(2) + angle.group(6)).matches(".*[SW−-].*") ? -size : size;
    }

    private static boolean mostly(List<String> cells, Predicate<String> test) {
        return 2 * cells.stream().filter(test).count() > cells.size();
    }
}
