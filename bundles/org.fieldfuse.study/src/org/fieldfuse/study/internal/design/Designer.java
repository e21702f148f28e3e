package org.fieldfuse.study.internal.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.io.internal.Limits;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.AreaLayout;
import org.fieldfuse.model.internal.study.AreaSupport;
import org.fieldfuse.model.internal.study.BalancedAreas;
import org.fieldfuse.model.internal.study.CovarianceSettings;
import org.fieldfuse.model.internal.study.Experiment;
import org.fieldfuse.model.internal.study.GridAreas;
import org.fieldfuse.model.internal.study.ListedAreas;
import org.fieldfuse.model.internal.study.Objective;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.model.internal.study.SupportDesign;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.ExactPosterior;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.learning.Learner;
import org.fieldfuse.solver.internal.learning.Likelihood;
import org.fieldfuse.solver.internal.learning.ModelChoice;
import org.fieldfuse.solver.internal.method.Exact;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.BorderPlacement;
import org.fieldfuse.solver.internal.placement.Placement;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Design.SupportChoice;

/** Completes a valid study: what is given is fixed, and what is left out is learned or chosen. */
public final class Designer {
    /** The paper's objective factors a matrix of all readings for each area, many times. */
    private static final int MOST_FOR_PITC = 3000;

    private final LocatedStudy located;
    private final Study study;
    private final Dataset data;
    private final Engine engine;
    private final long seed;

    public Designer(LocatedStudy located, Dataset data, Engine engine) {
        this.located = located;
        this.study = located.study();
        this.data = data;
        this.engine = engine;
        this.seed = study.getExperiment().getSeed();
    }

    public Design design() {
        if (study.getExperiment().getMethods().contains(Exact.ID)) {
            ExactPosterior.requireMemory(observations());
        }
        Fit fit = learn();
        fit.warnings().forEach(engine.progress()::warn);
        return layOut(fit);
    }

    /** Writes a design's choices into the study, so that it runs the same way with nothing to choose. */
    public void record(Design design) {
        Studies.setBounds(study, data.domain());
        study.setAreas(layout(design.fit()));
        record(design.fit(), study);
        study.getSupport().setSize(Tuple.of(design.rule().shape()));
        study.getSupport().setPlacement(design.rule().placement().id());
        study.getExperiment().setBlend(design.blends());
        study.getExperiment().setCalibrate(design.calibrates());
    }

    /** Writes a fit into a study. */
    public static void record(Fit fit, Study study) {
        study.getCovariance().setExpression(fit.covariance().toString());
        study.getCovariance().setNoise(fit.noise());
        study.getCovariance().setMean(fit.mean().toString());
    }

    /** The prior, with what the study leaves out learned from the readings. */
    public Fit learn() {
        CovarianceSettings settings = study.getCovariance();
        CovarianceSpec given = settings.getExpression() == null ? null : CovarianceSpec.parse(settings.getExpression());
        double noise = Objects.requireNonNullElse(settings.getNoise(), Double.NaN);
        Dataset sample = sample();
        Fit fit = new ModelChoice(engine, data.space(), located.families(), sample.readings(), seed)
                .choose(given, noise, Studies.mean(study));
        return settings.getObjective() == Objective.PITC && fit.freeParameters() > 0 ? byPitc(fit, noise, sample) : fit;
    }

