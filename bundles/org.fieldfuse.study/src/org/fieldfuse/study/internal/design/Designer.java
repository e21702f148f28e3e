package org.fieldfuse.study.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Objective;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.ExactPosterior;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.learning.CensoredChoice;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.learning.Learner;
import org.fieldfuse.solver.internal.learning.Likelihood;
import org.fieldfuse.solver.internal.learning.ModelChoice;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.BorderPlacement;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.ScaleChoice;
import org.fieldfuse.study.internal.data.ValueScale;

/** Completes a valid study: what is given is fixed, and what is left out is learned or chosen. */
public final class Designer {
    /** The paper's objective factors a matrix of all readings for each area, many times. */
    private static final int MOST_FOR_PITC = 3000;

    private final LocatedStudy located;
    private final Study study;
    private final Dataset data;
    private final Engine engine;
    private final long seed;
    private final boolean pools;
    /** The last fit for which areas were chosen, since that takes a pass over all readings. */
    private Fit laidOut;
    private AreaLayout automatic;

    public Designer(LocatedStudy located, Dataset data, Engine engine) {
        this(located, data, engine, false);
    }

    /** One that {@code pools} has the readings of all agents in an area summarised together. */
    Designer(LocatedStudy located, Dataset data, Engine engine, boolean pools) {
        this.pools = pools;
        this.located = located;
        this.study = located.study();
        this.data = data;
        this.engine = engine;
        this.seed = study.getExperiment().getSeed();
    }

    /** Validates a study, and reads its data. Everything that designs one starts here. */
    public static Designer of(LocatedStudy located, Engine engine) {
        StudyRules.require(located.study());
        return new Designer(located, new DatasetLoader(located, engine).load(), engine);
    }

    /** The same for a design that is scored on nothing, and so learns from all readings. */
    static Designer ofAll(LocatedStudy located, Engine engine) {
        StudyRules.require(located.study());
        return new Designer(located, new DatasetLoader(located, engine).whole(), engine);
    }

    public Dataset data() {
        return data;
    }

    /** Whether the study's areas are those that it would get if it left them out. */
    boolean hasAutomaticAreas(Fit fit) {
        return study.getAreas() == null || EcoreUtil.equals(study.getAreas(),
                AutomaticLayout.areas(prior(fit), data.domain(), data.readings().points(), observations()));
    }

    /** The design, with its support sets placed. */
    public PreparedDesign prepare() {
        return new PreparedDesign(engine, data, design());
    }

    public Design design() {
        if (study.getExperiment().getMethods().stream().map(Method::named).anyMatch(Method::isExact)) {
            ExactPosterior.requireMemory(observations());
        }
        Fit fit = learn();
        fit.warnings().forEach(engine.progress()::warn);
        return layOut(fit);
    }

    /** A copy of the study with a design's choices written in, so that it runs the same way with nothing to choose. */
    public LocatedStudy recorded(Design design) {
        LocatedStudy copy = located.copy();
        Study fixed = copy.study();
        Studies.setBounds(fixed, data.domain());
        fixed.setAreas(EcoreUtil.copy(layout(design.fit())));
        record(design.fit(), data.quantity().scale(), fixed);
        if (fixed.getData() instanceof FileData source && Offsets.areEstimated(study) && data.log() != null) {
            // A study with no offsets, being given whole, estimates none.
            ECollections.setEList(source.getOffsets(), Offsets.entries(data.findings().offsets()));
        }
        fixed.getSupport().setSize(Tuple.of(design.support().rule().shape()));
        fixed.getSupport().setPlacement(design.support().rule().placement().id());
        if (!Studies.isAllGiven(study)) {
            // A design that is given whole means the paper's equations, unless it says otherwise.
            fixed.getExperiment().getMethods().clear();
            Studies.methods(study).forEach(method -> fixed.getExperiment().getMethods().add(method.id()));
            if (data.log() != null && study.getExperiment().getPool() == null
                    && Method.first(fixed.getExperiment().getMethods()).orElseThrow()
                    .hearing() == Method.Hearing.JOINTLY) {
                fixed.getExperiment().setPool(true);
            }
        }
        fixed.getExperiment().setBlend(design.fusion().blends());
        fixed.getExperiment().setCalibrate(design.fusion().calibrates());
        return copy;
    }

    /** Writes a fit into a study, with the scale on which it holds. */
    public static void record(Fit fit, ValueScale scale, Study study) {
        ScaleChoice.record(scale, study);
        study.getCovariance().setExpression(fit.covariance().toString());
        study.getCovariance().setNoise(fit.noise());
        study.getCovariance().setMean(fit.mean().toString());
    }

