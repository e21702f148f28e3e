package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.screening.Directions;

/** Tells compass directions from other values, and makes a field of them. */
final class Angles {
    private static final Pattern NAME = Pattern.compile("(?i)(.*[^a-z]|wind|wave|current|flow|true|mean)?"
            + "(direction|dir|wdir|wd|mwd|heading|bearing|azimuth|aspect|course)"
            + "([^a-z]+(deg(rees?)?|true|t)\\W*|[^a-z]*|_\\d+m)"
            + "|.*_(from|to)_direction");
    private static final Pattern UNIT = Pattern.compile("(?i)degrees?[_ ]?t(rue)?");
    private static final int ROWS = 100_000;
    /** Values that are not called directions are searched for the jumps of one in so many readings. */
    private static final int SAMPLE = 1000;
    private static final double NEAR_NORTH = 30;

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
                && Arrays.stream(values).anyMatch(value -> Math.abs(value) > 2 * Math.PI);
    }

    /** Directions get the whole turns that let them run on across north. Other values stay as they are. */
    static Dataset unwound(Dataset data, Engine engine) {
        if (!data.quantity().scale().isAngle()) {
            return data;
        }
        Directions directions = directions(data, engine);
        if (directions.isTorn()) {
            engine.progress().warn("The directions in " + data.quantity().name()
                    + " point every way, as around a vortex or in a calm, and no smooth map of angles fits them. "
                    + "Parts of this one will be wrong. Map their sine and their cosine instead.");
        }
        return data.withValues(directions.values());
    }

    /** Whether values jump by nearly 360 between neighbours, as directions do. */
    static boolean jump(Dataset data, Engine engine) {
        Dataset some = data.select(Sampling.scattered(data.readings().size(), SAMPLE));
        DoubleSummaryStatistics range = Arrays.stream(some.readings().values()).summaryStatistics();
        double width = range.getMax() - range.getMin();
        boolean spansCircle = width > Space.FULL_CIRCLE - NEAR_NORTH && (range.getMin() >= 0
                && range.getMax() <= Space.FULL_CIRCLE
                || range.getMin() >= -Space.FULL_CIRCLE / 2 && range.getMax() <= Space.FULL_CIRCLE / 2);
        return spansCircle && directions(some, engine).mendsJumps();
    }

    private static Directions directions(Dataset data, Engine engine) {
        return Directions.unwound(data.space().measure(data.readings().points(), data.sample(0).roughUnits()),
                data.readings().values(), engine.workers());
    }
}
