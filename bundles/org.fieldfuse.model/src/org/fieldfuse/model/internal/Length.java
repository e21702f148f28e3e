package org.fieldfuse.model.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.MapSettings;
import org.fieldfuse.solver.internal.geometry.Space;

/** A length, in a unit or in that of the map. */
public record Length(double size, LengthUnit unit) {
    private static final Pattern FORM = Pattern.compile("(?i)(.*?)\\s*(m|km|ft|deg|°|)");

    /** Reads 5, 5m, 2 km, 10ft or 0.1deg. */
    public static Length parse(String text, String what) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches() || parts.group(1).matches(".*\\p{L}")) {
            throw new InputException(what + " must be a number, perhaps with m, km, ft or deg, but is '" + text + "'.");
        }
        String unit = parts.group(2).toLowerCase(Locale.ROOT).replace("°", "deg");
        return new Length(Numbers.parse(parts.group(1), what), unit.isEmpty() ? LengthUnit.NONE : LengthUnit.get(unit));
    }

    /** That of a map's cells, if it has one. */
    public static Optional<Length> ofCells(MapSettings map) {
        return Optional.ofNullable(map.getCellSize()).map(size -> new Length(size, map.getCellUnit()));
    }

    /** A degree is one of latitude. */
    public double metres() {
        return size * switch (unit) {
            case NONE -> Double.NaN;
            case M -> 1;
            case KM -> 1000;
            case FT -> 0.3048;
            case DEG -> Math.toRadians(1000 * Space.EARTH_RADIUS);
        };
    }

    @Override
    public String toString() {
        return Numbers.exact(size) + (unit == LengthUnit.NONE ? "" : unit.getLiteral());
    }
}
