package org.fieldfuse.solver.internal.geometry;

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

    /** Whether agents pass along it by waiting, not by moving. */
    public boolean isTime() {
        return kind == Kind.DATE || kind == Kind.TIME;
    }
}
