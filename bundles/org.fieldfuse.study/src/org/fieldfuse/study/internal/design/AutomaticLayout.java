package org.fieldfuse.study.internal.design;

import java.util.Arrays;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.settings.AreaRule;

/** Chooses areas and support sets from where the readings lie and how far the covariance reaches. */
public final class AutomaticLayout {
    /** Up to this many readings form one area and one block, which gives the exact answer. */
    public static final int SMALL = Rules.BLOCK_LIMIT;
    private static final int READINGS_PER_AREA = 600;
    /** A grid is used if no cell gets more than this many times its share of the readings. */
    private static final int MOST_CROWDING = 2;
    /** An area hears from as many others as this many operations allow, between the two limits. */
    private static final double TRANSFER_WORK = 6e7;
    private static final int FEWEST_SOURCES = 26;
    private static final int MOST_SOURCES = 80;

    private AutomaticLayout() {
    }

    /**
     * A grid where readings lie evenly, and balanced areas where they lie in tracks or clusters.
     *
     * @param readings how many of all will be read
     */
    public static AreaRule areas(GaussianProcess gp, Dataset data, Census census, long readings) {
        Box domain = data.domain();
        int wanted = readings <= SMALL ? 1 : (int) Math.min(Limits.AREAS / 2, readings / READINGS_PER_AREA);
        int[] counts = counts(domain, gp.reach(domain), data.readings().points(), wanted);
        boolean isEven = wanted == 1 || (double) census.fullest(Partition.grid(domain, counts)) / census.readings()
                <= (double) MOST_CROWDING / wanted;
        return isEven ? new AreaRule.Grid(Tuple.of(counts)) : new AreaRule.Balanced(wanted);
    }

    /** Cells as near to cubes, in multiples of the reach, as whole numbers and the readings' own lattice allow. */
    private static int[] counts(Box domain, double[] reach, Points places, int wanted) {
        int[] counts = new int[domain.dimension()];
        Arrays.fill(counts, 1);
        long[] levels = Arrays.stream(places.axes()).mapToLong(axis -> Arrays.stream(axis).distinct().limit(wanted)
                .count()).toArray();
        for (double cells = 1; true; ) {
            double[] widths = Vectors.of(counts.length,
                    d -> counts[d] >= levels[d] ? 0 : (float) (domain.width(d) / reach[d] / (counts[d] + 0.5)));
            int widest = Vectors.argMax(widths);
            double more = cells / counts[widest] * (counts[widest] + 1);
            if (widths[widest] == 0 || more * cells > (double) wanted * wanted) {
                return counts;
            }
            counts[widest]++;
            cells = more;
        }
    }

    /** How many other areas the automatic tolerance leaves an area with support sets of this size. */
    static int sources(int supportSize) {
        return (int) Math.max(FEWEST_SOURCES, Math.min(MOST_SOURCES, TRANSFER_WORK / Math.pow(supportSize, 3)));
    }
}
