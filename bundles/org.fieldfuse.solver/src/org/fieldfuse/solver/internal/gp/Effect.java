package org.fieldfuse.solver.internal.gp;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;

/** How one covariate enters the mean, as columns that have no mean and a spread of one among the readings. */
public final class Effect implements Serializable {

    private static final long serialVersionUID = 1L;
    /** Where a curve's knots lie among the readings' values, after Harrell, Regression Modeling Strategies. */
    private static final double[] KNOTS = {0.05, 0.35, 0.65, 0.95};

    /** An effect is carried past the readings' values by this share of their range, and stays level from there. */
    private static final double REACH = 0.25;

    private final Covariate covariate;
    private final int index;
    private final Form form;
    private final double[] knots;
    private final double[] range;
    private final double[] centres;
    private final double[] spreads;

    /** The shape of the effect of a number. A category has a level of its own for each of its values. */
    public enum Form {
        LINE("", ""),
        ROOT("sqrt(", ")"),
        /** A natural cubic spline, which is straight beyond its outer knots. */
        CURVE("curve(", ")");

        private final String before;
        private final String after;

        Form(String before, String after) {
            this.before = before;
            this.after = after;
        }

        /** As a mean names it. */
        public String of(String covariate) {
            return before + covariate + after;
        }
    }

    /** For the covariate at this index among those of the readings' points. */
    Effect(Covariate covariate, int index, Form form, Points readings) {
        double[] sorted = Arrays.stream(readings.covariates()[index]).sorted().toArray();
        if (form != Form.LINE && covariate.isCategory() || form == Form.ROOT && sorted[0] < 0) {
            throw new InputException("The mean cannot have " + form.of(covariate.name()) + ", since "
                    + covariate.name() + (covariate.isCategory() ? " is a category." : " has negative values."));
        }
        this.covariate = covariate;
        this.index = index;
        this.form = form;
        knots = Arrays.stream(KNOTS).map(share -> sorted[(int) Math.round(share * (sorted.length - 1))]).distinct()
                .toArray();
        double margin = REACH * (sorted[sorted.length - 1] - sorted[0]);
        range = new double[] {sorted[0] - margin, sorted[sorted.length - 1] + margin};
        int size = columns(covariate, form, knots);
        centres = Vectors.of(size, c -> Arrays.stream(sorted).map(value -> raw(c, value)).average().orElseThrow());
        spreads = Vectors.of(size, c -> covariate.isCategory() ? 1 : sorted[0] == sorted[sorted.length - 1]
                ? Double.POSITIVE_INFINITY : Math.sqrt(Arrays.stream(sorted)
                        .map(value -> Math.pow(raw(c, value) - centres[c], 2)).average().orElseThrow()));
    }

    /** One that was fitted earlier. Its columns are their raw values, less the centres and times the scales. */
    public Effect(Covariate covariate, int index, Form form, double[] knots, double[] centres, double[] scales,
            double[] range) {
        this.covariate = covariate;
        this.index = index;
        this.form = form;
        this.knots = knots;
        this.range = range;
        this.centres = centres;
        spreads = Vectors.of(scales.length, c -> 1 / scales[c]);
        if (centres.length != columns(covariate, form, knots) || scales.length != centres.length || range.length != 2) {
            throw new InputException("The stored effect of " + covariate.name() + " does not fit the mean. Deploy the "
                    + "study again.");
        }
    }

    private static int columns(Covariate covariate, Form form, double[] knots) {
        if (covariate.isCategory()) {
            return covariate.levels().size();
        }
        return form == Form.CURVE ? Math.max(1, knots.length - 1) : 1;
    }

    public Covariate covariate() {
        return covariate;
    }

    public double[] knots() {
        return knots.clone();
    }

    /** The least and the greatest value that it follows. */
    public double[] range() {
        return range.clone();
    }

    public double[] centres() {
        return centres.clone();
    }

    public double[] scales() {
        return Vectors.of(spreads.length, c -> 1 / spreads[c]);
    }

    public int size() {
        return centres.length;
    }

    /** Whether a column's coefficient is drawn towards zero, so that a rare category or a bend cannot run wild. */
    boolean isShrunk(int column) {
        return covariate.isCategory() || column > 0;
    }

    /** Points that carry no covariates get the readings' average effect, which is none. */
    double[] column(int column, Points points) {
        return points.covariates().length == 0 ? new double[points.size()]
                : Vectors.of(points.size(), i -> at(column, held(points.covariates()[index][i])));
    }

    /** What a column would gain at each point, if the effect were carried on without end. */
    double[] beyond(int column, Points points) {
        double[] values = points.covariates()[index];
        return Vectors.of(values.length, i -> at(column, values[i]) - at(column, held(values[i])));
    }

    private double held(double value) {
        return covariate.isCategory() ? value : Math.max(range[0], Math.min(range[1], value));
    }

    /** The {@code estimate} words the size of a combination of this effect's columns. */
    String describe(Function<double[], String> estimate) {
        if (covariate.isCategory()) {
            return IntStream.range(0, size()).mapToObj(level -> covariate.levels().get(level) + ": "
                    + estimate.apply(Vectors.of(size(), c -> at(c, level))))
                    .collect(Collectors.joining(", ", "", ", against the average"));
        }
        if (size() == 1) {
            return estimate.apply(new double[] {1 / spreads[0]}) + " for each unit"
                    + (form == Form.ROOT ? " of its square root" : "");
        }
        return Arrays.stream(knots).skip(1).mapToObj(knot -> estimate.apply(Vectors.of(size(),
                c -> at(c, knot) - at(c, knots[0]))) + " at " + Numbers.brief(knot))
                .collect(Collectors.joining(", ", "a curve: ", ", against " + Numbers.brief(knots[0])));
    }

    private double at(int column, double value) {
        return (raw(column, value) - centres[column]) / spreads[column];
    }

    private double raw(int column, double value) {
        if (covariate.isCategory()) {
            return value == column ? 1 : 0;
        }
        if (column == 0) {
            return form == Form.ROOT ? Math.sqrt(Math.max(0, value)) : value;
        }
        return bend(column - 1, value) - bend(knots.length - 2, value);
    }

    private double bend(int knot, double value) {
        double last = knots[knots.length - 1];
        double past = Math.max(0, value - knots[knot]);
        double beyond = Math.max(0, value - last);
        return (past * past * past - beyond * beyond * beyond) / (last - knots[knot]);
    }
}
