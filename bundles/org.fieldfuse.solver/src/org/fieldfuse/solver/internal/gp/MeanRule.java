package org.fieldfuse.solver.internal.gp;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * How the prior mean comes from the readings.
 *
 * @param given the mean itself if it is fixed, and otherwise zero
 */
public record MeanRule(Kind kind, Trend given) {
    public static final MeanRule CONSTANT = new MeanRule(Kind.CONSTANT, Trend.constant(0));
    public static final MeanRule LINEAR = new MeanRule(Kind.LINEAR, Trend.constant(0));

    private static final Pattern PLANE = Pattern.compile("linear\\(level=([^,]*),slope=([^,]*),origin=([^,]*)\\)");

    /** A given number or plane, the readings' mean, or their least-squares plane. */
    public enum Kind {
        FIXED, CONSTANT, LINEAR
    }

    public static MeanRule fixed(double value) {
        return new MeanRule(Kind.FIXED, Trend.constant(value));
    }

    /** Reads what {@link #toString} writes. */
    public static MeanRule parse(String text, int inputs) {
        if (text.equals("constant") || text.equals("linear")) {
            return text.equals("linear") ? LINEAR : CONSTANT;
        }
        if (!text.startsWith("linear(")) {
            return fixed(Numbers.parse(text, "The mean, unless it is constant or linear,"));
        }
        Matcher plane = PLANE.matcher(text.replace(" ", ""));
        if (!plane.matches() || numbers(plane.group(2)).length != inputs || numbers(plane.group(3)).length != inputs) {
            throw new InputException("A fixed plane is written as linear(level=1,slope=0.1:0.2,origin=0:0), with a "
                    + "slope and an origin for each input, but the mean is '" + text + "'.");
        }
        return new MeanRule(Kind.FIXED, new Trend(Numbers.parse(plane.group(1), "The mean's level"),
                numbers(plane.group(3)), numbers(plane.group(2))));
    }

    public Trend fit(Readings readings, Space space) {
        return switch (kind) {
            case FIXED -> given;
            case CONSTANT -> Trend.fitConstant(readings);
            case LINEAR -> Trend.fitLinear(readings, space);
        };
    }

    @Override
    public String toString() {
        if (kind != Kind.FIXED) {
            return kind.name().toLowerCase(Locale.ROOT);
        }
        String level = Numbers.exact(given.level());
        return given.slopes().length == 0 ? level
                : "linear(level=" + level + ",slope=" + text(given.slopes()) + ",origin=" + text(given.origin()) + ")";
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(":", -1)).mapToDouble(part -> Numbers.parse(part, "Each part of the mean"))
                .toArray();
    }

    private static String text(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Numbers::exact).collect(Collectors.joining(":"));
    }
}
