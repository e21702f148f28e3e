package org.fieldfuse.study.internal.settings;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.LiveSettings;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.protocol.Rules;

/**
 * What is given of the areas, the support sets and the fusion. What is empty is chosen.
 *
 * @param isAllGiven whether the study gives its prior, areas and support sets, and so means the paper's equations
 */
public record LayoutSettings(Optional<AreaRule> areas, Support support, Fusion fusion, Rules rules,
        boolean isAllGiven) {

    /** The plan has the usual size and placement where the study names none. */
    public record Support(SupportPlan plan, boolean hasSize, boolean hasPlacement) {
    }

    /**
     * How summaries become a map.
     *
     * @param methods those that the study lists, or else the usual ones of a run
     */
    public record Fusion(List<Method> methods, boolean hasMethods, Optional<Double> tolerance, Optional<Boolean> blend,
            Optional<Boolean> calibrate, Optional<Boolean> pool, boolean mergeFirst) {
    }

    static LayoutSettings of(Study study) {
        Experiment experiment = study.getExperiment();
        LiveSettings live = study.getLive();
        SupportDesign support = study.getSupport();
        return new LayoutSettings(Optional.ofNullable(study.getAreas()).map(AreaRule::of),
                new Support(SupportPlan.of(support, study.getDomain().getInputs().size()), support.getSize() != null,
                        support.getPlacement() != null),
                new Fusion(Studies.methods(study), !experiment.getMethods().isEmpty(), Optional.ofNullable(experiment
                        .getTolerance()), Optional.ofNullable(experiment.getBlend()), Optional.ofNullable(experiment
                                .getCalibrate()), Optional.ofNullable(experiment.getPool()), experiment.isMergeFirst()),
                new Rules(experiment.getBlockLimit(), experiment.isKeepAllBlocks() ? Rules.Keep.ALL : Rules.Keep.LATEST,
                        experiment.getReplication(), Objects.requireNonNullElse(live.getHysteresis(), 0),
                        Math.round(1000 * Objects.requireNonNullElse(live.getCopySeconds(), Rules.COPY_SECONDS)),
                        false),
                Studies.isAllGiven(study));
    }
}
