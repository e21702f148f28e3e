package org.fieldfuse.solver.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlgebraTest extends SolverCase {
    private final Random random = new Random(1);

    private Matrix random(int rows, int columns) {
        return Matrix.ofColumns(engine.backend(), rows, columns,
                (j, column) -> Arrays.setAll(column, i -> random.nextGaussian()));
    }

    private static void assertSameMatrix(Matrix expected, Matrix actual) {
        assertEquals(expected.rows(), actual.rows());
        assertArrayEquals(expected.data(), actual.data(), 1e-9);
    }

    @Test
    void theNamedBackEndIsTheOneUnderTest() {
        assertEquals(BACKEND, engine.backend().name());
    }

    @Test
    void withoutOpenBlasThereIsAWarning() {
        List<String> warnings = new ArrayList<>();
        try (Backend fastest = Backends.open(null, warnings::add)) {
            assertEquals(fastest.name().equals(Backends.JAVA) ? 1 : 0, warnings.size());
            assertTrue(warnings.stream().allMatch(warning -> warning.contains("Using Commons Math")));
        }
    }

    @Test
    void productsAgreeWithTheirDefinitions() {
        Matrix a = random(37, 19);
        Matrix b = random(19, 70);
        Matrix product = Matrix.ofColumns(engine.backend(), 37, 70, (j, c) -> System.arraycopy(a.times(b.column(j)), 0,
                c, 0, 37));
        assertSameMatrix(product, a.times(b));
        assertSameMatrix(product, a.transpose().transposeTimes(b));
        assertSameMatrix(product, a.timesTranspose(b.transpose()));
        assertSameMatrix(a.transposeTimes(a), a.gram());
        assertSameMatrix(b.timesTranspose(b), b.outer());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1, 1e30})
    void choleskyWorksInAnyUnit(double unit) {
        Matrix plain = random(90, 70).gram();
        Matrix a = Matrix.ofColumns(engine.backend(), 70, 70,
                (j, column) -> Arrays.setAll(column, i -> unit * plain.get(i, j)));
        Cholesky factor = Cholesky.of(a, 90 * unit, 0);
        Matrix b = random(70, 5);
        assertEquals(0, factor.jitter());
        assertSameMatrix(b, factor.lower().times(factor.whiten(b)));
        assertSameMatrix(b, factor.lower().transposeTimes(factor.solveTransposed(b)));
        assertSameMatrix(Matrix.identity(engine.backend(), 70), a.times(factor.inverse()));
        assertArrayEquals(b.column(0), a.times(factor.solve(b.column(0))), 1e-9);
    }

    @Test
    void jitterGrowsUntilItWorksAndNoFurther() {
        Matrix singular = random(3, 20).gram();
        assertEquals(1e-10, Cholesky.of(singular, 3, 0).jitter());
        assertEquals(1e-6, Cholesky.of(singular.plusDiagonal(i -> -1e-6), 3, 0).jitter(), 1e-12);
        assertThrows(InputException.class, () -> Cholesky.of(singular.plusDiagonal(i -> -1), 3, 0));
    }

    @Test
    void aPivotedFactorHasTheRankOfItsMatrix() {
        Matrix a = random(6, 40).gram();
        Matrix factor = PivotedCholesky.of(a, 1e-10).factor();
        assertEquals(6, factor.columns());
        assertSameMatrix(a, factor.outer());
    }

    @Test
    void tilesGiveTheWholeFactor() {
        Matrix a = random(40, 30).gram();
        TiledCholesky tiled = TiledCholesky.of(3, (row, column) -> Matrix.ofColumns(engine.backend(), 10, 10,
                (j, c) -> Arrays.setAll(c, i -> a.get(10 * row + i, 10 * column + j))), 40, engine.workers());
        List<Matrix> b = List.of(random(10, 1), random(10, 1), random(10, 1));
        assertArrayEquals(Cholesky.of(a, 40, 0).whiten(b.stream().flatMapToDouble(m -> Arrays.stream(m.data()))
                .toArray()),
                tiled.whiten(b::get).stream().flatMapToDouble(m -> Arrays.stream(m.data())).toArray(), 1e-9);
    }

    @Test
    void lanczosFindsTheLargestEigenvalue() {
        for (int order : new int[] {1, 2, 9, 80}) {
            Matrix a = random(order + 3, order).gram();
            double expected = new EigenDecomposition(MatrixUtils.createRealMatrix(a.toColumns())).getRealEigenvalue(0);
            assertEquals(expected, Lanczos.largestEigenvalue(a), 1e-8 * expected);
        }
    }

    @Test
    void fusedStepsEqualTheirPartsAtEverySize() {
        GaussianProcess gp = prior("matern32(variance=1,scale=3)", 2, 0.05, 0);
        for (int size : new int[] {1, 15, 17, 25, 33, 130}) {
            Points points = scatter(box(16, 8), size, random);
            Readings some = new Readings(points, new double[size]);
            Matrix v = new SupportSet(gp, scatter(box(16, 8), 7, random)).project(points);
            Matrix rest = gp.covariance(some).minus(v.gram());
            Cholesky factor = Cholesky.ofDifference(gp.lowerHalf(some), v, 1);
            assertArrayEquals(rest.data(), factor.lower().outer().data(), 1e-12);
            assertArrayEquals(factor.whiten(v.transpose()).transpose().data(), factor.whitenRows(v).data(), 1e-11);
            assertArrayEquals(Matrix.identity(engine.backend(), size).data(), rest.times(factor.inverse()).data(),
                    1e-10);
        }
    }
}
