import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The few calls of the PROJ library that the tables and the benchmark need. GDAL reprojects through the same. */
final class Proj {
    static final int WKT1_GDAL = 4;
    static final int WKT1_ESRI = 5;

    private static final int PROJ_4 = 1;
    private static final NativeLibrary LIBRARY = NativeLibrary.getInstance("proj");

    static {
        LIBRARY.getFunction("proj_log_level").invokeInt(new Object[] {null, 0});
    }

    private final Pointer object;

    private Proj(Pointer object) {
        this.object = object;
    }

    static Proj system(int code) {
        return new Proj(make("proj_create", null, "EPSG:" + code));
    }

    /** With east first on both sides. It takes the shift or the grid that PROJ likes best, if it has any. */
    Optional<Proj> to(Proj other) {
        return Stream.of("NO", "YES").map(guesses -> make("proj_create_crs_to_crs_from_pj", null, object, other.object,
                null, new String[] {"ALLOW_BALLPARK=" + guesses})).filter(Objects::nonNull).findFirst()
                .map(found -> make("proj_normalize_for_visualization", null, found)).map(Proj::new);
    }

    double[] forward(double east, double north) {
        double[] place = {east, north, 0, Double.POSITIVE_INFINITY};
        LIBRARY.getFunction("proj_trans_array").invokeInt(new Object[] {object, 1, 1L, place});
        return new double[] {place[0], place[1]};
    }

    Optional<String> projString() {
        return Optional.ofNullable(make("proj_as_proj_string", null, object, PROJ_4, null))
                .map(text -> text.getString(0));
    }

    Optional<String> wkt(int dialect) {
        return Optional.ofNullable(make("proj_as_wkt", null, object, dialect, null))
                .map(text -> text.getString(0, "UTF-8").replaceAll("\n *", ""));
    }

    /** The major axis in metres, and the inverse flattening. */
    double[] ellipsoid() {
        double[] axis = new double[1];
        double[] flattening = new double[1];
        LIBRARY.getFunction("proj_ellipsoid_get_parameters").invokeInt(new Object[] {null,
            make("proj_get_ellipsoid", null, object), axis, null, null, flattening});
        return new double[] {axis[0], flattening[0]};
    }

    /** In degrees east of Greenwich. */
    double meridian() {
        double[] angle = new double[1];
        double[] radians = new double[1];
        LIBRARY.getFunction("proj_prime_meridian_get_parameters").invokeInt(new Object[] {null,
            make("proj_get_prime_meridian", null, object), angle, radians, null});
        return Math.toDegrees(angle[0] * radians[0]);
    }

    void destroy() {
        make("proj_destroy", object);
    }

    private static Pointer make(String function, Object... arguments) {
        return LIBRARY.getFunction(function).invokePointer(arguments);
    }
}