    /** The design around a given prior. */
    public Design layOut(Fit fit) {
        AreaLayout layout = layout(fit);
        Partition partition = partition(layout, fit);
        SupportDesign support = study.getSupport();
        String placement = Objects.requireNonNullElse(support.getPlacement(),
                support.getSize() == null && predictsFromWholeAreas() ? BorderPlacement.ID : UniformPlacement.ID);
        SupportRule rule = new SupportRule(Placement.named(placement), support.getSize() == null
                ? new int[] {AutomaticLayout.SUPPORT_SIZE} : support.getSize().ints(), support.getMargin());
        Map<Integer, SupportChoice> exceptions = new HashMap<>();
        for (AreaSupport set : support.getSets()) {
            exceptions.put(set.getArea(), set.getSize() == null
                    ? new SupportChoice(null, Studies.points(set.getPoints(), data.space().dimension()))
                    : new SupportChoice(new SupportRule(Placement.named(Objects.requireNonNullElse(set.getPlacement(),
                            placement)), set.getSize().ints(),
                            Objects.requireNonNullElse(set.getMargin(), support.getMargin())), null));
        }
        Experiment experiment = study.getExperiment();
        boolean learned = !fit.model().isComplete() || study.getCovariance().getNoise() == null;
        boolean allGiven = !learned && study.getCovariance().getMean() != null && study.getAreas() != null
                && (support.getSize() != null || !exceptions.isEmpty());
        // The likelihood of few readings has set their variance as well as they can.
        boolean calibrates = learned && observations() > AutomaticLayout.SMALL && !Studies.isExplored(study);
        return new Design(fit, partition, rule, exceptions, experiment.getTolerance(),
                Objects.requireNonNullElse(experiment.getBlend(), !allGiven),
                Objects.requireNonNullElse(experiment.getCalibrate(), calibrates),
                new Rules(experiment.getBlockLimit(), experiment.isKeepAllBlocks() ? Rules.Keep.ALL : Rules.Keep.LATEST,
                        experiment.getReplication()), experiment.isMergeFirst(), seed);
    }

    /**
     * Whether every prediction has all of its area's readings as own data, and needs the support set for the rest
     * alone.
     */
    private boolean predictsFromWholeAreas() {
        return data.log() == null && !Studies.isExplored(study) && data.space().dimension() > 1
                && study.getExperiment().getMethods().equals(List.of(Method.ALL.get(0).id()));
    }

    /** The most readings that a trial takes. */
    public int observations() {
        return (int) Math.min(data.readings().size(), Arrays.stream(Studies.sweep(study.getExperiment()
                .getObservations())).max().orElse(Double.POSITIVE_INFINITY));
    }

    /** Of a phenomenon, no more sites are learned from than agents will read. */
    private Dataset sample() {
        return !Studies.isExplored(study) ? data : data.select(Sampling.thin(data.readings().points().indices(),
                observations(), Sampling.stream(seed, "pilot", 0)));
    }

    private AreaLayout layout(Fit fit) {
        return study.getAreas() != null ? study.getAreas()
                : AutomaticLayout.areas(prior(fit), data.domain(), data.readings().points(), observations());
    }

    private Partition partition(AreaLayout layout, Fit fit) {
        if (layout instanceof GridAreas grid) {
            return Partition.grid(data.domain(), grid.getCounts().ints());
        }
        if (layout instanceof BalancedAreas balanced) {
            return BalancedSplit.areas(data.domain(), data.readings().points(), balanced.getCount(),
                    prior(fit).reach(data.domain()));
        }
        return new Partition(((ListedAreas) layout).getAreas().stream().map(Studies::box).toList());
    }

    private GaussianProcess prior(Fit fit) {
        return fit.prior(engine, data.space(), data.readings());
    }

    /** Learns again by the paper's objective, on the areas and support sets that the first fit leads to. */
    private Fit byPitc(Fit first, double noise, Dataset sample) {
        Limits.require(sample.readings().size(), MOST_FOR_PITC, "readings for the objective pitc",
                "Use the objective sets");
        engine.progress().stage("Learning by the PITC likelihood");
        Design design = layOut(first);
        Itinerary itinerary = sample.replay(design.partition(), design.rules().blockLimit());
        List<int[]> blocks = itinerary.blocks(design.rules().blockLimit()).stream().flatMap(List::stream).toList();
        int[] blockOf = new int[itinerary.size()];
        IntStream.range(0, blocks.size()).forEach(b -> Arrays.stream(blocks.get(b)).forEach(row -> blockOf[row] = b));
        List<Points> supports = new PreparedDesign(engine, data, design).supports();
        return new Learner(data.space(), itinerary.readings()).fit(first.model(), noise, first.mean(),
                residuals -> Likelihood.pitc(engine, data.space(), residuals, blockOf, supports), 2);
    }
}
