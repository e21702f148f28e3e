package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.method.Coupling;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.movement.Replay;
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

    /**
     * The prior that a run of agents which stay in their areas has. Its mean is fitted to a sample of the readings in
     * the order in which they are taken.
     *
     * @param members the readings of each area
     */
    public GaussianProcess prior(Engine engine, Space space, Readings readings, int[][] members) {
        return fit.prior(engine, space, fit.mean().kind() == MeanRule.Kind.FIXED && space.covariates().isEmpty()
                ? readings : Replay.stationary(readings, partition, members, rules.blockLimit()).readings());
    }

    /** The one that is given, or else one that suits these support sets. */
    public Tolerance tolerance(GaussianProcess gp, List<Points> supports) {
        return fusion.tolerance() != null ? Tolerance.of(fusion.tolerance())
                : new Tolerance(new Coupling(gp, supports).toleranceFor(AutomaticLayout.sources(
                        (int) supports.stream().mapToInt(Points::size).average().orElseThrow())), false);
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
