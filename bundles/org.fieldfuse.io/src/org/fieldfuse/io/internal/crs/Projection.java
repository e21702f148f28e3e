package org.fieldfuse.io.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.geometry.Space;

/** The projections that can be read and written without a code, each with its names in PROJ, WKT, GeoTIFF and CF. */
enum Projection {
    TRANSVERSE_MERCATOR("tmerc", "Transverse_Mercator", "gausskruger", 1, "transverse_mercator", Term.ORIGIN,
            Term.MERIDIAN, Term.SCALE_ON_MERIDIAN),
    MERCATOR_2SP("merc", "Mercator_2SP", "mercator(variantb)?", 7, "mercator", Term.TRUE_PARALLEL,
            Term.ORIGIN_MERIDIAN),
    MERCATOR_1SP("merc", "Mercator_1SP", "mercatorvarianta", 7, "mercator", Term.ORIGIN_MERIDIAN, Term.SCALE),
    LAMBERT_2SP("lcc", "Lambert_Conformal_Conic_2SP", "lambertconformalconic|lambertconicconformal2sp", 8,
            "lambert_conformal_conic",
            Term.FIRST_PARALLEL, Term.SECOND_PARALLEL, Term.FALSE_ORIGIN, Term.FALSE_MERIDIAN),
    LAMBERT_1SP("lcc", "Lambert_Conformal_Conic_1SP", "lambertconicconformal1sp", 9, "", Term.ORIGIN, Term.MERIDIAN,
            Term.SCALE),
    AZIMUTHAL_EQUAL_AREA("laea", "Lambert_Azimuthal_Equal_Area", "lambertazimuthalequalareaspherical", 10,
            "lambert_azimuthal_equal_area", Term.CENTRE, Term.CENTRE_MERIDIAN),
    ALBERS("aea", "Albers_Conic_Equal_Area", "albers(equalarea)?", 11, "albers_conical_equal_area",
            Term.FIRST_PARALLEL, Term.SECOND_PARALLEL, Term.CONE_ORIGIN, Term.CONE_MERIDIAN),
    AZIMUTHAL_EQUIDISTANT("aeqd", "Azimuthal_Equidistant", "modifiedazimuthalequidistant", 12, "azimuthal_equidistant",
            Term.CENTRE, Term.CENTRE_MERIDIAN),
    POLAR_STEREOGRAPHIC("stere", "Polar_Stereographic", "polarstereographicvariant[ab]|stereographic(north|south)pole",
            15, "polar_stereographic",
            Term.POLAR_PARALLEL, Term.POLAR_MERIDIAN, Term.SCALE),
    STEREOGRAPHIC("stere", "Stereographic", "", 14, "stereographic", Term.ORIGIN, Term.ORIGIN_MERIDIAN, Term.SCALE),
    OBLIQUE_STEREOGRAPHIC("sterea", "Oblique_Stereographic", "doublestereographic", 16, "", Term.ORIGIN, Term.MERIDIAN,
            Term.SCALE),
    EQUIRECTANGULAR("eqc", "Equirectangular", "equidistantcylindrical(spherical)?|platecarree", 17, "",
            Term.TRUE_PARALLEL, Term.MERIDIAN),
    CASSINI("cass", "Cassini_Soldner", "cassini", 18, "", Term.ORIGIN, Term.MERIDIAN),
    POLYCONIC("poly", "Polyconic", "americanpolyconic", 22, "", Term.ORIGIN, Term.MERIDIAN),
    SINUSOIDAL("sinu", "Sinusoidal", "", 24, "sinusoidal", Term.CENTRE_MERIDIAN),
    CYLINDRICAL_EQUAL_AREA("cea", "Cylindrical_Equal_Area", "lambertcylindricalequalarea(spherical)?", 28,
            "lambert_cylindrical_equal_area", Term.TRUE_PARALLEL, Term.MERIDIAN);

    final String proj;
    final String wkt;
    final int geoTiff;
    /** Empty if CF has no name for it. */
    final String cf;
    final List<Term> terms;
    private final String otherNames;

