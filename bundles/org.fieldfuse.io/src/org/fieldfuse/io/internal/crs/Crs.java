package org.fieldfuse.io.internal.crs;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * A horizontal coordinate reference system. Coordinates in it are always east first.
 *
 * @param epsg 0 for a system that has no code
 * @param proj its definition as a PROJ string; empty if none is known, so that it can be named and not reprojected
 * @param wkt the text that it was read from, if it has neither a code nor a definition; otherwise empty
 */
public record Crs(int epsg, String name, boolean isGeographic, String proj, String wkt) {
    public static final Crs WGS84 = new Crs(4326, "WGS 84", true, "+proj=longlat +datum=WGS84", "");
    private static final Pattern CODE = Pattern.compile("(?i)(?:(?:\\+init=)?EPSG[: "
            + "]*|urn:ogc:def:crs:EPSG:[\\d.]*:|https?://\\S*/EPSG/\\d+/)?(\\d{4,6})(?:\\+\\d+)?");
    private static final int LOWEST_CODE = 1024;
    private static final int HIGHEST_CODE = 32766;

    /** Reads an EPSG code, a PROJ string or WKT. */
    public static Crs parse(String given) {
        String text = given.strip();
        Matcher code = CODE.matcher(text);
        if (code.matches()) {
            int number = Integer.parseInt(code.group(1));
            return EpsgRegistry.find(number).orElseGet(() -> {
                if (number < LOWEST_CODE || number > HIGHEST_CODE) {
                    throw new InputException("There is no EPSG code " + number + ".");
                }
                return of(number, false);
            });
        }
        if (text.matches("(?i)(.*[:/])?CRS:?84h?|WGS ?84")) {
            return WGS84;
        }
        if (text.startsWith("+")) {
            return defined("", ProjString.parse(text));
        }
        if (text.matches("(?s)\\w+\\s*[\\[(].*")) {
            return WktReader.read(text);
        }
        throw new InputException("'" + text.substring(0, Math.min(text.length(), 60))
                + "' is no reference system. Give a code such as EPSG:28992, a PROJ string or WKT.");
    }

    /** Whether the registry has a code. */
    public static boolean isKnown(int code) {
        return EpsgRegistry.find(code).isPresent();
    }

    /** Where EPSG says that it is used: west, south, east and north, in degrees. */
    public Optional<double[]> area() {
        return EpsgRegistry.area(epsg);
    }

    /** How many degrees a place of its own lies outside that area; 0 if that cannot be told. */
    public double outside(double east, double north) {
        double[] place = {east, north};
        try {
            Reprojection.between(this, WGS84, "").apply(place, 0, 1);
        } catch (InputException notReprojected) {
            return 0;
        }
        return area().map(area -> Double.isNaN(place[0]) ? Space.FULL_CIRCLE : Helmert.outside(area, place[0],
                place[1]))
                .orElse(0.0);
    }

    /** A code that is newer than the registry is kept as a name. */
    public static Crs of(int code, boolean isGeographic) {
        return code == WGS84.epsg ? WGS84 : EpsgRegistry.find(code).orElseGet(() -> new Crs(code, "", isGeographic, "",
                ""));
    }

    /** With its code, if the registry has the same system. */
    static Crs defined(String name, ProjString definition) {
        return EpsgRegistry.identify(definition).orElseGet(() -> new Crs(0, name, definition.isGeographic(),
                definition.toString(), ""));
    }

    public boolean isDefined() {
        return !proj.isEmpty();
    }

    public boolean isSameAs(Crs other) {
        return epsg != 0 && epsg == other.epsg || (isDefined() && other.isDefined() ? definition()
                .isSameAs(other.definition()) : equals(other));
    }

    /** The length of its unit in metres; one if that is not known. */
    public double metresPerUnit() {
        return isDefined() ? definition().metresPerUnit() : 1;
    }

    /** The same projection, with coordinates in units of so many metres. */
    public Crs inUnitsOf(double metres) {
        return isGeographic || !isDefined() || Math.abs(metresPerUnit() / metres - 1) < 1e-4 ? this
                : new Crs(0, name, false, definition().withUnit(metres).toString(), "");
    }

    ProjString definition() {
        return ProjString.parse(proj);
    }

    /** What {@code parse} reads back. */
    public String text() {
        return epsg != 0 ? "EPSG:" + epsg : isDefined() ? proj : wkt;
    }

    /** For messages. */
    @Override
    public String toString() {
        String known = epsg != 0 || isDefined() ? text() : "a system with no code";
        return name.isEmpty() ? known : known + " (" + name + ")";
    }
}
