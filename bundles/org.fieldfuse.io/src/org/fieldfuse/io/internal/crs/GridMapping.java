package org.fieldfuse.io.internal.crs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;

/**
 * The attributes in which a NetCDF file names its reference system (CF, appendix F).
 *
 * @param texts those that are strings
 */
public record GridMapping(Map<String, String> texts, Map<String, double[]> numbers) {
    private static final String NAME = "grid_mapping_name";
    private static final String GEOGRAPHIC = "latitude_longitude";

    public static GridMapping of(Crs crs) {
        GridMapping mapping = new GridMapping(new LinkedHashMap<>(), new LinkedHashMap<>());
        if (crs.isDefined()) {
            mapping.describe(crs.definition());
        }
        WktWriter.write(crs).ifPresent(text -> Stream.of("crs_wkt", "spatial_ref").forEach(key ->
                mapping.texts.put(key, text)));
        if (crs.epsg() != 0) {
            mapping.texts.put("epsg_code", crs.text());
        }
        return mapping;
    }

    private void describe(ProjString system) {
        Optional<Projection> known = Projection.of(system).filter(projection -> !projection.cf.isEmpty());
        if (known.isEmpty() && !system.isGeographic()) {
            return;
        }
        texts.put(NAME, known.map(projection -> projection.cf).orElse(GEOGRAPHIC));
        known.ifPresent(projection -> projection.terms.forEach(term -> numbers.merge(term.cf(),
                new double[] {term.of(system)}, (first, second) -> new double[] {first[0], second[0]})));
        if (known.equals(Optional.of(Projection.POLAR_STEREOGRAPHIC))) {
            numbers.put(Projection.Term.ORIGIN.cf(), new double[] {system.get("lat_0")});
            numbers.remove((system.numbers().containsKey("lat_ts") ? Projection.Term.SCALE
                    : Projection.Term.POLAR_PARALLEL).cf());
        }
        (system.get("rf") == 0 ? Map.of("earth_radius", "a") : new TreeMap<>(Map.of("semi_major_axis", "a",
                "inverse_flattening", "rf")))
                .forEach((name, key) -> numbers.put(name, new double[] {system.get(key)}));
        numbers.put("longitude_of_prime_meridian", new double[] {system.get("pm")});
    }

    /**
     * The false origin is in the unit of the coordinates, which is so many {@code metres}; NaN if the file names none.
     */
    public Optional<Crs> crs(double metres) {
        Optional<Crs> stated = Stream.of("crs_wkt", "spatial_ref", "esri_pe_string", "epsg_code", "EPSG_code", "proj4",
                "proj4text", "proj4_params", "proj4string")
                .flatMap(key -> Stream.ofNullable(texts.get(key)).flatMap(text -> parsed(text).stream())).findFirst()
                .or(() -> number("epsg_code").flatMap(code -> EpsgRegistry.find(code.intValue())));
        return stated.filter(Crs::isDefined).or(() -> described(Double.isNaN(metres) ? 1 : metres)).or(() -> stated)
                .map(crs -> Double.isNaN(metres) ? crs : crs.inUnitsOf(metres));
    }

    private static Optional<Crs> parsed(String text) {
        try {
            return Optional.of(Crs.parse(text));
        } catch (InputException anotherMayDo) {
            return Optional.empty();
        }
    }

    private Optional<Crs> described(double metres) {
        String name = texts.getOrDefault(NAME, "");
        double axis = number("semi_major_axis").or(() -> number("earth_radius")).orElse(ProjString.WGS84_AXIS);
        double flattening = number("inverse_flattening").or(() -> number("semi_minor_axis")
                .map(minor -> ProjString.flattening(axis, minor)))
                .orElse(numbers.containsKey("semi_major_axis") || numbers.containsKey("earth_radius") ? 0
                : ProjString.WGS84_FLATTENING);
        Earth earth = Earth.of(axis, flattening, number("longitude_of_prime_meridian").orElse(0.0),
                Arrays.stream(numbers.getOrDefault("towgs84", new double[0])).boxed().toList(),
                texts.getOrDefault("horizontal_datum_name", ""), texts.getOrDefault("geographic_crs_name", ""));
        Map<String, Double> parameters = new TreeMap<>();
        numbers.forEach((key, values) -> Projection.role(key).filter(role -> values.length > 0).ifPresent(role -> {
            parameters.put(role, role.matches("[xy]_0") ? values[0] * metres : values[0]);
            parameters.putAll(role.equals("lat_1") && values.length > 1 ? Map.of("lat_2", values[1]) : Map.of());
        }));
        return name.equals(GEOGRAPHIC) ? Optional.of(earth.unprojected(""))
                : Projection.first(each -> !name.isEmpty() && each.cf.equals(name)).map(projection ->
                earth.projected("", projection, parameters, metres));
    }

    private Optional<Double> number(String key) {
        return Arrays.stream(numbers.getOrDefault(key, new double[0])).boxed().findFirst();
    }
}
