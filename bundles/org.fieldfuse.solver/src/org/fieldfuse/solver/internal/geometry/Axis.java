package org.fieldfuse.solver.internal.geometry;

import java.util.stream.Stream;

/** One input of the field. */
public record Axis(String name, Kind kind) {
    /** What an input measures. */
    public enum Kind {
        PLAIN, LONGITUDE, LATITUDE,
        /** Days since 1970, read and written as dates. */
        DATE,
        /** Time as a plain number. */
        TIME
    }

    /** Whether it runs to the right on a map, as far as its kind or its name tells. */
    public boolean isEastward() {
        return kind == Kind.LONGITUDE || kind == Kind.PLAIN && Stream.of(CoordinateName.LONGITUDE,
                CoordinateName.EASTING).anyMatch(each -> each.matches(name));
    }

    public boolean isNorthward() {
        return kind == Kind.LATITUDE || kind == Kind.PLAIN && Stream.of(CoordinateName.LATITUDE,
                CoordinateName.NORTHING).anyMatch(each -> each.matches(name));
    }

    /** Whether agents pass along it by waiting, not by moving. */
    public boolean isTime() {
        return kind == Kind.DATE || kind == Kind.TIME;
    }
}
