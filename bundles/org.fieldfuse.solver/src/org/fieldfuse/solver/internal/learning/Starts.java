package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.Layout;
import org.fieldfuse.solver.internal.geometry.Space;

/** Starts for the parameters of a model, from the fit of a similar one. */
final class Starts {
    /** A smoother family needs shorter scales for the same field, and leaves more of it to the noise. */
    private static final double[] SHRINKINGS = {1, 0.3, 0.1, 0.03};
    private static final double[] MORE_NOISE = {1e-4, 0.02};
    /** A term is split in two with these factors on its scales: the finer's, then the coarser's. */
    private static final double[][] SPLITS = {{0.002, 0.15}, {0.01, 0.15}, {0.002, 1}, {0.01, 1}, {0.05, 1}, {0.05, 5},
        {0.25, 5}, {0.8, 12}};
    /** The parts start with these smoothnesses: a very rough one would go on standing for all scales at once. */
    private static final double FINER = 1;
    private static final double[] COARSER = {0.5, 2.5};

    private final Fit earlier;
    private final CovarianceModel model;
    private final Space space;
    private final double[] extent;

    /** The earlier term that a term starts from, with factors on its scales and variance, and a new smoothness. */
    private record Origin(int term, double scale, double variance, double smoothness) {
        Origin(int term, double scale) {
            this(term, scale, 1, Double.NaN);
        }
    }

    /** A new input starts with its {@code extent} as its scale. */
    Starts(Fit earlier, CovarianceModel model, Space space, double[] extent) {
        this.earlier = earlier;
        this.model = model;
        this.space = space;
        this.extent = extent;
    }

    /** In groups that lead different ways. Each start has a value for each slot, then the noise. */
    List<List<double[]>> all() {
        int last = earlier.model().termCount() - 1;
        if (model.termCount() > last + 1) {
            return Arrays.stream(COARSER).mapToObj(smoothness -> Arrays.stream(SPLITS).map(split -> start(
                    term -> term < last ? new Origin(term, 1) : term == last ? part(last, split[0], FINER)
                            : part(last, split[1], smoothness), 0)).toList()).toList();
        }
        if (families(model).equals(families(earlier.model())) || last > 0 || families(model).contains("matern")
                || families(earlier.model()).contains("matern") && !families(model).contains("matern12")) {
            return List.of(List.of(start(term -> new Origin(term, 1), 0)));
        }
        return List.of(Arrays.stream(SHRINKINGS).boxed().flatMap(shrinking -> Arrays.stream(MORE_NOISE)
                .mapToObj(noise -> start(term -> new Origin(term, shrinking), noise))).toList());
    }

    /** A part of a term takes about as much variance as the term has up to the part's scale. */
    private Origin part(int term, double scale, double smoothness) {
        double own = Math.min(1, smoothness(term));
        return new Origin(term, scale, Math.min(1, Math.pow(scale, 2 * own)), smoothness);
    }

    private double smoothness(int term) {
        List<CovarianceModel.Slot> old = earlier.model().slots();
        return IntStream.range(0, old.size()).filter(s -> old.get(s).term() == term && isSmoothness(old.get(s)))
                .mapToDouble(s -> earlier.values()[s]).findFirst()
                .orElseGet(() -> Candidate.SMOOTHNESS.get(families(earlier.model()).get(term)));
    }

    private static boolean isSmoothness(CovarianceModel.Slot slot) {
        return slot.parameter().name().equals("smoothness");
    }

    private static List<String> families(CovarianceModel model) {
        return model.spec(model.given()).terms().stream().map(term -> term.get(0).family().replace("tilted-", ""))
                .toList();
    }

    /** The {@code leastNoise} is a share of the variance. */
    private double[] start(IntFunction<Origin> origins, double leastNoise) {
        DoubleStream values = model.slots().stream().mapToDouble(slot -> {
            Origin origin = origins.apply(slot.term());
            double value = find(slot, origin.term());
            return switch (slot.parameter().kind()) {
                case LENGTH -> value * origin.scale();
                case VARIANCE -> value * origin.variance();
                default -> isSmoothness(slot) && origin.smoothness() > 0 ? origin.smoothness() : value;
            };
        });
        return DoubleStream.concat(values, DoubleStream.of(Math.max(earlier.noise(), leastNoise * earlier.values()[0])))
                .toArray();
    }

    private double find(CovarianceModel.Slot slot, int term) {
        List<CovarianceModel.Slot> old = earlier.model().slots();
        return IntStream.range(0, old.size()).filter(s -> old.get(s).term() == term
                && old.get(s).factor() == slot.factor() && place(old.get(s).input()) == place(slot.input())
                && old.get(s).parameter().name().equals(slot.parameter().name()))
                .mapToDouble(s -> earlier.values()[s]).findFirst()
                .orElseGet(() -> slot.parameter().kind() == Parameter.Kind.LENGTH ? extent[slot.input()]
                        : isSmoothness(slot) ? smoothness(term) : slot.parameter().start());
    }

    /** East stands for longitude, and north for latitude. */
    private int place(int input) {
        return input < 0 || model.layout().roles().get(input) != Layout.Role.DIRECTION ? input
                : input == space.dimension() ? space.longitude() : space.latitude();
    }
}
