package org.fieldfuse.io.internal.crs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Space;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.Registry;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.PrimeMeridian;

/**
 * The terms of a PROJ string, in one spelling: the ellipsoid by its axis and flattening, the datum by its shift to
 * WGS 84, the unit in metres, and UTM as a transverse Mercator.
 *
 * @param numbers by PROJ's names; angles are in degrees, and lengths in metres
 * @param shift three or seven Helmert parameters; none if the datum is not known
 * @param flags the terms that are passed on as they are
 */
record ProjString(String method, Map<String, Double> numbers, List<Double> shift, List<String> flags) {
    static final String GEOGRAPHIC = "longlat";
    static final List<Double> NO_SHIFT = List.of(0.0, 0.0, 0.0);
    static final double WGS84_AXIS = 6_378_137;
    static final double WGS84_FLATTENING = 298.257223563;
    /** Web Mercator projects coordinates of WGS 84 as if they lay on a sphere. */
    static final String AS_SPHERE = "+nadgrids=@null";
    private static final Set<String> NUMBERS = Set.of("lat_0", "lon_0", "lat_1", "lat_2", "lat_ts", "k", "x_0", "y_0",
            "alpha", "gamma", "lonc", "h", "to_meter", "pm", "a", "rf");
    private static final Set<String> IGNORED = Set.of("no_defs", "wktext", "type", "vunits", "geoidgrids", "geoid_crs");
    /** NAD27 is defined by grids, for which its mean shift in the United States stands. */
    private static final List<Double> NAD27 = List.of(-8.0, 160.0, 176.0);
    private static final double SECONDS_PER_RADIAN = 180 * 3600 / Math.PI;

    ProjString {
        numbers = new TreeMap<>(numbers);
        numbers.entrySet().removeIf(term -> term.getValue() == usual(term.getKey()) && !term.getKey()
                .matches("lat_[12]|lat_ts|alpha|gamma"));
        shift = shift.size() > 3 && shift.stream().skip(3).allMatch(term -> term == 0) ? shift.subList(0, 3) : shift;
        if (shift.isEmpty() && numbers.getOrDefault("a", 0.0) == WGS84_AXIS && Math.abs(numbers.getOrDefault("rf",
                0.0) - WGS84_FLATTENING) < 1e-4) {
            // Every datum on this ellipsoid or on GRS 80 lies within a few metres of WGS 84.
            shift = NO_SHIFT;
        }
    }

    static ProjString parse(String text) {
        Map<String, String> terms = new LinkedHashMap<>();
        Arrays.stream(text.strip().split("\\s+")).map(term -> term.replaceFirst("^\\+", "").split("=", 2))
                .forEach(term -> terms.put(term[0].equals("k_0") ? "k" : term[0], term.length > 1 ? term[1] : ""));
        terms.keySet().removeAll(IGNORED);
        String method = Objects.requireNonNullElse(terms.remove("proj"), "").replaceFirst("^(latlong?|lonlat)$",
                GEOGRAPHIC);
        if (method.isEmpty()) {
            throw new InputException("The PROJ string '" + text + "' has no +proj.");
        }
        Map<String, Double> numbers = new TreeMap<>();
        List<Double> shift = readEarth(terms, numbers);
        if (method.equals("utm")) {
            method = "tmerc";
            numbers.putAll(Map.of("lon_0", 6 * Numbers.parse(Objects.toString(terms.remove("zone"), ""),
                    "The UTM zone") - 183, "k", 0.9996,
                    "x_0", 500_000.0, "y_0", terms.remove("south") == null ? 0 : 1e7));
        }
        Optional.ofNullable(terms.remove("units")).ifPresent(name -> numbers.put("to_meter", unit(name)));
        if (terms.getOrDefault("pm", "").matches("[a-z]+")) {
            ProjCoordinate origin = new ProjCoordinate(0, 0);
            PrimeMeridian.forName(terms.remove("pm")).toGreenwich(origin);
            numbers.put("pm", Math.toDegrees(origin.x));
        }
        List<String> flags = new ArrayList<>();
        terms.forEach((key, value) -> {
            if (NUMBERS.contains(key)) {
                numbers.put(key, Numbers.parse(value, "+" + key));
            } else {
                flags.add("+" + key + (value.isEmpty() ? "" : "=" + value));
            }
        });
        return new ProjString(method, numbers, shift, flags);
    }

