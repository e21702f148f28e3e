package org.fieldfuse.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The tests behind {@link CovarianceCheck}, on one family with one set of parameter values. */
final class CovarianceContract {
    private static final int POINTS = 60;
    private static final int ROUNDS = 4;
    private static final int MOST_INPUTS = 3;
    private static final double ROUNDING = 1e-9;
    private static final double DIFFERENCES = 1e-4;

    private final CovarianceFamily family;
    private final SampledValues values;
    private final Covariance covariance;
    /** By coordinate, then point. */
    private final double[][] points;
    private final double[][] matrix = new double[POINTS][POINTS];

    private CovarianceContract(CovarianceFamily family, SampledValues values, Random random) {
        this.family = family;
        this.values = values;
        covariance = Objects.requireNonNull(family.create(values), "create returned null");
        // Some points lie close together and some far apart, and the last repeats the first.
        points = new double[values.coordinates()][POINTS];
        for (double[] axis : points) {
            Arrays.setAll(axis, i -> (i % 3 == 0 ? 0.3 : i % 3 == 1 ? 1 : 4) * random.nextGaussian());
            axis[POINTS - 1] = axis[0];
        }
    }

    /** What failed and where: each kind of failure once. Empty if all passed. */
    static List<String> check(CovarianceFamily family) {
        Map<String, String> failures = new LinkedHashMap<>();
        List<String> refusals = new ArrayList<>();
        Random random = new Random(1);
        for (int inputs = 1; inputs <= MOST_INPUTS; inputs++) {
            for (int round = 0; round < ROUNDS; round++) {
                SampledValues values = SampledValues.of(family, inputs, round, random);
                String with = " With " + family.id() + "(" + values.describe() + ") on " + inputs
                        + (inputs == 1 ? " input." : " inputs.");
                try {
                    new CovarianceContract(family, values, random)
                            .run((test, fault) -> failures.putIfAbsent(test, test + ": " + fault + with));
                } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
                    // A family may be meant for some numbers of inputs only.
                    refusals.add("Creation: it " + (e instanceof IllegalArgumentException
                            ? "cannot be used: " + e.getMessage() : "threw " + e + ".") + with);
                }
            }
        }
        return refusals.size() == MOST_INPUTS * ROUNDS ? refusals.subList(0, 1) : List.copyOf(failures.values());
    }

    private void run(BiConsumer<String, String> report) {
        try {
            for (int i = 0; i < POINTS; i++) {
                for (int j = 0; j < POINTS; j++) {
                    matrix[i][j] = covariance.value(point(i), point(j));
                    if (!Double.isFinite(matrix[i][j])) {
                        report.accept("Finiteness", "it returned " + matrix[i][j] + " " + between(i, j) + ".");
                        return;
                    }
                }
            }
            Optional<String> asymmetry = firstDifference(matrix, (i, j) -> matrix[j][i], ROUNDING, "the reverse");
            asymmetry.ifPresent(fault -> report.accept("Symmetry", fault));
            if (asymmetry.isEmpty()) {
                definiteness().ifPresent(fault -> report.accept("Positive semi-definiteness", fault));
            }
            fastPath().ifPresent(fault -> report.accept("Fast path", fault));
            gradients().ifPresent(fault -> report.accept("Gradient", fault));
            slope().or(this::constant).ifPresent(fault -> report.accept("Slope", fault));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            report.accept("Finiteness", "it threw " + e + ".");
        }
    }

    private Optional<String> definiteness() {
        RealMatrix symmetric = MatrixUtils.createRealMatrix(matrix);
        double norm = Math.max(Double.MIN_NORMAL, symmetric.getFrobeniusNorm());
        // The eigenvalues of A + I are its singular values, whose iteration converges where the eigenvalues' may not.
        double least = Arrays.stream(new SingularValueDecomposition(symmetric.scalarMultiply(1 / norm)
                .add(MatrixUtils.createRealIdentityMatrix(POINTS))).getSingularValues()).min().orElseThrow() - 1;
        return least >= -ROUNDING ? Optional.empty() : Optional.of("the matrix of " + POINTS
                + " points has the negative eigenvalue " + SampledValues.brief(least * norm) + ".");
    }

    private Optional<String> fastPath() {
        double[][] bulk = new double[POINTS][POINTS];
        for (int i = 0; i < POINTS; i++) {
            covariance.values(point(i), points, POINTS / 2, POINTS, bulk[i]);
            covariance.values(point(i), points, 0, POINTS / 2, bulk[i]);
        }
        return firstDifference(bulk, (i, j) -> matrix[i][j], ROUNDING, "value()");
    }

    private Optional<String> gradients() {
        if (!(covariance instanceof DifferentiableCovariance differentiable)) {
            return Optional.empty();
        }
        int count = values.numbers().length;
        double[][][] own = new double[POINTS][count][POINTS];
        for (int i = 0; i < POINTS; i++) {
            differentiable.gradients(point(i), points, 0, POINTS, own[i]);
        }
        return IntStream.range(0, count).boxed().flatMap(p -> {
            SampledValues up = values.stepped(p, 1);
            SampledValues down = values.stepped(p, -1);
            Covariance above = family.create(up);
            Covariance below = family.create(down);
            return firstDifference(Arrays.stream(own).map(columns -> columns[p]).toArray(double[][]::new),
                    (i, j) -> (above.value(point(i), point(j)) - below.value(point(i), point(j)))
                            / (up.numbers()[p] - down.numbers()[p]), DIFFERENCES, "finite differences")
                    .map(fault -> "by " + family.id() + "'s " + values.parameters().get(p).name() + ", " + fault)
                    .stream();
        }).findFirst();
    }

    /** Walks along the first coordinate, where no step may fall faster than the stated slope allows. */
    private Optional<String> slope() {
        if (!(covariance instanceof RadialCovariance radial)) {
            return Optional.empty();
        }
        double step = 0.01;
        DoubleUnaryOperator k = r -> {
            double[] moved = new double[points.length];
            moved[0] = r * radial.scale(0);
            return radial.value(new double[points.length], moved) / radial.variance();
        };
        return IntStream.range(0, 1000).mapToDouble(i -> i * step).filter(r -> {
            double fall = (k.applyAsDouble(r) - k.applyAsDouble(r + step)) / step;
            return !(fall >= -ROUNDING && fall <= radial.slope() + ROUNDING);
        }).mapToObj(r -> "at r = " + SampledValues.brief(r) + " it rises, or falls faster than slope() says.")
                .findFirst();
    }

    /** From every pair of points, one takes a short step towards a third. */
    private Optional<String> constant() {
        if (!(covariance instanceof LipschitzCovariance stated)) {
            return Optional.empty();
        }
        for (int i = 0; i < POINTS; i++) {
            if (!(matrix[i][i] <= stated.variance() * (1 + ROUNDING))) {
                return Optional.of(between(i, i) + " it is larger than variance() says.");
            }
            for (int j = 0; j < POINTS; j++) {
                double[] moved = point(j);
                double[] third = point((i + j + 1) % POINTS);
                double squared = 0;
                for (int c = 0; c < moved.length; c++) {
                    double step = (third[c] - moved[c]) / POINTS;
                    moved[c] += step;
                    squared += Math.pow(step / stated.scale(c), 2);
                }
                if (squared > 0 && !(Math.abs(stated.value(point(i), moved) - matrix[i][j])
                        <= stated.constant() * Math.sqrt(squared) + ROUNDING * stated.variance())) {
                    return Optional.of(between(i, j) + " it changes faster than constant() says.");
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> firstDifference(double[][] found, ToDoubleBiFunction<Integer, Integer> expected,
            double tolerance, String source) {
        double size = Stream.of(matrix, found).flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).map(Math::abs)
                .filter(Double::isFinite).max().orElse(0);
        for (int i = 0; i < POINTS; i++) {
            for (int j = 0; j < POINTS; j++) {
                double wanted = expected.applyAsDouble(i, j);
                if (!(Math.abs(found[i][j] - wanted) <= tolerance * size)) {
                    return Optional.of(between(i, j) + " it gives " + SampledValues.brief(found[i][j]) + ", against "
                            + SampledValues.brief(wanted) + " from " + source + ".");
                }
            }
        }
        return Optional.empty();
    }

    private double[] point(int index) {
        return Arrays.stream(points).mapToDouble(axis -> axis[index]).toArray();
    }

    private String between(int i, int j) {
        return IntStream.of(i, j).mapToObj(index -> Arrays.stream(point(index)).mapToObj(SampledValues::brief)
                .collect(Collectors.joining(", ", "(", ")"))).collect(Collectors.joining(" and ", "between ", ""));
    }
}
