package org.fieldfuse.solver.internal.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointTest extends SolverCase {
    private static Survey nearest(Survey survey) {
        return new Survey(survey.gp(), survey.partition(), survey.supports(), survey.commonSupport(),
                survey.itinerary(),
                survey.rules(), new Tolerance(0.9, false), true, 1);
    }

    /**
     * The model behind a joint transfer, written out: a source's readings reach everything through their own support
     * set, and the target's own readings and places through its set. The sets themselves have their true covariances.
     */
    private Prediction dense(Survey survey, int target, Points places, boolean ownData) {
        GaussianProcess gp = survey.gp();
        Readings all = survey.itinerary().readings();
        int[] area = survey.itinerary().area();
        int size = all.size();
        Points points = all.points().plus(places);
        List<Points> sets = survey.supports();
        IntUnaryOperator home = i -> i < size ? area[i] : target;
        List<Matrix> weights = sets.stream().map(set -> new SupportSet(gp, set))
                .map(set -> set.factor().solveTransposed(set.project(points))).toList();
        Matrix exact = gp.covariance(points);
        Matrix[][] between = new Matrix[sets.size()][sets.size()];
        for (int a = 0; a < sets.size(); a++) {
            for (int b = 0; b < sets.size(); b++) {
                between[a][b] = weights.get(a).transposeTimes(gp.covariance(sets.get(a), sets.get(b))
                        .times(weights.get(b)));
            }
        }
        ToDoubleBiFunction<Integer, Integer> model = (i, j) -> home.applyAsInt(i) == home.applyAsInt(j)
                && (ownData || i < size == j < size) ? exact.get(i, j)
                : between[home.applyAsInt(i)][home.applyAsInt(j)].get(i, j);
        Cholesky factor = Cholesky.of(Matrix.ofColumns(engine.backend(), size, size, (j, column) -> Arrays
                .setAll(column, i -> model.applyAsDouble(i, j) + (i == j ? gp.noise() : 0))), 1, 0);
        Matrix v = factor.whiten(Matrix.ofColumns(engine.backend(), size, places.size(),
                (j, column) -> Arrays.setAll(column, i -> model.applyAsDouble(i, size + j))));
        return gp.posterior(places, v.transposeTimes(factor.whiten(gp.trend().residuals(all))), v.columnSquares());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void itEqualsADenseComputation(int seed) {
        Random random = new Random(seed);
        String family = List.of("matern12", "matern32", "matern52", "squared-exponential").get(seed % 4);
        GaussianProcess gp = prior(family + "(variance=2,scale=" + (1 + 2 * random.nextDouble()) + ")", 2,
                0.02 + random.nextDouble() / 4, 3);
        Partition partition = Partition.grid(box(12, 8), 2 + random.nextInt(2), 2);
        Survey survey = survey(gp, partition, draw(gp, scatter(box(12, 8), 10 + random.nextInt(120), random), random),
                6 + random.nextInt(14));
        int target = random.nextInt(partition.size());
        Points places = scatter(partition.area(target), 12, random);
        assertClose(dense(survey, target, places, false), predict("joint", survey, places), 1e-6);
        assertClose(dense(survey, target, places, true), predict("joint-plus", survey, places), 1e-6);
    }

    @Test
    void withOneSourceItIsThePapersTransfer() {
        Random random = new Random(1);
        GaussianProcess gp = prior("matern32(variance=1,scale=3)", 2, 0.05, 0);
        Survey survey = survey(gp, Partition.grid(box(20, 10), 2, 1), draw(gp, scatter(box(20, 10), 200, random),
                random),
                40);
        Points places = scatter(box(20, 10), 50, random);
        assertClose(predict("ass", survey, places), predict("joint", survey, places), 1e-8);
        assertClose(predict("ass-plus", survey, places), predict("joint-plus", survey, places), 1e-8);
    }

    /** Its sources hold more pseudo-readings than are kept, and the nearest lie beyond the tolerance's reach. */
    @Test
    void inAWideGapItComesFarNearerToTheExactMapThanTransfersApart() {
        Random random = new Random(2);
        GaussianProcess gp = prior("matern12(variance=4,scale=15)", 2, 0.05, 0);
        Box gap = new Box(new double[] {10, 10}, new double[] {40, 40});
        Points all = scatter(box(50, 50), 900, random);
        Readings readings = draw(gp, all.select(IntStream.range(0, 900).filter(i -> !gap.contains(all.point(i)))
                .toArray()), random);
        Survey survey = survey(gp, Partition.grid(box(50, 50), 5, 5), readings, 36);
        Points places = scatter(gap.widened(-0.34), 40, random);
        Prediction exact = predict("exact", survey, places);
        Prediction joint = predict("joint-plus", nearest(survey), places);
        assertTrue(5 * rmse(exact.mean(), joint.mean()) < rmse(exact.mean(), predict("ass-plus", survey, places)
                .mean()));
        assertArrayEquals(exact.variance(), joint.variance(), 0.1);
    }

    @Test
    void aTiltOnLongitudeDoesNotShareMatricesBetweenAreas() {
        Space earth = new Space(List.of(new Axis("lon", Axis.Kind.LONGITUDE), new Axis("lat", Axis.Kind.LATITUDE)));
        Random random = new Random(3);
        GaussianProcess gp = new GaussianProcess(engine, earth, new CovarianceModel(
                CovarianceSpec.parse("tilted-matern12(variance=1,scale=2000,tilt=0.7)"), BuiltInFamilies.create(),
                earth.layout()).kernel(), 0.1, Trend.constant(0));
        Partition partition = Partition.grid(box(90, 20), 3, 1);
        Survey survey = survey(gp, partition, draw(gp, scatter(box(90, 20), 60, random), random), 12);
        Points places = scatter(partition.area(2), 10, random);
        assertClose(dense(survey, 2, places, true), predict("joint-plus", survey, places), 1e-6);
    }
}
