package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.internal.StatedNoise;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.screening.Codes;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Turns a table whose columns are the inputs, the value and perhaps the noise into readings, and checks them. */
record TableReadings(Table table, String source, Space space) {
    Points points() {
        if (space.isGeographic()) {
            require(space.latitude(), lat -> Math.abs(lat) <= Space.FULL_CIRCLE / 4,
                    space.names().get(space.latitude()), "is no latitude. If these are not degrees, add "
                    + Remedy.PLANAR);
        }
        return new Points(Arrays.copyOf(table.numbers(), space.dimension()));
    }

    /** With their values as they are written. */
    Readings readings(Optional<StatedNoise> noise) {
        int value = space.dimension();
        noise.ifPresent(stated -> require(value + 1, v -> v >= 0, stated.column(), "is negative, and "
                + (stated.isSd() ? "an sd" : "a variance") + " cannot be"));
        double[][] cells = table.numbers();
        return new Readings(points(), cells[value], noise.map(stated -> Vectors.of(table.size(),
                row -> stated.variance(cells[value + 1][row], cells[value][row]))).orElse(null));
    }

    /** The values as modelled; not finite where they cannot be, or are a mark for a missing one. */
    double[] modelled(Quantity quantity) {
        double[] values = Codes.withoutMarks(table.numbers()[space.dimension()]);
        return quantity.scale().equals(ValueScale.PLAIN) ? values : Arrays.stream(values)
                .map(quantity.scale()::modelled).toArray();
    }

    /** Fails if most rows that have a value lack something else, since the few that are left would pass for all. */
    void requireMost(List<String> columns) {
        int value = space.dimension();
        long skipped = table.missing() - table.lacking()[value];
        if (skipped > table.size()) {
            int worst = Vectors.argMax(Vectors.of(columns.size(), c -> c == value ? -1 : table.lacking()[c]));
            throw new InputException("Most readings in " + source + " would be skipped: " + columns.get(worst)
                    + " is missing in " + Numbers.count(table.lacking()[worst], "row") + ", and "
                    + Numbers.count(table.size(), "row") + " would be left. Fill it in, or do without that column. "
                    + "To map only the whole rows, add " + Remedy.OUTLIERS.as("drop") + ".");
        }
    }

    private void require(int column, DoublePredicate valid, String name, String fault) {
        double[] values = table.numbers()[column];
        IntStream.range(0, values.length).filter(i -> !valid.test(values[i])).findFirst().ifPresent(i -> {
            throw new InputException(source + ", line " + table.lines()[i] + ": " + name + " is "
                    + Numbers.exact(values[i]) + ", which " + fault + ".");
        });
    }
}

