package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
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
        require(value, v -> Double.isFinite(quantity.scale().modelled(v)), quantity.name(),
                "has no logarithm. For real zeros use --limits 0: in place of the transform. "
                + "For values below what can be detected, keep it and give that level, as in --limits 0.1:");
        if (hasNoise) {
            require(value + 1, v -> v >= 0, "the noise", "is negative, and a variance cannot be");
        }
        return new Readings(points(), modelled(quantity), hasNoise ? table.numbers()[value + 1] : null);
    }

    /** The values as modelled; not finite where they cannot be. */
    double[] modelled(Quantity quantity) {
        double[] values = table.numbers()[space.dimension()];
        return quantity.scale().equals(ValueScale.PLAIN) ? values : Arrays.stream(values)
                .map(quantity.scale()::modelled).toArray();
    }

    /** A warning of the readings that cannot be. Under a logarithm, a zero just says that nothing was detected. */
    Optional<String> beyondLimits(Quantity quantity, Origins origins) {
        ValueScale scale = quantity.scale();
        double[] values = table.numbers()[space.dimension()];
        int[] beyond = IntStream.range(0, scale.isLimited() ? values.length : 0).filter(i -> scale.limits()
                .clamp(values[i]) != values[i]
                && !(scale.isLog() && values[i] >= 0 && values[i] < scale.limits().lower())).toArray();
        return Arrays.stream(beyond).boxed().max(Comparator.comparingDouble(i -> Math.abs(scale.limits()
                .clamp(values[i]) - values[i])))
                .map(worst -> "Took " + Numbers.count(beyond.length, "reading")
                + " beyond the limits as lying on them. The farthest is "
                        + Numbers.exact(values[worst]) + ", in " + origins.describe(1, worst)
                        + ". If that is no reading, correct it or leave it out.");
    }

    private void require(int column, DoublePredicate valid, String name, String fault) {
        double[] values = table.numbers()[column];
        IntStream.range(0, values.length).filter(i -> !valid.test(values[i])).findFirst().ifPresent(i -> {
            throw new InputException(source + ", line " + table.lines()[i] + ": " + name + " is "
                    + Numbers.exact(values[i]) + ", which " + fault + ".");
        });
    }
}
