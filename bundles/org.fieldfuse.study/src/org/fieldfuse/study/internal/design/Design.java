package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.Optional;

import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.method.Coupling;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.settings.AreaRule;
import org.fieldfuse.study.internal.settings.SupportPlan;

/**
 * The areas and the rules of a study, with nothing left to choose.
 *
 * @param areas what gave the partition
 */
public record Design(AreaRule areas, Partition partition, SupportPlan support, FusionOptions fusion, Rules rules,
        long seed) {

    /**
     * How summaries become a map.
     *
     * @param methods those that a run compares, or the one that makes a map
     * @param tolerance empty to take it from the covariance and the support sets
     * @param pools whether the readings of all agents in an area are summarised together
     */
    public record FusionOptions(List<Method> methods, Optional<Double> tolerance, boolean blends, boolean calibrates,
            boolean mergeFirst, boolean pools) {
    }

    /** That of a map. */
    public Method method() {
        return fusion.methods().get(0);
    }

    /** Who takes which of some readings when, if they are replayed. */
    public Itinerary itinerary(Dataset data) {
        return (fusion.pools() ? data.pooled() : data).replay(partition, rules.blockLimit());
    }

    /** The one that is given, or else one that suits these support sets. */
    public Tolerance tolerance(GaussianProcess gp, List<Points> supports) {
        return fusion.tolerance().map(Tolerance::of).orElseGet(() -> new Tolerance(new Coupling(gp, supports)
                .toleranceFor(AutomaticLayout.sources((int) supports.stream().mapToInt(Points::size).average()
                        .orElseThrow())), false));
    }

    public Design with(Partition other, SupportPlan plan) {
        return new Design(areas, other, plan, fusion, rules, seed);
    }

    /** With another size for every support set that follows the rule. */
    public Design withSupportSize(int size) {
        return with(partition, support.with(support.rule().withSize(size)));
    }
}
