package org.fieldfuse.covariance.internal.families;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

import org.apache.commons.math3.special.Gamma;

/**
 * The Matérn profile of one smoothness ν, as a table, since a Bessel function for each entry of a matrix is far too
 * slow. The profile is a mixture of squared exponentials: k = E exp(−u / g), where u = ν r² / 2 and g has the gamma
 * distribution of shape ν. The trapezoidal rule in ln g gives that to rounding error. Between the table's nodes, which
 * the bits of u pick, cubics are good to about 1e-11.
 */
final class MaternTable implements Profile {
    private static final int MANTISSA_BITS = 52;
    private static final int STEP_BITS = 7;
    private static final int STEPS = 1 << STEP_BITS;
    private static final int REST_BITS = MANTISSA_BITS - STEP_BITS;
    /** The table spans these powers of two in u. */
    private static final int LOWEST = -72;
    private static final int HIGHEST = 10;
    private static final double LEAST = Math.scalb(1.0, LOWEST);
    private static final double MOST = Math.scalb(1.0, HIGHEST);
    private static final long FIRST_NODE = Double.doubleToRawLongBits(LEAST) >>> REST_BITS;
    private static final int NODES = (HIGHEST - LOWEST) * STEPS + 1;
    /** The rule takes three values of g to an octave, and exp(−u / g) is negligible beyond u / g = 2⁶. */
    private static final int PER_OCTAVE = 3;
    private static final int FADED = 6;
    /** Below this power of two in u / g, the exponential is a parabola to rounding error. */
    private static final int NEAR = -18;
    private static final int LARGEST_G = 7;
    /** By thirds of an octave of u / g from {@link #NEAR}, and then by the step within an octave of u. */
    private static final double[][] RATIOS = IntStream.range(NEAR * PER_OCTAVE, FADED * PER_OCTAVE)
            .mapToObj(third -> IntStream.range(0, STEPS).mapToDouble(step -> (1 + (double) step / STEPS)
                    * Math.pow(2, (double) third / PER_OCTAVE)).toArray()).toArray(double[][]::new);
    private static final double[][] FADES = Arrays.stream(RATIOS)
            .map(ratios -> Arrays.stream(ratios).map(ratio -> Math.exp(-ratio)).toArray()).toArray(double[][]::new);
    /** The ratios u / g of the nodes that begin an octave, by thirds of an octave from the least. */
    private static final double[] THIRDS = IntStream.range((LOWEST - LARGEST_G) * PER_OCTAVE, NEAR * PER_OCTAVE)
            .mapToDouble(third -> Math.pow(2, (double) third / PER_OCTAVE)).toArray();

    private final double half;
    /** For each node, the four coefficients of the cubic up to the next one. */
    private final double[] values;
    private volatile double[] bySmoothness;

    MaternTable(double smoothness) {
        half = smoothness / 2;
        values = tabulate(logG -> 1);
    }

    @Override
    public double at(double squared) {
        double u = half * squared;
        return u < LEAST ? 1 : u >= MOST ? 0 : cubic(values, u);
    }

    @Override
    public void apply(double variance, double[] squared, int from, int to) {
        for (int i = from; i < to; i++) {
            squared[i] = variance * at(squared[i]);
        }
    }

    @Override
    public double decay(double squared, double k) {
        double u = half * squared;
        return u < LEAST || u >= MOST ? 0 : decay(Double.doubleToRawLongBits(u));
    }

    /** A step of the table is 2 to the power of u's exponent, over the steps of an octave. */
    private double decay(long bits) {
        int at = place(bits);
        double t = rest(bits);
        double perOctave = Double.longBitsToDouble(2L * Double.MAX_EXPONENT - (bits >>> MANTISSA_BITS)
                << MANTISSA_BITS);
        return -2 * STEPS * half * (values[at + 1] + t * (2 * values[at + 2] + 3 * t * values[at + 3])) * perOctave;
    }

    /** Learning spends most of its time here, so all three are looked up in one pass. */
    @Override
    public void differentiate(double variance, double[] squared, double[] decay, double[] byShape, int from, int to) {
        double[] shapes = bySmoothness();
        double stretch = 1 / (4 * half);
        for (int i = from; i < to; i++) {
            double u = half * squared[i];
            if (u < LEAST || u >= MOST) {
                squared[i] = u < LEAST ? 1 : 0;
                decay[i] = 0;
                byShape[i] = 0;
            } else {
                double fall = decay(Double.doubleToRawLongBits(u));
                byShape[i] = variance * (cubic(shapes, u) - squared[i] * fall * stretch);
                squared[i] = cubic(values, u);
                decay[i] = fall;
            }
        }
    }