    /** A parameter, by its names in PROJ, WKT 1, GeoTIFF and CF. */
    record Term(String proj, String wkt, int geoKey, String cf) {
        static final Term ORIGIN = new Term("lat_0", "latitude_of_origin", 3081, "latitude_of_projection_origin");
        static final Term FALSE_ORIGIN = new Term("lat_0", ORIGIN.wkt, 3085, ORIGIN.cf);
        static final Term CENTRE = new Term("lat_0", "latitude_of_center", 3089, ORIGIN.cf);
        static final Term CONE_ORIGIN = new Term("lat_0", CENTRE.wkt, 3081, ORIGIN.cf);
        static final Term MERIDIAN = new Term("lon_0", "central_meridian", 3080, "longitude_of_central_meridian");
        static final Term ORIGIN_MERIDIAN = new Term("lon_0", MERIDIAN.wkt, 3080, "longitude_of_projection_origin");
        static final Term FALSE_MERIDIAN = new Term("lon_0", MERIDIAN.wkt, 3084, MERIDIAN.cf);
        static final Term CENTRE_MERIDIAN = new Term("lon_0", "longitude_of_center", 3088, ORIGIN_MERIDIAN.cf);
        static final Term CONE_MERIDIAN = new Term("lon_0", CENTRE_MERIDIAN.wkt, 3080, MERIDIAN.cf);
        static final Term POLAR_MERIDIAN = new Term("lon_0", MERIDIAN.wkt, 3095,
                "straight_vertical_longitude_from_pole");
        static final Term FIRST_PARALLEL = new Term("lat_1", "standard_parallel_1", 3078, "standard_parallel");
        static final Term SECOND_PARALLEL = new Term("lat_2", "standard_parallel_2", 3079, FIRST_PARALLEL.cf);
        static final Term TRUE_PARALLEL = new Term("lat_ts", FIRST_PARALLEL.wkt, 3078, FIRST_PARALLEL.cf);
        static final Term POLAR_PARALLEL = new Term("lat_ts", ORIGIN.wkt, 3081, FIRST_PARALLEL.cf);
        static final Term SCALE = new Term("k", "scale_factor", 3092, "scale_factor_at_projection_origin");
        static final Term SCALE_ON_MERIDIAN = new Term("k", SCALE.wkt, 3092, "scale_factor_at_central_meridian");
        static final Term EASTING = new Term("x_0", "false_easting", 3082, "false_easting");
        static final Term NORTHING = new Term("y_0", "false_northing", 3083, "false_northing");

        /** With a length in the system's own unit. */
        double of(ProjString system) {
            return proj.matches("[xy]_0") ? system.get(proj) / system.metresPerUnit() : system.numbers()
                    .getOrDefault(proj,
                    system.get(this == POLAR_PARALLEL ? "lat_0" : this == SECOND_PARALLEL ? "lat_1" : proj));
        }
    }

    Projection(String proj, String wkt, String otherNames, int geoTiff, String cf, Term... terms) {
        this.proj = proj;
        this.wkt = wkt;
        this.otherNames = otherNames;
        this.geoTiff = geoTiff;
        this.cf = cf;
        this.terms = Stream.concat(Arrays.stream(terms), Stream.of(Term.EASTING, Term.NORTHING)).toList();
    }

    static Optional<Projection> first(Predicate<Projection> test) {
        return Arrays.stream(values()).filter(test).findFirst();
    }

    static Optional<Projection> inWkt(String name) {
        return first(each -> squeezed(name).equals(squeezed(each.wkt)) || squeezed(name).matches(each.otherNames));
    }

    static Optional<Projection> of(ProjString system) {
        return first(each -> each.proj.equals(system.method()) && system.flags().isEmpty() && switch (each) {
            case MERCATOR_2SP -> system.get("lat_ts") != 0;
            case LAMBERT_2SP -> system.get("k") == 1;
            case POLAR_STEREOGRAPHIC -> Math.abs(system.get("lat_0")) == Space.POLE;
            default -> true;
        });
    }

    /**
     * The PROJ name of a parameter in any dialect of WKT or in CF, where every standard parallel is a first or second.
     */
    static Optional<String> role(String name) {
        String word = squeezed(name);
        return Optional.ofNullable(word.matches("(latitudeof(1st)?)?standardparallel1?") ? "lat_1"
                : word.matches("standardparallel2|latitudeof2ndstandardparallel") ? "lat_2"
                : word.matches("latitudeof(natural|false|projection)?(origin|center|centre)") ? "lat_0"
                : word.matches("(longitudeof)?centralmeridian"
                        + "|longitudeof(natural|false|projection)?(origin|center|centre)"
                        + "|straightverticallongitude.*") ? "lon_0"
                : word.startsWith("scalefactor") ? "k" : word.matches("falseeasting|eastingatfalseorigin") ? "x_0"
                : word.matches("falsenorthing|northingatfalseorigin") ? "y_0" : null);
    }

    static String squeezed(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    /** Projects a geographic system, with parameters by their roles, and lengths in metres. */
    ProjString on(ProjString earth, Map<String, Double> given, double metresPerUnit) {
        Map<String, Double> numbers = new TreeMap<>(given);
        if (this == POLAR_STEREOGRAPHIC) {
            double parallel = numbers.containsKey("lat_1") ? numbers.remove("lat_1") : numbers.getOrDefault("lat_0",
                    Space.POLE);
            numbers.put("lat_0", Math.copySign(Space.POLE, parallel));
            if (Math.abs(parallel) != Space.POLE) {
                numbers.put("lat_ts", parallel);
            }
        } else if (proj.equals("lcc")) {
            numbers.putIfAbsent("lat_1", numbers.getOrDefault("lat_0", 0.0));
        } else if (proj.matches("merc|eqc|cea") && numbers.containsKey("lat_1")) {
            numbers.put("lat_ts", numbers.remove("lat_1"));
        }
        numbers.putAll(earth.numbers());
        return new ProjString(proj, numbers, earth.shift(), List.of()).withUnit(metresPerUnit);
    }
}
