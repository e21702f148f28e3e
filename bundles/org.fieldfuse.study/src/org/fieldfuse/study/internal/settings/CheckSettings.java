package org.fieldfuse.study.internal.settings;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import org.fieldfuse.model.Checks;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.gp.MeanRule;

/**
 * What is to be done about readings that look wrong.
 *
 * @param isExact whether they are said to have no noise
 */
public record CheckSettings(Outliers outliers, ScaleRule scale, OffsetRule offsets, Named named, boolean isExact,
        long seed) {

    /**
     * What is given of the values' scale, and what is left to be chosen.
     *
     * @param hasFixedMean whether the mean is a given number or plane
     */
    public record ScaleRule(ValueScale given, boolean choosesTransform, boolean choosesLimits, boolean choosesUnit,
            boolean hasFixedMean) {
    }

    /**
     * How much too high agents read.
     *
     * @param mustAgree whether offsets that are found stop the job, since nothing was said of them
     */
    public record OffsetRule(Map<String, Double> given, boolean areEstimated, boolean mustAgree) {
    }

    /** The readings of which the user has said that they are false, or true. */
    public record Named(List<KnownRows> leftOut, List<KnownRows> kept, List<String> leftOutAgents) {
    }

    public static CheckSettings of(Study study) {
        Checks checks = study.getChecks();
        boolean areEstimated = Offsets.areEstimated(study);
        return new CheckSettings(checks.getOutliers(), scale(study), new OffsetRule(Offsets.given(study), areEstimated,
                !areEstimated && checks.getEstimatesOffsets() == null && checks.getOffsets().isEmpty()),
                new Named(checks.getLeftOut().stream().map(KnownRows::of).toList(), checks.getKept().stream()
                        .map(KnownRows::of).toList(), List.copyOf(checks.getLeftOutAgents())),
                Objects.equals(study.getCovariance().getNoise(), 0.0), study.getExperiment().getSeed());
    }

    public boolean keepsAll() {
        return outliers == Outliers.KEEP;
    }

    public boolean dropsAll() {
        return outliers == Outliers.DROP;
    }

    /** For some of the readings, where a sample of all has told their scale and their agents' offsets. */
    public CheckSettings settled(ValueScale found, Map<String, Double> offsetsFound) {
        return new CheckSettings(outliers, new ScaleRule(found, false, false, false, false),
                new OffsetRule(offsetsFound, false, false), named, isExact, seed);
    }

    /**
     * A covariance, a noise, a mean or an offset that is given is in the units of the values as they are, and a design
     * that is given whole means the paper's equations.
     */
    private static ScaleRule scale(Study study) {
        CovarianceSettings prior = study.getCovariance();
        Checks checks = study.getChecks();
        ValueScale given = ValueScale.of(study);
        boolean hasUnits = Stream.of(prior.getExpression(), prior.getNoise(), prior.getMean(), Studies.files(study)
                .getNoiseColumn()).anyMatch(Objects::nonNull) || !checks.getOffsets().isEmpty() || given.isLimited();
        MeanRule mean = Studies.mean(study);
        return new ScaleRule(given, !prior.isSetTransform() && !hasUnits,
                checks.getLimits() == null && !Studies.isAllGiven(study) && !given.isAngle(),
                given.isAngle() && !prior.isSetAngleUnit(), mean != null && mean.kind() == MeanRule.Kind.FIXED);
    }
}
