package org.fieldfuse.covariance;

/** Describes a parameter of a covariance family, so that it can be typed, edited and learned. Immutable. */
public final class Parameter {
    /** What a parameter measures. Learning takes its start and its search range from the data accordingly. */
    public enum Kind {
        /** Positive, in squared units of the value. */
        VARIANCE,
        /** Positive, in the unit of an input. */
        LENGTH,
        /** A place along an input. */
        POSITION,
        /** A pure number, with a start and bounds of its own. */
        NUMBER
    }

    private final String name;
    private final Kind kind;
    private final boolean perInput;
    private final double start;
    private final double lower;
    private final double upper;

    private Parameter(String name, Kind kind, boolean perInput, double start, double lower, double upper) {
        if (!name.matches("[a-z][a-zA-Z0-9-]*")) {
            throw new IllegalArgumentException("The parameter name '" + name
                    + "' must be a lower-case letter followed by letters, digits or hyphens.");
        }
        this.name = name;
        this.kind = kind;
        this.perInput = perInput;
        this.start = start;
        this.lower = lower;
        this.upper = upper;
    }

    /** A single variance. */
    public static Parameter variance(String name) {
        return new Parameter(name, Kind.VARIANCE, false, 1, Double.MIN_NORMAL, Double.MAX_VALUE);
    }

    /** A length for each input, such as a length-scale or a period. */
    public static Parameter length(String name) {
        return new Parameter(name, Kind.LENGTH, true, 1, Double.MIN_NORMAL, Double.MAX_VALUE);
    }

    /** A position along each input. */
    public static Parameter position(String name) {
        return new Parameter(name, Kind.POSITION, true, 0, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    /** A single pure number between finite bounds. It is learned in log space if {@code lower} is positive. */
    public static Parameter number(String name, double start, double lower, double upper) {
        if (!(lower < upper && lower <= start && start <= upper && Double.isFinite(upper - lower))) {
            throw new IllegalArgumentException("The parameter '" + name + "' needs finite bounds around its start.");
        }
        return new Parameter(name, Kind.NUMBER, false, start, lower, upper);
    }

    /** This parameter with a value for each input. */
    public Parameter forEachInput() {
        return new Parameter(name, kind, true, start, lower, upper);
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public boolean isPerInput() {
        return perInput;
    }

    /** A typical value when the inputs and the value are of order one. */
    public double start() {
        return start;
    }

    /** The least value allowed. */
    public double lower() {
        return lower;
    }

    /** The greatest value allowed. */
    public double upper() {
        return upper;
    }
}
