package org.fieldfuse.solver.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.parallel.Workers;

/** The Cholesky factor of a large matrix, held as the tiles of its lower triangle and computed in parallel. */
public final class TiledCholesky {
    private final Matrix[][] below;
    private final Cholesky[] diagonal;

    /** Supplies tile (row, column) of the matrix, for row ≥ column. */
    @FunctionalInterface
    public interface Tiles {
        Matrix get(int row, int column);
    }

    private TiledCholesky(int count) {
        below = new Matrix[count][count];
        diagonal = new Cholesky[count];
    }

    /** Factors a matrix of {@code count} × {@code count} tiles with the least jitter that works. */
    public static TiledCholesky of(int count, Tiles tiles, double scale, Workers workers) {
        return Cholesky.withLeastJitter(0, jitter -> attempt(count, tiles, scale, jitter, workers));
    }

    private static Optional<TiledCholesky> attempt(int count, Tiles tiles, double scale, double jitter,
            Workers workers) {
        TiledCholesky l = new TiledCholesky(count);
        for (int k = 0; k < count; k++) {
            int column = k;
            List<Matrix> updated = workers.map(count - k, i -> l.update(tiles, column + i, column, workers));
            Optional<Cholesky> pivot = Cholesky.attempt(updated.get(0), scale, jitter);
            if (pivot.isEmpty()) {
                return Optional.empty();
            }
            l.diagonal[k] = pivot.get();
            workers.forEach(count - k - 1, i -> l.below[column + i + 1][column] =
                    l.diagonal[column].whiten(updated.get(i + 1).transpose()).transpose());
        }
        return Optional.of(l);
    }

    private Matrix update(Tiles tiles, int row, int column, Workers workers) {
        Matrix tile = tiles.get(row, column);
        for (int j = 0; j < column; j++) {
            workers.checkCancelled();
            tile = tile.minus(row == column ? below[row][j].outer() : below[row][j].timesTranspose(below[column][j]));
        }
        return tile;
    }

    public double jitter() {
        return diagonal.length == 0 ? 0 : diagonal[0].jitter();
    }

    /** L⁻¹B, where both B and the result are cut into the same rows as the tiles. */
    public List<Matrix> whiten(IntFunction<Matrix> rowsOfB) {
        List<Matrix> solved = new ArrayList<>();
        for (int i = 0; i < diagonal.length; i++) {
            Matrix rows = rowsOfB.apply(i);
            for (int j = 0; j < i; j++) {
                rows = rows.minus(below[i][j].times(solved.get(j)));
            }
            solved.add(diagonal[i].whiten(rows));
        }
        return solved;
    }

    /** Lz, cut in the same way. */
    public List<double[]> colour(List<double[]> z) {
        return IntStream.range(0, diagonal.length).mapToObj(i -> {
            double[] rows = diagonal[i].lower().times(z.get(i));
            for (int j = 0; j < i; j++) {
                Vectors.addMultiple(rows, 1, below[i][j].times(z.get(j)));
            }
            return rows;
        }).toList();
    }
}
