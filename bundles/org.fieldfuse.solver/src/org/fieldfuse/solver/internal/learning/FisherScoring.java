package org.fieldfuse.solver.internal.learning;

import java.util.stream.IntStream;

import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem.Evaluation;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.util.Pair;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * Minimises a deviance f with Commons Math's Levenberg–Marquardt optimiser. Given the gradient g and curvature H = CCᵀ,
 * the residual (C⁻¹g, √(2f + c − ‖C⁻¹g‖²)) with Jacobian (Cᵀ, 0) has the squared length 2f + c and the Gauss–Newton
 * step −H⁻¹g. The optimiser then does Fisher scoring in a trust region, which needs a dozen evaluations, not hundreds.
 */
final class FisherScoring {
    /** A gain in deviance below this is far inside the statistical error of the parameters. */
    private static final double CONVERGED = 0.01;
    private static final double CONVERGED_PER_READING = 2e-4;
    private static final int MOST_EVALUATIONS = 30;
    /** No step changes a parameter by more than this in log space, so that none is lost on a flat tail. */
    private static final double LONGEST_STEP = 1.5;
    private static final double LEAST_DAMPING = 1e-3;

    private final Likelihood likelihood;
    private final CovarianceModel model;
    private final SearchSpace space;
    private Optimum best;
    private double offset;

    /** The best position found. */
    record Optimum(double[] position, double deviance) {
    }

    private FisherScoring(Likelihood likelihood, CovarianceModel model, SearchSpace space) {
        this.likelihood = likelihood;
        this.model = model;
        this.space = space;
    }

    static Optimum minimise(Likelihood likelihood, CovarianceModel model, SearchSpace space, double[] start) {
        FisherScoring search = new FisherScoring(likelihood, model, space);
        double enough = Math.max(CONVERGED, CONVERGED_PER_READING * likelihood.size());
        ConvergenceChecker<Evaluation> checker = (iteration, before, after) ->
                (before.getCost() - after.getCost()) * (before.getCost() + after.getCost()) < 2 * enough;
        LeastSquaresProblem problem = new LeastSquaresBuilder().start(start).target(new double[space.size() + 1])
                .model(search::residuals).parameterValidator(x -> new ArrayRealVector(space.clamp(x.toArray())))
                .checker(checker).maxEvaluations(MOST_EVALUATIONS).maxIterations(MOST_EVALUATIONS).build();
        try {
            new LevenbergMarquardtOptimizer().withParameterRelativeTolerance(1e-4).optimize(problem);
        } catch (MaxCountExceededException | ConvergenceException e) {
            // It ran out of steps on a flat ridge, or of precision. Either way the best point seen is the answer.
            return search.best;
        }
        return search.best;
    }

    private Pair<RealVector, RealMatrix> residuals(RealVector point) {
        double[] x = point.toArray();
        int size = x.length;
        double[] parameters = space.parameters(x);
        Likelihood.Value value = likelihood.at(model, parameters, true);
        double[] oddness = Vectors.of(size, i -> space.oddness(i, x));
        double deviance = value.deviance() + Vectors.dot(oddness, oddness);
        if (best == null) {
            offset = 1e3 * (likelihood.size() + 1) + 2 * (Math.abs(deviance) - deviance);
        }
        if (best == null || deviance < best.deviance()) {
            best = new Optimum(x, deviance);
        }
        double[] slopes = Vectors.of(size, i -> space.gather(i, parameters, slot -> value.gradient()[slot])
                + 2 * oddness[i] * space.vagueness(i));
        // A parameter that presses on its bound is taken out of the step.
        double[] moves = Vectors.of(size, i -> space.isBlocked(i, x, -slopes[i]) ? 0 : 1);
        RealVector gradient = new ArrayRealVector(Vectors.of(size, i -> moves[i] * slopes[i]));
        RealMatrix curvature = MatrixUtils.createRealMatrix(IntStream.range(0, size).mapToObj(i -> Vectors.of(size,
                j -> moves[i] * moves[j] * space.gather(i, parameters, p -> space.gather(j, parameters,
                q -> value.curvature()[p][q]))
                        + (i == j ? 2 * Math.pow(space.vagueness(i), 2) : 0))).toArray(double[][]::new));
        RealMatrix root = dampedRoot(curvature, gradient);
        RealVector whitened = gradient.copy();
        MatrixUtils.solveLowerTriangularSystem(root, whitened);
        double rest = Math.sqrt(Math.max(0, 2 * deviance + offset - whitened.dotProduct(whitened)));
        RealMatrix jacobian = MatrixUtils.createRealMatrix(size + 1, size);
        jacobian.setSubMatrix(root.transpose().getData(), 0, 0);
        return new Pair<>(whitened.append(rest), jacobian);
    }

    private static RealMatrix dampedRoot(RealMatrix curvature, RealVector gradient) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(gradient.getDimension());
        double damping = Math.max(LEAST_DAMPING, 1e-12 * curvature.getTrace());
        while (true) {
            CholeskyDecomposition factor = new CholeskyDecomposition(curvature.add(identity.scalarMultiply(damping)),
                    Double.POSITIVE_INFINITY, 0);
            if (!(factor.getSolver().solve(gradient).getLInfNorm() > LONGEST_STEP)) {
                return factor.getL();
            }
            damping *= 2;
        }
    }
}
