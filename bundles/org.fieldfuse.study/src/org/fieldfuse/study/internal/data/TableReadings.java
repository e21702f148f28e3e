package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;

/** Turns a table whose columns are the inputs, the value and perhaps the noise into readings, and checks them. */
record TableReadings(Table table, String source, Space space) {
    Points points() {
        if (space.isGeographic()) {
            require(space.latitude(), lat -> Math.abs(lat) <= Space.FULL_CIRCLE / 4,
                    space.names().get(space.latitude()), "is no latitude. If these are not degrees, add --planar");
        }
        return new Points(Arrays.copyOf(table.numbers(), space.dimension()));
    }

    Readings readings(Quantity quantity, boolean hasNoise) {
        int value = space.dimension();
        if (quantity.isLog()) {
            require(value, v -> v > 0, quantity.name(),
                    "has no logarithm. Leave out the transform, or name the value with --missing");
        }
        if (hasNoise) {
            require(value + 1, v -> v >= 0, "the noise", "is negative, and a variance cannot be");
        }
        return new Readings(points(), modelled(quantity), hasNoise ? table.numbers()[value + 1] : null);
    }

    /** The values as modelled; not finite where they cannot be. */
    double[] modelled(Quantity quantity) {
        double[] values = table.numbers()[space.dimension()];
        return quantity.isLog() ? Arrays.stream(values).map(Math::log).toArray() : values;
    }

    private void require(int column, DoublePredicate valid, String name, String fault) {
        double[] values = table.numbers()[column];
        IntStream.range(0, values.length).filter(i -> !valid.test(values[i])).findFirst().ifPresent(i -> {
            throw new InputException(source + ", line " + table.lines()[i] + ": " + name + " is "
                    + Numbers.exact(values[i]) + ", which " + fault + ".");
        });
    }
}
