package org.fieldfuse.solver.internal.score;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.junit.jupiter.api.Test;

class ScoresTest {
    @Test
    void normalScoresFollowTheirFormulas() {
        Scores scores = Scores.normal(new double[] {1, 7}, new double[] {1, 1}, new double[] {1, 2});
        assertEquals(Math.sqrt(18), scores.rmse(), 1e-12);
        assertEquals(3, scores.mae(), 1e-12);
        assertEquals((0.2336949773 + 2 * 2.4365747251) / 2, scores.crps(), 1e-9);
        assertEquals((6 * Scores.Z95 + 40 * (6 - 2 * Scores.Z95)) / 2, scores.intervalScore(), 1e-9);
        assertEquals(0.5, scores.coverage());
    }

    @Test
    void theLogNormalCrpsIsItsIntegral() {
        double integral = IntStream.range(0, 400_000).mapToDouble(i -> (i + 0.5) * 1e-4)
                .map(y -> Math.pow(Scores.cdf((Math.log(y) - 0.3) / 0.6) - (y >= 2 ? 1 : 0), 2) * 1e-4).sum();
        assertEquals(integral, Scores.logNormal(new double[] {Math.log(2)}, new double[] {0.3}, new double[] {0.6})
                .crps(), 1e-6);
    }

    @Test
    void calibrationMendsIntervalsThatAreWrongByDifferentAmountsNearAndFar() {
        Random random = new Random(1);
        double[] claimed = Vectors.of(20_000, i -> Math.exp(4 * random.nextDouble()));
        Supplier<double[]> errors = () -> Vectors.of(claimed.length,
                i -> 0.7 * Math.pow(claimed[i], 0.75) * random.nextGaussian());
        Calibration calibration = calibrate(errors.get(), claimed);
        double[] sd = Vectors.of(claimed.length, i -> Math.sqrt(claimed[i] * calibration.factor(claimed[i], 0)));
        assertEquals(0.95, Scores.normal(errors.get(), new double[sd.length], sd).coverage(), 0.007);
        assertTrue(calibration.factor(1.5, 0) < 0.8 && calibration.factor(40, 0) > 2.5);
    }

    @Test
    void intervalsThatAreRightAreMostlyLeftAlone() {
        long changed = IntStream.range(0, 50).mapToObj(Random::new)
                .map(random -> calibrate(Vectors.of(400, i -> random.nextGaussian()), Vectors.of(400, i -> 1)))
                .filter(calibration -> Math.abs(Math.log(calibration.factor(1, 0))) > 0.1).count();
        assertTrue(changed <= 5, changed + " of 50");
    }

    private static Calibration calibrate(double[] errors, double[] claimed) {
        return Calibration.fit(new HeldOutErrors(errors, claimed, new double[errors.length],
                Vectors.of(errors.length, i -> 1), IntStream.range(0, errors.length).map(i -> i % 40).toArray()),
                100_000);
    }

    @Test
    void blockedFoldsHoldEachReadingOutOnceAndKeepNeighboursTogether() {
        Points line = new Points(new double[][] {Vectors.of(4000, i -> i)});
        List<int[]> folds = Folds.blocked(line, new double[] {1}, 5, new Random(1));
        assertArrayEquals(line.indices(), folds.stream().flatMapToInt(Arrays::stream).sorted().toArray());
        folds.forEach(fold -> assertTrue(IntStream.range(1, fold.length).filter(i -> fold[i] != fold[i - 1] + 1)
                .count() < 8));
    }
}
