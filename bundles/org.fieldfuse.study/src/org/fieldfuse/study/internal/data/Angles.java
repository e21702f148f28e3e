package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.AngleUnit;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.solver.internal.screening.Directions;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Tells compass directions from other values, finds their unit, and makes a field of them. */
final class Angles {

    private static final Pattern NAME = Pattern.compile("(?i)(.*[^a-z]|wind|wave|current|flow|true|mean)?"
            + "(direction|dir|wdir|wd|mwd|heading|bearing|azimuth|aspect|course)"
            + "([^a-z]+(deg(rees?)?|true|t)\\W*|[^a-z]*|_\\d+m)"
            + "|.*_(from|to)_direction");
    private static final Pattern UNIT = Pattern.compile("(?i)degrees?[_ ]?t(rue)?");
    private static final int ROWS = 100_000;

    /** Values that are not called directions are searched for the jumps of one in so many readings. */
    private static final int SAMPLE = 1000;

    /** Values go round if they span this share of a circle. Rounding may take them beyond it by this share. */
    private static final double ROUND = 11.0 / 12;
    private static final double ROUNDING = 0.003;

    private Angles() {
    }

    /** Whether a column's name or unit says so, and its values can be degrees and cannot be radians. */
    static boolean areIn(DataFile file, String column, ReadOptions options) {
        if (!NAME.matcher(column).matches() && !UNIT.matcher(file.column(column).unit()).matches()) {
            return false;
        }
        double[] values = Table.read(List.of(file), new Query(List.of(column), 1, null, List.of(), ROWS), options,
                () -> { }).numbers()[0];
        return Arrays.stream(values).allMatch(value -> value >= -Space.FULL_CIRCLE / 2 && value <= Space.FULL_CIRCLE)
                && Arrays.stream(values).anyMatch(value -> Math.abs(value) > 2 * Math.PI * (1 + ROUNDING));
    }

    /** The unit of values that are known to be directions: the one in which they go round, if there is one. */
    static AngleUnit unitOf(double[] values) {
        boolean areSmall = Arrays.stream(values).allMatch(value -> Math.abs(value) <= 2 * Math.PI * (1 + ROUNDING));
        return circle(values).map(ValueScale::unit).orElse(areSmall ? AngleUnit.RADIANS : AngleUnit.DEGREES);
    }

    /** The scale of values that jump by nearly a whole circle between neighbours, as directions do. */
    static Optional<ValueScale> byJumps(Dataset data, Engine engine) {
        Dataset some = data.select(Sampling.scattered(data.readings().size(), SAMPLE));
        return circle(some.readings().values()).filter(scale -> directions(some.on(scale), engine).mendsJumps());
    }

    /** Directions get the whole turns that let them run on across north, or else become vectors. */
    static Dataset unwound(Dataset data, Engine engine) {
        ValueScale scale = data.scale();
        if (!scale.isAngle()) {
            return data;
        }
        Directions directions = directions(data, engine);
        return data.withValues(directions.values())
                .on(directions.isTorn() ? new ValueScale(ValueTransform.VECTOR, scale.limits(), scale.unit()) : scale);
    }

    /** Directions get the whole turns that bring each nearest to that of its neighbour in a sample. */
    static Dataset following(Readings sample, Dataset data) {
        if (!data.scale().isAngle() || data.readings().size() == 0) {
            return data;
        }
        double[] units = new Sample(data.space(), sample, null, sample.points()).roughUnits();
        PointTree tree = new PointTree(data.space().measure(sample.points(), units));
        Points places = data.space().measure(data.readings().points(), units);
        return data.withValues(Vectors.of(places.size(), i -> data.scale().nearest(data.readings().values()[i],
                sample.values()[tree.nearest(places.point(i), 1)[0]])));
    }

    /** That in which values span nearly one circle, from zero or about zero. */
    private static Optional<ValueScale> circle(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return AngleUnit.VALUES.stream().map(unit -> new ValueScale(ValueTransform.ANGLE, ValueLimits.NONE, unit))
                .filter(scale -> {
                    double start = range.getMin() < 0 ? -scale.turn() / 2 : 0;
                    double slack = ROUNDING * scale.turn();
                    return range.getMax() - range.getMin() > ROUND * scale.turn() && range.getMin() >= start - slack
                            && range.getMax() <= start + scale.turn() + slack;
                }).findFirst();
    }

    private static Directions directions(Dataset data, Engine engine) {
        return Directions.unwound(data.space().measure(data.readings().points(), data.sample(0).roughUnits()),
                data.readings().values(), data.scale().turn(), engine.workers());
    }
}

