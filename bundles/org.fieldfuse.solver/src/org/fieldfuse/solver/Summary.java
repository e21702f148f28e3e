package org.fieldfuse.solver;

import java.util.List;
import java.util.function.IntFunction;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.JointTransfer;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossBound;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.PseudoReadings;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Transfer;

/** What some readings say of a field, held on a support set. Its size does not grow with the readings. Immutable. */
public final class Summary {
    private final FieldPrior prior;
    private final LocalSummary summary;
    private final LossStatistics lossStatistics;

    Summary(FieldPrior prior, LocalSummary summary, LossStatistics lossStatistics) {
        this.prior = prior;
        this.summary = summary;
        this.lossStatistics = lossStatistics;
    }

    static Summary joint(FieldPrior prior, List<Summary> sources, SupportSet target) {
        if (sources.isEmpty() || sources.stream().anyMatch(source -> source.prior != prior)) {
            throw new InputException("A joint transfer needs one summary at least, and all under this prior.");
        }
        IntFunction<Points> points = j -> (j == JointTransfer.TARGET ? target : sources.get(j).summary.support())
                .points();
        return new Summary(prior, new JointTransfer(target,
                sources.stream().map(source -> PseudoReadings.of(source.summary)).toList(),
                (rows, columns) -> target.gp().covariance(points.apply(rows), points.apply(columns)))
                .summary(JointTransfer.usualCount(target)), sources.stream()
                .map(source -> source.lossStatistics.moved(source.summary.support(), target))
                .reduce(LossStatistics::plus)
                .orElseThrow());
    }

    /** How many readings it counts. */
    public long readings() {
        return lossStatistics.readings();
    }

    /** The summary of both sets of readings. The other must have the same prior and the same support points. */
    public Summary plus(Summary other) {
        if (other.prior != prior) {
            throw new InputException("Summaries under different priors cannot be added.");
        }
        return new Summary(prior, summary.plus(other.summary), lossStatistics.plus(other.lossStatistics));
    }

    /** The same readings' summary on another support set (Propositions 1 and 2), made without the readings. */
    public Summary transferTo(double[][] support) {
        SupportSet target = prior.supportSet(support);
        return new Summary(prior, new Transfer(summary).to(target), lossStatistics.moved(summary.support(), target));
    }

    /** An upper bound, for any covariance, on the loss of {@link #transferTo} in the sense of Theorem 1. */
    public double lossBound(double[][] support) {
        return LossBound.of(summary.support(), lossStatistics, prior.supportSet(support)).residual();
    }

    /** The posterior mean at each target (Definition 3). */
    public double[] means(double[][] targets) {
        return new GlobalSummary(summary).predict(prior.points(targets)).mean();
    }

    /** The posterior variance of the field at each target. Add the noise for that of a new reading. */
    public double[] variances(double[][] targets) {
        return new GlobalSummary(summary).predict(prior.points(targets)).variance();
    }
}
