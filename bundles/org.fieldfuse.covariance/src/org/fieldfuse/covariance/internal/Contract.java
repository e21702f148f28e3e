package org.fieldfuse.covariance.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.fieldfuse.covariance.RadialCovariance;

/** The tests behind {@link CovarianceCheck}, on one family with one set of parameter values. */
public final class Contract {
    private static final int POINTS = 60;
    private static final int ROUNDS = 4;
    private static final int MOST_INPUTS = 3;
    private static final double ROUNDING = 1e-9;
    private static final double DIFFERENCES = 1e-4;

    private final CovarianceModel model;
    private final KernelFactor factor;
    private final double[][] points;
    private final double[][] matrix = new double[POINTS][POINTS];

    private Contract(CovarianceModel model, double[] values, double[][] points) {
        this.model = model;
        this.factor = model.kernel(values).firstFactor();
        this.points = points;
    }

    /** What failed and where: each kind of failure once. Empty if all passed. */
    public static List<String> check(Families families, String id) {
        Map<String, String> failures = new LinkedHashMap<>();
        List<String> refusals = new ArrayList<>();
        Random random = new Random(1);
        for (int inputs = 1; inputs <= MOST_INPUTS; inputs++) {
            CovarianceModel model = new CovarianceModel(CovarianceSpec.parse(id), families, Layout.plain(inputs));
            for (int round = 0; round < ROUNDS; round++) {
                double[] values = CovarianceSampler.values(model, round, random);
                String with = " With " + model.spec(values).brief() + " on " + Numbers.count(inputs, "input") + ".";
                Contract contract;
                try {
                    contract = new Contract(model, values, CovarianceSampler.points(inputs, POINTS, random));
                } catch (InputException e) {
                    // A family may be meant for some numbers of inputs only.
                    refusals.add("Creation: " + e.getMessage() + with);
                    continue;
                }
                contract.run((test, fault) -> failures.putIfAbsent(test, test + ": " + fault + with));
            }
        }
        return refusals.size() == MOST_INPUTS * ROUNDS ? refusals.subList(0, 1) : List.copyOf(failures.values());
    }

    private void run(BiConsumer<String, String> report) {
        try {
            for (int i = 0; i < POINTS; i++) {
                for (int j = 0; j < POINTS; j++) {
                    matrix[i][j] = factor.value(point(i), point(j));
                }
            }
            Optional<String> asymmetry = firstDifference(matrix, (i, j) -> matrix[j][i], ROUNDING, "the reverse");
            asymmetry.ifPresent(fault -> report.accept("Symmetry", fault));
            if (asymmetry.isEmpty()) {
                definiteness().ifPresent(fault -> report.accept("Positive semi-definiteness", fault));
            }
            fastPath().ifPresent(fault -> report.accept("Fast path", fault));
            gradients().ifPresent(fault -> report.accept("Gradient", fault));
            slope().ifPresent(fault -> report.accept("Slope", fault));
        } catch (InputException e) {
            report.accept("Finiteness", e.getMessage());
        }
    }

    private Optional<String> definiteness() {
        RealMatrix symmetric = MatrixUtils.createRealMatrix(matrix);
        double norm = Math.max(Double.MIN_NORMAL, symmetric.getFrobeniusNorm());
        // The eigenvalues of A + I are its singular values, whose iteration converges where the eigenvalues' may not.
        double least = Arrays.stream(new SingularValueDecomposition(symmetric.scalarMultiply(1 / norm)
                .add(MatrixUtils.createRealIdentityMatrix(POINTS))).getSingularValues()).min().orElseThrow() - 1;
        return least >= -ROUNDING ? Optional.empty() : Optional.of("the matrix of " + POINTS
                + " points has the negative eigenvalue " + Numbers.brief(least * norm) + ".");
    }

    private Optional<String> fastPath() {
        double[][] bulk = new double[POINTS][POINTS];
        for (int i = 0; i < POINTS; i++) {
            factor.values(point(i), points, POINTS / 2, POINTS, bulk[i]);
            factor.values(point(i), points, 0, POINTS / 2, bulk[i]);
        }
        return firstDifference(bulk, (i, j) -> matrix[i][j], ROUNDING, "value()");
    }

    private Optional<String> gradients() {
        int count = factor.slots().length;
        double[][][] own = new double[POINTS][count][POINTS];
        double[][][] numeric = new double[POINTS][count][POINTS];
        Derivatives analytic = factor.differentiate();
        Derivatives differences = factor.differences();
        for (int i = 0; i < POINTS; i++) {
            analytic.at(point(i), points, 0, POINTS, own[i]);
            differences.at(point(i), points, 0, POINTS, numeric[i]);
        }
        return IntStream.range(0, count).boxed().flatMap(p -> firstDifference(
                Arrays.stream(own).map(columns -> columns[p]).toArray(double[][]::new), (i, j) -> numeric[i][p][j],
                DIFFERENCES, "finite differences").map(fault -> "by " + model.slots().get(factor.slots()[p]).label()
                        + ", " + fault).stream()).findFirst();
    }

    /** Walks along the first coordinate, where no step may fall faster than the stated slope allows. */
    private Optional<String> slope() {
        if (!(factor.covariance() instanceof RadialCovariance radial)) {
            return Optional.empty();
        }
        double step = 0.01;
        DoubleUnaryOperator k = r -> {
            double[] moved = new double[points.length];
            moved[0] = r * radial.scale(0);
            return factor.value(new double[points.length], moved) / radial.variance();
        };
        return IntStream.range(0, 1000).mapToDouble(i -> i * step).filter(r -> {
            double fall = (k.applyAsDouble(r) - k.applyAsDouble(r + step)) / step;
            return !(fall >= -ROUNDING && fall <= radial.slope() + ROUNDING);
        }).mapToObj(r -> "at r = " + Numbers.brief(r) + " it rises, or falls faster than slope() says.").findFirst();
    }

    private Optional<String> firstDifference(double[][] found, ToDoubleBiFunction<Integer, Integer> expected,
            double tolerance, String source) {
        double size = Stream.of(matrix, found).flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).map(Math::abs)
                .filter(Double::isFinite).max().orElse(0);
        for (int i = 0; i < POINTS; i++) {
            for (int j = 0; j < POINTS; j++) {
                double wanted = expected.applyAsDouble(i, j);
                if (!(Math.abs(found[i][j] - wanted) <= tolerance * size)) {
                    return Optional.of("between " + show(i) + " and " + show(j) + " it gives "
                            + Numbers.brief(found[i][j])
                            + ", against " + Numbers.brief(wanted) + " from " + source + ".");
                }
            }
        }
        return Optional.empty();
    }

    private double[] point(int index) {
        return Arrays.stream(points).mapToDouble(axis -> axis[index]).toArray();
    }

    private String show(int index) {
        return Arrays.stream(point(index)).mapToObj(Numbers::brief).collect(Collectors.joining(", ", "(", ")"));
    }
}
