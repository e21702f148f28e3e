package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Backend;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.summary.BlockSummary;

/**
 * What a team's summaries alone say is wrong with its mean, and how much too high each agent reads: generalised least
 * squares over their columns, with the areas taken as independent. Neither is changed on weak
 * evidence. The columns with keys from 0 up are indicators, which add up to a level, and the others are terms.
 *
 * @param terms by their keys from -1 down
 * @param offsets by agent, against the median of those that it shares areas with
 */
public record MeanCorrection(double level, double[] terms, Map<Integer, Double> offsets) {

    /** Stands for the readings themselves, in place of the key of a column. */
    public static final int READINGS = Integer.MIN_VALUE;

    /** The products of one area's columns under the whole covariance. */
    private record Area(List<Integer> keys, double[][] products, long readings) {

        static Area of(BlockSummary sum) {
            return new Area(IntStream.concat(IntStream.of(READINGS), Arrays.stream(sum.columns().keys())).boxed()
                    .toList(), sum.columns().unexplained(sum.summary()), sum.lossStatistics().readings());
        }

        /** The weights of its columns in a combination. */
        double[] of(IntToDoubleFunction weight) {
            return keys.stream().mapToDouble(weight::applyAsDouble).toArray();
        }

        /** The product of each column with a combination. */
        double[] with(double[] combination) {
            return Vectors.of(keys.size(), c -> Vectors.dot(products[c], combination));
        }
    }

    /** Fits the mean of one column. */
    public static final class Fitter {

        private final Backend backend;
        private final List<Area> areas;
        private final int terms;
        private final double variance;

        /**
         * Prepares the fits.
         *
         * @param sums one for each area
         * @param variance the prior one of each coefficient
         */
        public Fitter(Backend backend, List<BlockSummary> sums, int terms, double variance) {
            this.backend = backend;
            this.terms = terms;
            this.variance = variance;
            areas = sums.stream().map(Area::of).toList();
        }

        public MeanCorrection fit(int response, boolean fitsMean, boolean fitsOffsets) {
            Map<Integer, Double> offsets = fitsOffsets ? offsets(response) : Map.of();
            double[] fitted = fitsMean ? mean(key -> key == response ? 1 : -offsets.getOrDefault(key, 0.0))
                    : new double[terms + 1];
            return new MeanCorrection(fitted[0], Arrays.copyOfRange(fitted, 1, fitted.length), offsets);
        }

        /** The level, and then the terms. */
        private double[] mean(IntToDoubleFunction response) {
            double[][] normal = new double[terms + 1][terms + 1];
            double[] pull = new double[terms + 1];
            for (Area area : areas) {
                List<double[]> columns = IntStream.rangeClosed(0, terms)
                        .mapToObj(c -> area.of(key -> Math.min(0, key) == -c ? 1 : 0)).toList();
                for (int a = 0; a <= terms; a++) {
                    double[] products = area.with(columns.get(a));
                    pull[a] += Vectors.dot(products, area.of(response));
                    Vectors.addMultiple(normal[a], 1, Vectors.of(terms + 1, b -> Vectors.dot(products,
                            columns.get(b))));
                }
            }
            Cholesky factor = withPrior(normal);
            double[] fitted = factor.solve(pull);
            return Vectors.dot(pull, fitted) - factor.logDeterminant() - pull.length * Math.log(variance)
                    > AgentOffsets.EVIDENCE ? fitted : new double[terms + 1];
        }

        /** Each area has a level of its own, so that only what agents differ by on the same ground counts. */
        private Map<Integer, Double> offsets(int response) {
            int[] agents = areas.stream().flatMap(area -> area.keys.stream()).filter(key -> key >= 0)
                    .mapToInt(key -> key).distinct().sorted().toArray();
            IntUnaryOperator place = key -> key == response ? 0 : key < 0 ? -key
                    : 1 + terms + Arrays.binarySearch(agents, key);
            double[][] sum = new double[1 + terms + agents.length][1 + terms + agents.length];
            int[] group = IntStream.range(0, agents.length).toArray();
            for (Area area : areas) {
                double[] ones = area.of(key -> key >= 0 ? 1 : 0);
                double[] level = area.with(ones);
                double size = Math.max(Double.MIN_NORMAL, Vectors.dot(ones, level));
                int[] at = area.keys.stream().mapToInt(place::applyAsInt).toArray();
                for (int a = 0; a < at.length; a++) {
                    for (int b = 0; b < at.length; b++) {
                        sum[at[a]][at[b]] += area.products[a][b] - level[a] * level[b] / size;
                    }
                }
                int[] met = Arrays.stream(at).filter(c -> c > terms).map(c -> group[c - 1 - terms]).sorted().toArray();
                Arrays.setAll(group, a -> Arrays.binarySearch(met, group[a]) >= 0 ? met[0] : group[a]);
            }
            return Arrays.stream(group).distinct().count() == agents.length ? Map.of() : likeliest(sum)
                    .map(levels -> AgentOffsets.centred(levels, group)).map(levels -> IntStream.range(0, agents.length)
                            .boxed().collect(Collectors.toMap(a -> agents[a], a -> levels[a]))).orElse(Map.of());
        }

        /**
         * From the products of the response, the terms and the agents. A field that is rougher than the prior weakens
         * all.
         */
        private Optional<double[]> likeliest(double[][] sum) {
            double misfit = Math.max(1, sum[0][0] / areas.stream().mapToLong(Area::readings).sum());
            double[][] scaled = Arrays.stream(sum).map(row -> Vectors.of(row.length, c -> row[c] / misfit))
                    .toArray(double[][]::new);
            Cholesky known = withPrior(Arrays.stream(scaled, 1, 1 + terms).map(row -> Arrays.copyOfRange(row, 1,
                    1 + terms)).toArray(double[][]::new));
            List<double[]> explained = Arrays.stream(scaled).map(row -> known.whiten(Arrays.copyOfRange(row, 1,
                    1 + terms))).toList();
            int first = 1 + terms;
            IntFunction<double[]> left = a -> Vectors.of(sum.length - first, b -> scaled[a][first + b]
                    - Vectors.dot(explained.get(a), explained.get(first + b)));
            return AgentOffsets.likeliest(Matrix.ofColumns(backend, sum.length - first, IntStream.range(first,
                    sum.length).mapToObj(left).toArray(double[][]::new)), left.apply(0), variance);
        }

        private Cholesky withPrior(double[][] normal) {
            return Cholesky.of(Matrix.ofColumns(backend, normal.length, normal).plusDiagonal(i -> 1 / variance),
                    1 / variance, 0);
        }
    }

    /** How much of a column is to be taken off the readings. */
    public double coefficient(int key) {
        if (key >= 0) {
            return level + offsets.getOrDefault(key, 0.0);
        }
        return -key <= terms.length ? terms[-1 - key] : 0;
    }

    /** What it adds to the mean at so many points, given the columns of the terms there. */
    public double[] at(double[][] columns, int size) {
        double[] added = Vectors.of(size, i -> level);
        IntStream.range(0, terms.length).forEach(c -> Vectors.addMultiple(added, terms[c], columns[c]));
        return added;
    }
}
