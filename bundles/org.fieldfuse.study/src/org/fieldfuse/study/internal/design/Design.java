package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.study.internal.data.Dataset;

/** A study with nothing left to choose. */
public record Design(Fit fit, Partition partition, SupportPlan support, FusionOptions fusion, Rules rules, long seed) {
    /**
     * How summaries become a map.
     *
     * @param tolerance null to take it from the covariance and the support sets
     * @param pools whether the readings of all agents in an area are summarised together
     */
    public record FusionOptions(Double tolerance, boolean blends, boolean calibrates, boolean mergeFirst,
            boolean pools) {
    }

    /** Who takes which of some readings when, if they are replayed. */
    public Itinerary itinerary(Dataset data) {
        return (fusion.pools() ? data.pooled() : data).replay(partition, rules.blockLimit());
    }

    /** With another size for every support set that follows the rule. */
    public Design withSupportSize(int size) {
        return new Design(fit, partition, new SupportPlan(support.rule().withSize(size), support.exceptions()), fusion,
                rules, seed);
    }

    /** With every length-scale of the covariance set to one value. */
    public Design withLengthScale(double scale) {
        double[] values = Vectors.of(fit.values().length, s -> isScale(s) ? scale : fit.values()[s]);
        return new Design(new Fit(fit.model(), values, fit.noise(), fit.mean(), Double.NaN, 0, List.of()), partition,
                support, fusion, rules, seed);
    }

    /** The covariance's first length-scale, or NaN. */
    public double lengthScale() {
        return IntStream.range(0, fit.values().length).filter(this::isScale).mapToDouble(s -> fit.values()[s])
                .findFirst().orElse(Double.NaN);
    }

    private boolean isScale(int slot) {
        Parameter parameter = fit.model().slots().get(slot).parameter();
        return parameter.kind() == Parameter.Kind.LENGTH && !parameter.name().equals("period");
    }
}
