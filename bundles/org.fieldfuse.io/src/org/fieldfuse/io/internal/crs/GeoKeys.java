package org.fieldfuse.io.internal.crs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The keys in which a GeoTIFF names its reference system (OGC GeoTIFF 1.1).
 *
 * @param values by key: an Integer, a String, or a list of Doubles
 */
public record GeoKeys(SortedMap<Integer, Object> values) {
    public static final int RASTER_TYPE = 1025;
    private static final int MODEL_TYPE = 1024;
    private static final int CITATION = 1026;
    private static final int GEOGRAPHIC = 2048;
    private static final int GEOGRAPHIC_CITATION = 2049;
    private static final int DATUM = 2050;
    private static final int ANGULAR_UNIT = 2054;
    private static final int ELLIPSOID = 2056;
    private static final int SEMI_MAJOR = 2057;
    private static final int SEMI_MINOR = 2058;
    private static final int FLATTENING = 2059;
    private static final int MERIDIAN = 2061;
    private static final int SHIFT = 2062;
    private static final int PROJECTED = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int CONVERSION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int UNIT_SIZE = 3077;
    private static final int USER_DEFINED = 32767;
    private static final int DEGREE = 9102;
    private static final int METRE = 9001;
    /** EPSG's conversions from here on are the UTM zones, the northern and then the southern hundred. */
    private static final int UTM = 16_000;
    private static final Map<Integer, Double> UNITS = Map.of(METRE, 1.0, 9002, 0.3048, 9003, 1200.0 / 3937, 9036,
            1000.0);
    /** By role, the keys that writers use for it. */
    private static final Map<String, List<Integer>> ROLES = Map.of("lat_0", List.of(3081, 3085, 3089), "lon_0",
            List.of(3095, 3080, 3084, 3088),
            "lat_1", List.of(3078), "lat_2", List.of(3079), "k", List.of(3092, 3093), "x_0", List.of(3082, 3086, 3090),
                    "y_0", List.of(3083, 3087, 3091));
    /** How ArcGIS and GDAL keep a system that the keys cannot describe. */
    private static final String WHOLE_TEXT = "ESRI PE String = ";

    /** For pixels that are areas. The system may be null. */
    public static GeoKeys of(Crs crs) {
        SortedMap<Integer, Object> keys = new TreeMap<>(Map.of(RASTER_TYPE, 1));
        if (crs != null && crs.epsg() != 0) {
            keys.putAll(Map.of(MODEL_TYPE, crs.isGeographic() ? 2 : 1, crs.isGeographic() ? GEOGRAPHIC : PROJECTED,
                    crs.epsg()));
        } else if (crs != null && crs.isDefined() && (crs.isGeographic() || Projection.of(crs.definition())
                .isPresent())) {
            describe(crs, keys);
        } else if (crs != null) {
            WktWriter.write(crs).ifPresent(text -> keys.putAll(Map.of(MODEL_TYPE, USER_DEFINED, PROJECTED_CITATION,
                    WHOLE_TEXT + text)));
        }
        return new GeoKeys(keys);
    }

    private static void describe(Crs crs, Map<Integer, Object> keys) {
        ProjString system = crs.definition();
        int base = EpsgRegistry.baseOf(crs).map(Crs::epsg).orElse(USER_DEFINED);
        keys.putAll(Map.of(MODEL_TYPE, crs.isGeographic() ? 2 : 1, CITATION, crs.name().isEmpty() ? "unnamed"
                : crs.name(), GEOGRAPHIC, base, ANGULAR_UNIT, DEGREE));
        if (base == USER_DEFINED) {
            boolean isSphere = system.get("rf") == 0;
            keys.putAll(Map.of(DATUM, USER_DEFINED, ELLIPSOID, USER_DEFINED, SEMI_MAJOR, List.of(system.get("a")),
                    isSphere ? SEMI_MINOR : FLATTENING, List.of(system.get(isSphere ? "a" : "rf")), MERIDIAN,
                    List.of(system.get("pm"))));
            keys.putAll(system.shift().isEmpty() ? Map.of() : Map.of(SHIFT, system.shift()));
        }
        Projection.of(system).ifPresent(projection -> {
            int unit = UNITS.keySet().stream().filter(code -> Math.abs(UNITS.get(code) / system.metresPerUnit()
                    - 1) < 1e-9).findFirst().orElse(USER_DEFINED);
            keys.putAll(Map.of(PROJECTED, USER_DEFINED, CONVERSION, USER_DEFINED, METHOD, projection.geoTiff,
                    LINEAR_UNIT, unit));
            keys.putAll(unit == USER_DEFINED ? Map.of(UNIT_SIZE, List.of(system.metresPerUnit())) : Map.of());
            projection.terms.forEach(term -> keys.put(term.geoKey(), List.of(term.of(system))));
        });
    }