    /** The prior, with what the study leaves out learned from the readings. */
    public Fit learn() {
        Dataset sample = sample();
        Fit fit = learn(sample.sample(seed));
        return study.getCovariance().getObjective() == Objective.PITC && fit.freeParameters() > 0
                ? byPitc(fit, givenNoise(), sample) : fit;
    }

    Fit learn(Sample sample) {
        CovarianceSettings settings = study.getCovariance();
        CovarianceSpec given = settings.getExpression() == null ? null : CovarianceSpec.parse(settings.getExpression());
        return CensoredChoice.choose(engine, sample, data.quantity().scale().censoring(),
                some -> new ModelChoice(engine, Extensions.families(), some, givenNoise(), seed), given,
                settings.getMean() == null ? null : MeanRule.parse(settings.getMean(), data.space()));
    }

    private double givenNoise() {
        return Objects.requireNonNullElse(study.getCovariance().getNoise(), Double.NaN);
    }

    /** The design around a given prior. */
    public Design layOut(Fit fit) {
        return layOut(fit, partition(layout(fit), fit));
    }

    Design layOut(Fit fit, Partition partition) {
        SupportDesign support = study.getSupport();
        SupportPlan plan = SupportPlan.of(support, support.getSize() == null && predictsFromWholeAreas()
                ? BorderPlacement.ID : UniformPlacement.ID, data.space().dimension());
        Experiment experiment = study.getExperiment();
        boolean calibrates = fit.freeParameters() > 0 && !Studies.isExplored(study);
        Design.FusionOptions fusion = new Design.FusionOptions(experiment.getTolerance(),
                Objects.requireNonNullElse(experiment.getBlend(), !Studies.isAllGiven(study) && !isSeamless()),
                Objects.requireNonNullElse(experiment.getCalibrate(), calibrates), experiment.isMergeFirst(),
                pools);
        Rules rules = new Rules(experiment.getBlockLimit(),
                experiment.isKeepAllBlocks() ? Rules.Keep.ALL : Rules.Keep.LATEST, experiment.getReplication(),
                Objects.requireNonNullElse(experiment.getHysteresis(), 0),
                Math.round(1000 * Objects.requireNonNullElse(experiment.getCopySeconds(), Rules.COPY_SECONDS)), false);
        return new Design(fit, partition, plan, fusion, rules, seed);
    }

    /**
     * Whether every prediction has all of its area's readings as own data, and needs the support set for the rest
     * alone.
     */
    private boolean predictsFromWholeAreas() {
        return (data.log() == null || pools)
                && !Studies.isExplored(study) && data.space().dimension() > 1
                && study.getExperiment().getMethods().size() == 1
                && List.of(Method.JOINT_PLUS.id(), Method.ASS_PLUS.id()).containsAll(study.getExperiment()
                .getMethods());
    }

    /** In a plane, joint transfer over the borders of whole areas leaves no seams to blend. */
    private boolean isSeamless() {
        return predictsFromWholeAreas() && data.space().dimension() == 2 && study.getSupport().getSize() == null
                && study.getExperiment().getMethods().contains(Method.JOINT_PLUS.id());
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
        if (study.getAreas() == null && fit != laidOut) {
            automatic = AutomaticLayout.areas(prior(fit), data.domain(), data.readings().points(), observations());
            laidOut = fit;
        }
        return study.getAreas() != null ? study.getAreas() : automatic;
    }

    Partition partition(AreaLayout layout, Fit fit) {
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
        return fit.centred(engine, data.space());
    }

    /** Learns again by the paper's objective, on the areas and support sets that the first fit leads to. */
    private Fit byPitc(Fit first, double noise, Dataset sample) {
        Limits.require(sample.readings().size(), MOST_FOR_PITC, "readings for the objective pitc",
                "Use the objective sets");
        engine.progress().stage("Learning by the PITC likelihood");
        Design design = layOut(first);
        Itinerary itinerary = design.itinerary(sample);
        List<int[]> blocks = itinerary.blocks(design.rules().blockLimit()).stream().flatMap(List::stream).toList();
        int[] blockOf = new int[itinerary.size()];
        IntStream.range(0, blocks.size()).forEach(b -> Arrays.stream(blocks.get(b)).forEach(row -> blockOf[row] = b));
        PreparedDesign prepared = new PreparedDesign(engine, data, design);
        List<Points> supports = prepared.supports();
        Readings readings = prepared.standIns(data.quantity().scale().leading(itinerary.readings()));
        Trend trend = first.prior(engine, data.space(), readings).trend();
        return new Learner(data.space(), readings, first.mean(), trend, Likelihood.pitc(engine, data.space(),
                readings.withValues(trend.residuals(readings)), blockOf, supports), false).fit(first.model(), noise, 2);
    }
}