    private static List<Double> readEarth(Map<String, String> terms, Map<String, Double> numbers) {
        String datumName = terms.remove("datum");
        String shapeName = terms.remove("ellps");
        Datum datum = datumName == null ? null : new Registry().getDatum(datumName);
        Ellipsoid shape = shapeName != null ? new Registry().getEllipsoid(shapeName) : datum != null
                ? datum.getEllipsoid() : Ellipsoid.WGS84;
        if (shape == null || datum == null && datumName != null) {
            throw new InputException("The datum or ellipsoid '" + Objects.toString(shapeName, datumName)
                    + "' is not known. Give an EPSG code.");
        }
        ToDoubleFunction<String> take = key -> Numbers.parse(terms.remove(key), "+" + key);
        boolean isSphere = terms.containsKey("R") || terms.containsKey("a") && Stream.of("b", "rf", "f")
                .noneMatch(terms::containsKey);
        double a = terms.containsKey("R") ? take.applyAsDouble("R") : terms.containsKey("a") ? take.applyAsDouble("a")
                : shape.getA();
        numbers.put("a", a);
        numbers.put("rf", isSphere ? 0 : terms.containsKey("rf") ? take.applyAsDouble("rf") : terms.containsKey("f")
                ? 1 / take.applyAsDouble("f")
                : flattening(a, terms.containsKey("b") ? take.applyAsDouble("b") : shape.getB()));
        if (terms.containsKey("towgs84")) {
            return Arrays.stream(terms.remove("towgs84").split(",")).map(term -> Numbers.parse(term, "+towgs84"))
                    .toList();
        }
        double[] own = datum == null ? null : datum.getTransformToWGS84();
        return "NAD27".equals(datumName) ? NAD27 : own == null ? List.of() : IntStream.range(0, own.length)
                .mapToObj(i -> Numbers.round(i < 3 ? own[i] : i < 6 ? own[i] * SECONDS_PER_RADIAN : (own[i] - 1) * 1e6,
                8)).toList();
    }

    /** The inverse flattening, which is 0 for a sphere. */
    static double flattening(double a, double b) {
        return a == b ? 0 : Numbers.round(a / (a - b), 12);
    }

    private static double unit(String name) {
        return switch (name) {
            case "m" -> 1;
            case "km" -> 1000;
            case "ft" -> 0.3048;
            case "us-ft" -> 1200.0 / 3937;
            case "link" -> 0.201168;
            default -> throw new InputException("The unit '" + name + "' is not known. Give +to_meter.");
        };
    }

    private static double usual(String key) {
        return key.equals("k") || key.equals("to_meter") ? 1 : 0;
    }

    double get(String key) {
        return numbers.getOrDefault(key, usual(key));
    }

    boolean isGeographic() {
        return method.equals(GEOGRAPHIC);
    }

    double metresPerUnit() {
        return get("to_meter");
    }

    ProjString withUnit(double metres) {
        Map<String, Double> others = new TreeMap<>(numbers);
        others.put("to_meter", metres);
        return new ProjString(method, others, shift, flags);
    }

    /** The longitudes and latitudes that it projects. */
    ProjString geographic() {
        return new ProjString(GEOGRAPHIC, Map.of("a", get("a"), "rf", isAsSphere() ? WGS84_FLATTENING : get("rf"),
                "pm", get("pm")), shift, List.of());
    }

