package org.fieldfuse.solver.internal.gp;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * How the prior mean comes from the readings.
 *
 * @param given the mean itself if it is fixed, and otherwise zero
 * @param forms by covariate, how it enters. One that is not listed enters as a line, unless another form is chosen
 */
public record MeanRule(Kind kind, Trend given, Map<String, Effect.Form> forms) implements Serializable {
    public static final MeanRule CONSTANT = new MeanRule(Kind.CONSTANT, Trend.constant(0), Map.of());
    public static final MeanRule LINEAR = CONSTANT.sloping();
    private static final Pattern PLANE = Pattern.compile("linear\\(level=([^,]*),slope=([^,]*),origin=([^,]*)\\)");

    /** A given number or plane, a fitted level, or a fitted plane. */
    public enum Kind {
        FIXED,
        CONSTANT,
        LINEAR
    }

    public static MeanRule fixed(double value) {
        return fixed(Trend.constant(value));
    }

    public static MeanRule fixed(Trend plane) {
        return new MeanRule(Kind.FIXED, plane, Map.of());
    }

    /** Reads what {@link #toString} writes. */
    public static MeanRule parse(String text, Space space) {
        for (Covariate covariate : space.covariates()) {
            for (Effect.Form form : Effect.Form.values()) {
                Matcher term = Pattern.compile("(?i)(.*?)\\s*\\+\\s*" + Pattern.quote(form.of(covariate.name())))
                        .matcher(text.strip());
                if (term.matches()) {
                    return parse(term.group(1), space).with(covariate.name(), form);
                }
            }
        }
        if (text.equals("constant") || text.equals("linear")) {
            return text.equals("linear") ? LINEAR : CONSTANT;
        }
        if (text.matches(".*\\+\\s*\\p{L}.*")) {
            throw new InputException("The mean '" + text + "' adds something that is no covariate of the study. A "
                    + "mean with covariates is written as constant+elev+sqrt(dist)+curve(slope).");
        }
        return text.startsWith("linear(") ? plane(text, space.dimension())
                : fixed(Numbers.parse(text, "The mean, unless it is constant or linear,"));
    }

    private static MeanRule plane(String text, int inputs) {
        Matcher plane = PLANE.matcher(text.replace(" ", ""));
        if (!plane.matches() || numbers(plane.group(2)).length != inputs || numbers(plane.group(3)).length != inputs) {
            throw new InputException("A fixed plane is written as linear(level=1,slope=0.1:0.2,origin=0:0), with a "
                    + "slope and an origin for each input, but the mean is '" + text + "'.");
        }
        return fixed(new Trend(Numbers.parse(plane.group(1), "The mean's level"), numbers(plane.group(3)),
                numbers(plane.group(2))));
    }

    public MeanRule with(String covariate, Effect.Form form) {
        Map<String, Effect.Form> more = new LinkedHashMap<>(forms);
        more.put(covariate, form);
        return new MeanRule(kind, given, Collections.unmodifiableMap(more));
    }

    /** With its level and slopes fixed at those of a mean. Its covariates enter as they did. */
    public MeanRule fixedAt(Trend mean) {
        return new MeanRule(Kind.FIXED, mean.with(null), forms);
    }

    /** With slopes along the inputs. */
    public MeanRule sloping() {
        return new MeanRule(Kind.LINEAR, given, forms);
    }

    public Effect.Form formOf(String covariate) {
        return forms.getOrDefault(covariate, Effect.Form.LINE);
    }

    /** What is taken off the readings before the rest is fitted: the given mean, or else their average. */
    Trend start(Readings readings) {
        return kind == Kind.FIXED ? given : Trend.constant(Arrays.stream(readings.values()).average().orElse(0));
    }

    @Override
    public String toString() {
        String level = Numbers.exact(given.level());
        String base = kind != Kind.FIXED ? kind.name().toLowerCase(Locale.ROOT) : given.slopes().length == 0 ? level
                : "linear(level=" + level + ",slope=" + text(given.slopes()) + ",origin=" + text(given.origin()) + ")";
        return base + forms.entrySet().stream().map(term -> "+" + term.getValue().of(term.getKey()))
                .collect(Collectors.joining());
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(":", -1)).mapToDouble(part -> Numbers.parse(part, "Each part of the mean"))
                .toArray();
    }

    private static String text(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Numbers::exact).collect(Collectors.joining(":"));
    }
}