    /** Below ν = 1/2 the profile is vertical at zero. Above, the margin covers what lies between the places tried. */
    @Override
    public double slope() {
        return half < 0.25 ? Double.POSITIVE_INFINITY : 1.001 * IntStream.range(-30 * 16, 4 * 16)
                .mapToDouble(i -> Math.pow(2, i / 16.0)).map(r -> r * decay(r * r, 0)).max().orElseThrow();
    }

    /** Threads may both make it, and then make the same. */
    private double[] bySmoothness() {
        double[] table = bySmoothness;
        if (table == null) {
            double middle = Gamma.digamma(2 * half);
            table = tabulate(logG -> logG - middle);
            bySmoothness = table;
        }
        return table;
    }

    private static double cubic(double[] table, double u) {
        long bits = Double.doubleToRawLongBits(u);
        int at = place(bits);
        double t = rest(bits);
        return table[at] + t * (table[at + 1] + t * (table[at + 2] + t * table[at + 3]));
    }

    private static int place(long bits) {
        return 4 * (int) ((bits >>> REST_BITS) - FIRST_NODE);
    }

    private static double rest(long bits) {
        return (bits & (1L << REST_BITS) - 1) * (1.0 / (1L << REST_BITS));
    }

    /** The cubics of E factor(ln g) exp(−u / g). */
    private double[] tabulate(DoubleUnaryOperator factor) {
        double spacing = Math.log(2) / PER_OCTAVE;
        double logGamma = Gamma.logGamma(2 * half);
        // Weight j is that of g = 2^(LARGEST_G − j / 3), so u / g rises with j.
        double[] weights = IntStream.range(0, (LARGEST_G - LOWEST + FADED) * PER_OCTAVE)
                .mapToDouble(j -> (LARGEST_G * PER_OCTAVE - j) * spacing)
                .map(logG -> factor.applyAsDouble(logG) * spacing * Math.exp(2 * half * logG - Math.exp(
                        logG) - logGamma))
                .toArray();
        double[] heights = new double[NODES];
        double[] slopes = new double[NODES];
        for (int octave = LOWEST; octave <= HIGHEST; octave++) {
            fill(weights, octave, heights, slopes);
        }
        double[] table = new double[4 * (NODES - 1)];
        for (int node = 0; node + 1 < NODES; node++) {
            double rise = heights[node + 1] - heights[node];
            double start = slopes[node];
            double end = slopes[node + 1] / ((node + 1) % STEPS == 0 ? 2 : 1);
            table[4 * node] = heights[node];
            table[4 * node + 1] = start;
            table[4 * node + 2] = 3 * rise - 2 * start - end;
            table[4 * node + 3] = start + end - 2 * rise;
        }
        return table;
    }

    /** The nodes of one octave of u, with their slopes by the step. */
    private static void fill(double[] weights, int octave, double[] heights, double[] slopes) {
        int first = (NEAR - octave + LARGEST_G) * PER_OCTAVE;
        double[] moments = new double[3];
        for (int j = 0; j < first; j++) {
            double ratio = THIRDS[(octave - LOWEST) * PER_OCTAVE + j];
            moments[0] += weights[j];
            moments[1] += weights[j] * ratio;
            moments[2] += weights[j] * ratio * ratio;
        }
        double[] height = new double[STEPS];
        double[] fall = new double[STEPS];
        for (int i = Math.max(0, -first); i < FADES.length; i++) {
            addTerm(weights[first + i], FADES[i], RATIOS[i], height, fall);
        }
        for (int step = 0; step < (octave == HIGHEST ? 1 : STEPS); step++) {
            double mantissa = 1 + (double) step / STEPS;
            int node = (octave - LOWEST) * STEPS + step;
            heights[node] = height[step] + moments[0] - mantissa * (moments[1] - mantissa * moments[2] / 2);
            slopes[node] = -(fall[step] / mantissa + moments[1] - mantissa * moments[2]) / STEPS;
        }
    }

    private static void addTerm(double weight, double[] fades, double[] ratios, double[] height, double[] fall) {
        for (int step = 0; step < height.length; step++) {
            height[step] += weight * fades[step];
            fall[step] += weight * fades[step] * ratios[step];
        }
    }
}