    boolean isAsSphere() {
        return flags.contains(AS_SPHERE);
    }

    boolean hasEarthOf(ProjString other) {
        return Math.abs(get("a") - other.get("a")) < 0.01 && Math.abs(get("rf") - other.get("rf")) < 1e-4
                && Math.abs(get("pm") - other.get("pm")) < 1e-7;
    }

    /** To within the digits that files keep. */
    boolean isSameAs(ProjString other) {
        return method.equals(other.method) && flags.equals(other.flags) && hasEarthOf(other)
                && shift.size() == other.shift.size()
                && IntStream.range(0, shift.size()).allMatch(i -> Math.abs(shift.get(i) - other.shift.get(i)) < 1e-3)
                && Stream.of("lat_0", "lon_0", "lat_ts", "k", "x_0", "y_0", "alpha", "gamma", "lonc", "h", "to_meter")
                        .allMatch(key -> Math.abs(get(key) - other.get(key)) < (key.matches("[xy]_0") ? 0.01 : 1e-8))
                && Arrays.stream(Vectors.minus(parallels(), other.parallels())).allMatch(gap -> Math.abs(gap) < 1e-8);
    }

    private double[] parallels() {
        return DoubleStream.of(get("lat_1"), numbers.getOrDefault("lat_2", get("lat_1"))).sorted().toArray();
    }

    /**
     * With no datum, and nothing left to Proj4J's defaults. It misreads an inverse flattening and Mercator's true
     * parallel, needs one for a polar stereographic, and takes a parallel of 0 for none.
     */
    String forProj4j() {
        Map<String, Double> terms = new TreeMap<>(numbers);
        terms.remove("pm");
        Stream.of("lat_0", "lon_0", "x_0", "y_0", "k").forEach(key -> terms.put(key, get(key)));
        if (method.matches("lcc|aea")) {
            terms.putIfAbsent("lat_1", 0.0);
            terms.putIfAbsent("lat_2", method.equals("lcc") ? get("lat_1") : 0);
            Stream.of("lat_0", "lat_1", "lat_2").forEach(key -> terms.replace(key, 0.0, 1e-11));
        }
        // It inverts two projections on an ellipsoid only, and one that is flat by a few millimetres will do for a
        // sphere.
        double flattening = get("rf") != 0 ? 1 / terms.remove("rf") : method.matches("aea|tmerc") ? 1e-9 : 0;
        terms.put("b", get("a") * (1 - flattening));
        if (method.equals("merc") && terms.containsKey("lat_ts") && get("lat_ts") != 0) {
            double parallel = Math.toRadians(terms.remove("lat_ts"));
            terms.put("k", Math.cos(parallel) / Math.sqrt(1 - flattening * (2 - flattening)
                    * Math.pow(Math.sin(parallel), 2)));
        } else if (method.equals("stere") && Math.abs(get("lat_0")) == Space.POLE) {
            terms.putIfAbsent("lat_ts", get("lat_0"));
        }
        return new ProjString(method.equals("tmerc") ? "etmerc" : method, terms, List.of(), flags.stream()
                .filter(flag -> !flag.equals(AS_SPHERE)).toList()).toString().replace("+R=", "+a=")
                + Stream.of("lat_0", "lon_0", "x_0", "y_0", "k").filter(key -> terms.get(key) == usual(key))
                        .map(key -> " +" + key + "=" + plain(usual(key))).collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return Stream.of(Stream.of("+proj=" + method), numbers.entrySet().stream().map(term -> "+" + (term.getKey()
                .equals("a") && get("rf") == 0 ? "R" : term.getKey()) + "=" + plain(term.getValue())),
                Stream.of(shift).filter(known -> !known.isEmpty()).map(known -> "+towgs84=" + known.stream()
                .map(ProjString::plain).collect(Collectors.joining(","))),
                flags.stream()).flatMap(terms -> terms).collect(Collectors.joining(" "));
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