    public Optional<Crs> crs() {
        boolean isProjected = code(MODEL_TYPE) == 1 || code(MODEL_TYPE) != 2 && (values.containsKey(PROJECTED)
                || values.containsKey(METHOD));
        int code = code(isProjected ? PROJECTED : GEOGRAPHIC);
        Optional<String> whole = Stream.of(PROJECTED_CITATION, CITATION, GEOGRAPHIC_CITATION).map(this::text)
                .filter(text -> text.startsWith(WHOLE_TEXT)).findFirst();
        if (code != 0 && (isProjected || code(MODEL_TYPE) == 2 || whole.isEmpty())) {
            Crs coded = Crs.of(code, !isProjected);
            return Optional.of(isProjected && UNITS.containsKey(code(LINEAR_UNIT))
                    ? coded.inUnitsOf(UNITS.get(code(LINEAR_UNIT))) : coded);
        }
        if (whole.isPresent()) {
            return whole.map(text -> Crs.parse(text.substring(WHOLE_TEXT.length())));
        }
        String name = text(CITATION).split("\\|", -1)[0].replaceFirst("^(unknown|unnamed)$", "");
        if (!isProjected) {
            return code(MODEL_TYPE) == 2 ? Optional.of(earth().map(earth -> earth.unprojected(name))
                    .orElse(Crs.WGS84)) : Optional.empty();
        }
        return code(METHOD) + code(CONVERSION) == 0 ? Optional.empty()
                : Optional.of(earth().flatMap(earth -> projected(name, earth)).orElseGet(() -> new Crs(0, name, false,
                "", "")));
    }

    private Optional<Earth> earth() {
        Optional<Crs> base = EpsgRegistry.find(code(GEOGRAPHIC)).filter(Crs::isGeographic)
                .or(() -> EpsgRegistry.onDatum(code(DATUM)));
        return base.map(Earth::of).or(() -> number(SEMI_MAJOR).map(axis -> Earth.of(axis,
                number(FLATTENING).orElseGet(() -> ProjString.flattening(axis, number(SEMI_MINOR).orElse(axis))),
                number(MERIDIAN).orElse(0.0), numbers(SHIFT))));
    }

    private Optional<Crs> projected(String name, Earth earth) {
        double metres = UNITS.containsKey(code(LINEAR_UNIT)) ? UNITS.get(code(LINEAR_UNIT)) : number(UNIT_SIZE)
                .orElse(code(LINEAR_UNIT) == 0 ? 1 : Double.NaN);
        if (Double.isNaN(metres) || code(ANGULAR_UNIT) != 0 && code(ANGULAR_UNIT) != DEGREE) {
            return Optional.empty();
        }
        int zone = code(CONVERSION) - UTM;
        if (zone > 0 && zone < 200 && zone % 100 <= 60) {
            return Optional.of(earth.projected(name, Projection.TRANSVERSE_MERCATOR, Map.of("lon_0", 6.0
                    * (zone % 100) - 183, "k", 0.9996, "x_0", 5e5, "y_0", zone / 100 * 1e7), metres));
        }
        Map<String, Double> parameters = new TreeMap<>();
        ROLES.forEach((role, keys) -> keys.stream().flatMap(key -> number(key).stream()).findFirst()
                .ifPresent(value -> parameters.put(role, role.matches("[xy]_0") ? value * metres : value)));
        return Projection.first(each -> each.geoTiff == code(METHOD)).map(projection -> earth.projected(name,
                projection, parameters, metres));
    }

    /** Zero for none, and for one that is the user's own. */
    public int code(int key) {
        return values.get(key) instanceof Integer code && code != USER_DEFINED ? code : 0;
    }

    private String text(int key) {
        return values.get(key) instanceof String text ? text : "";
    }

    private List<Double> numbers(int key) {
        return values.get(key) instanceof List<?> list ? list.stream().map(Double.class::cast).toList() : List.of();
    }

    private Optional<Double> number(int key) {
        return numbers(key).stream().findFirst();
    }
}
