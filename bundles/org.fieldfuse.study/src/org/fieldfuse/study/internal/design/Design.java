package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.solver.internal.protocol.Rules;

/**
 * A study with nothing left to choose.
 *
 * @param rule for the support sets that have no exception
 * @param exceptions by area, or {@link Studies#COMMON}
 * @param tolerance null to take it from the covariance and the support sets
 */
public record Design(Fit fit, Partition partition, SupportRule rule, Map<Integer, SupportChoice> exceptions,
        Double tolerance, boolean blends, boolean calibrates, Rules rules, boolean mergeFirst, long seed) {
    /** A support set that differs from the rule: its own rule, or else its points. */
    public record SupportChoice(SupportRule rule, Points points) {
    }

    /** With another size for every support set that follows the rule. */
    public Design withSupportSize(int size) {
        return new Design(fit, partition, rule.withSize(size), exceptions, tolerance, blends, calibrates, rules,
                mergeFirst, seed);
    }

    /** With every length-scale of the covariance set to one value. */
    public Design withLengthScale(double scale) {
        double[] values = Vectors.of(fit.values().length, s -> isScale(s) ? scale : fit.values()[s]);
        return new Design(new Fit(fit.model(), values, fit.noise(), fit.mean(), Double.NaN, 0, List.of()), partition,
                rule, exceptions, tolerance, blends, calibrates, rules, mergeFirst, seed);
    }

    /** The covariance's first length-scale, or NaN. */
    public double lengthScale() {
        return IntStream.range(0, fit.values().length).filter(this::isScale).mapToDouble(s -> fit.values()[s])
                .findFirst().orElse(Double.NaN);
    }

    public SupportChoice choice(int area) {
        return exceptions.getOrDefault(area, new SupportChoice(rule, null));
    }

    public int supportSize(int area) {
        SupportChoice choice = choice(area);
        return choice.rule() != null ? choice.rule().size() : choice.points().size();
    }

    private boolean isScale(int slot) {
        Parameter parameter = fit.model().slots().get(slot).parameter();
        return parameter.kind() == Parameter.Kind.LENGTH && !parameter.name().equals("period");
    }
}
