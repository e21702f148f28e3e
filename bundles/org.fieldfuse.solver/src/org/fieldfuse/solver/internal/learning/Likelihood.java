package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;

/**
 * A product of Gaussian terms, as a function of a parameter vector: the slots of a covariance, then the noise variance.
 */
public class Likelihood {
    private final Engine engine;
    private final Space space;
    private final List<? extends GaussianTerm> terms;

    /**
     * The deviance −2 ln p(y) at a parameter vector.
     *
     * @param misfit its part yᵀΞ⁻¹y, which is near the number of readings if the variances are of the right size
     * @param curvature twice the average information, which approximates the Hessian and is never indefinite
     */
    public record Value(double deviance, double misfit, double[] gradient, double[][] curvature) {
        public Value plus(Value other) {
            return new Value(deviance + other.deviance, misfit + other.misfit, Vectors.plus(gradient, other.gradient),
                    IntStream.range(0, gradient.length).mapToObj(p -> Vectors.plus(curvature[p], other.curvature[p]))
                            .toArray(double[][]::new));
        }
    }

    Likelihood(Engine engine, Space space, List<? extends GaussianTerm> terms) {
        this.engine = engine;
        this.space = space;
        this.terms = terms;
    }

    /** The paper's objective: the product over support sets of the PITC likelihood of all residuals. */
    public static Likelihood pitc(Engine engine, Space space, Readings residuals, int[] block, List<Points> supports) {
        return new Likelihood(engine, space, supports.stream().map(s -> new PitcTerm(residuals, block, s)).toList());
    }

    /** How many readings the terms hold, each counted as often as it appears. */
    public int size() {
        return terms.stream().mapToInt(term -> term.residuals().size()).sum();
    }

    /** The value, with empty derivatives unless they are asked for. */
    public Value at(CovarianceModel model, double[] parameters, boolean differentiate) {
        int slots = parameters.length - 1;
        GaussianProcess gp = new GaussianProcess(engine, space, model.kernel(parameters), parameters[slots],
                Trend.constant(0));
        return engine.workers().map(terms.size(), t -> at(terms.get(t), gp, slots, differentiate)).stream()
                .reduce(Value::plus).orElseThrow();
    }

    private static Value at(GaussianTerm term, GaussianProcess gp, int slots, boolean differentiate) {
        GaussianTerm.Shape shape = term.shape(gp, slots);
        double[] y = term.residuals().values();
        Cholesky factor = Cholesky.of(shape.covariance(), gp.signalVariance(term.residuals().points()), 0);
        double[] alpha = factor.solve(y);
        double misfit = Vectors.dot(y, alpha);
        double deviance = factor.logDeterminant() + misfit + y.length * Math.log(2 * Math.PI);
        if (!differentiate) {
            return new Value(deviance, misfit, new double[0], new double[0][]);
        }
        // With α = Ξ⁻¹y and u_p = ∂Ξ_p α: the gradient is tr(Ξ⁻¹ ∂Ξ_p) − αᵀu_p, and the curvature is u_pᵀ Ξ⁻¹ u_q.
        Matrix inverse = factor.inverse();
        int n = y.length;
        double[][] traceParts = new double[slots][n];
        double[][] u = new double[slots + 1][n];
        double[][] columns = new double[slots][n];
        double[] weights = new double[n];
        for (int j = 0; j < n; j++) {
            shape.derivatives(j, columns);
            System.arraycopy(inverse.data(), j * n + j, weights, j, n - j);
            for (int p = 0; p < slots; p++) {
                traceParts[p][j] += columns[p][j] * weights[j] / 2;
                u[p][j] += Vectors.dot(columns[p], j, alpha, j, n - j);
                addBelow(j, columns[p], weights, alpha[j], traceParts[p], u[p]);
            }
        }
        double[] traces = Vectors.of(slots + 1,
                p -> p < slots ? 2 * Arrays.stream(traceParts[p]).sum() : Arrays.stream(inverse.diagonal()).sum());
        u[slots] = alpha;
        Matrix products = Matrix.ofColumns(gp.engine().backend(), n, slots + 1,
                (p, column) -> System.arraycopy(u[p], 0, column, 0, n));
        return new Value(deviance, misfit, Vectors.minus(traces, products.transposeTimes(alpha)),
                factor.whiten(products).gram().toColumns());
    }

    /** The entries of a column below the diagonal. Summing by rows, and not along the column, lets it vectorise. */
    private static void addBelow(int j, double[] column, double[] inverse, double alpha, double[] trace, double[] u) {
        for (int i = j + 1; i < column.length; i++) {
            trace[i] += column[i] * inverse[i];
            u[i] += column[i] * alpha;
        }
    }
}
