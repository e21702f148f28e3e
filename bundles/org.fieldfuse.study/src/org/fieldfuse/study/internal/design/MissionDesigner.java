package org.fieldfuse.study.internal.design;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.MessageFormat;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.BorderPlacement;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;

/** Turns a study into one for a live team: what is left open is chosen for the mission, and not for the pilot. */
public final class MissionDesigner {
    /** A mission is taken to reach this share of the pilot's width further on each side. */
    private static final double BEYOND_PILOT = 0.25;
    private static final int TIMES_THE_PILOT = 10;
    private static final int FEWEST_EXPECTED = 20_000;

    private final LocatedStudy original;
    private final Map<Integer, double[]> extent;
    private final Engine engine;
    private final boolean hasPilot;
    private final boolean isResized;
    private final Designer designer;
    private final PreparedDesign pilot;
    private final long expected;

    /**
     * Learns what the study leaves open. The study is changed, so pass a copy.
     *
     * @param extent by input, the ranges that the user gave
     * @param expected the readings that the user expects, or 0
     */
    public MissionDesigner(LocatedStudy located, Map<Integer, double[]> extent, long expected, Engine engine) {
        original = located;
        this.extent = extent;
        this.engine = engine;
        Study study = located.study();
        StudyRules.requireForTeam(study);
        Deployment.refuseCovariates(study);
        hasPilot = !(study.getData() instanceof FileData data) || !located.arrays().isEmpty()
                || data.getPaths().stream().map(located::resolve).anyMatch(Files::exists);
        boolean isFree = study.getAreas() == null;
        boolean isOpen = Deployment.dependsOnData(study, false) || expected > 0 || !extent.isEmpty();
        if (!hasPilot) {
            prepareWithoutPilot(study);
        }
        designer = hasPilot ? Designer.ofAll(located, engine) : Deployment.withoutData(located, engine);
        pilot = designer.prepare();
        isResized = isFree || hasPilot && isOpen && designer.hasAutomaticAreas(pilot.design().fit())
                && hasUsualSupport(study);
        this.expected = expected > 0 ? expected : expectedAfter(designer.data().readings().size());
    }

    static long expectedAfter(long pilot) {
        return Math.max(FEWEST_EXPECTED, TIMES_THE_PILOT * pilot);
    }

    /** The readings that the design is for. */
    public long expected() {
        return expected;
    }

    /** It has no readings if there is no pilot. */
    public Dataset pilot() {
        return designer.data();
    }

    public LocatedStudy design() {
        Study given = original.study();
        Experiment asked = given.getExperiment();
        int time = Studies.timeInput(given);
        boolean repeats = time >= 0
                && (asked.getKeptIntervals() == null ? !extent.containsKey(time) : asked.getKeptIntervals() > 0);
        Trend mean = pilot.gp().trend().asPlane();
        if (repeats && mean.slopes().length > 0 && pilot.design().fit().mean().kind() != MeanRule.Kind.FIXED) {
            // A slope that was fitted to the pilot would run away.
            mean.slopes()[time] = 0;
        }
        GaussianProcess gp = new GaussianProcess(engine, pilot.gp().space(), pilot.gp().kernel(), pilot.gp().noise(),
                mean);
        if (repeats && asked.getKeptIntervals() == null && !TimeWindow.canRepeat(gp, pilot().domain(), time)) {
            engine.progress().warn("The mean or the covariance changes with time, so the domain ends at its bound.");
            repeats = false;
        }
        LocatedStudy team = Deployment.fix(original, designer, pilot, mean);
        Experiment experiment = team.study().getExperiment();
        int kept = isResized ? resize(team.study(), gp, repeats ? time : -1) : stretch(team.study());
        if (repeats && asked.getKeptIntervals() == null) {
            experiment.setKeptIntervals(kept);
        }
        return team;
    }

    /** Writes in how the team talks, where the study does not say. */
    public static void settleMessages(Study study) {
        Experiment experiment = study.getExperiment();
        experiment.setMessages(Objects.requireNonNullElse(experiment.getMessages(), MessageFormat.COMPACT.id()));
        experiment.setHysteresis(Objects.requireNonNullElse(experiment.getHysteresis(), Deployment.HYSTERESIS));
    }

    /** Returns how many intervals to keep. */
    private int resize(Study study, GaussianProcess gp, int time) {
        SupportDesign support = study.getSupport();
        if (hasUsualSupport(original.study())) {
            support.setSize(Tuple.of(MissionLayout.supportSize(gp.space().dimension())));
        }
        support.setPlacement(UniformPlacement.ID);
        support.getSets().clear();
        MissionLayout.Grid grid = new MissionLayout(gp, missionExtent(time), time,
                new SupportRule(new UniformPlacement(), support.getSize().ints(), support.getMargin()), expected)
                .choose();
        Studies.setBounds(study, grid.domain());
        study.setAreas(Studies.grid(grid.counts()));
        if (original.study().getExperiment().getMethods().isEmpty()) {
            Deployment.choose(Method.JOINT.id(), study);
            study.getExperiment().setBlend(Objects.requireNonNullElse(original.study().getExperiment().getBlend(),
                    true));
        }
        if (time < 0 && Studies.timeInput(study) >= 0) {
            placeWithoutData(study);
        }
        return grid.keptIntervals();
    }

    /** Or agents would look for the pilot, to put support points at its moments. */
    private void placeWithoutData(Study study) {
        List<Points> supports = Deployment.withoutData(new LocatedStudy(study, original.folder()), engine).prepare()
                .supports();
        IntStream.range(0, supports.size()).forEach(area -> study.getSupport().getSets()
                .add(Studies.support(area, supports.get(area))));
    }

    /** Areas that the user chose stay, and only a grid of them can follow an extent. */
    private int stretch(Study study) {
        Box given = withGivenRanges(pilot().domain());
        if (!Arrays.equals(given.lower(), pilot().domain().lower()) || !Arrays.equals(given.upper(), pilot().domain()
                .upper())) {
            if (!(study.getAreas() instanceof GridAreas) || !original.study().getSupport().getSets().isEmpty()) {
                throw new InputException("The study's own areas or support points cannot follow another extent. "
                + "Change them in the study, or take them out of it.");
            }
            Studies.setBounds(study, given);
            study.getSupport().getSets().clear();
            if (Deployment.dependsOnData(study, true)) {
                study.getSupport().setPlacement(UniformPlacement.ID);
                placeWithoutData(study);
            }
        }
        engine.progress().note("The areas and support sets are the study's own. Readings outside its bounds will "
                + "be in no map.");
        return MissionLayout.FEWEST_INTERVALS;
    }

    /** A bound that is the pilot's outermost reading was not chosen by anybody, and is moved out. */
    private Box missionExtent(int time) {
        Dataset data = pilot();
        Box box = data.domain();
        Box read = data.readings().size() == 0 || !(original.study().getData() instanceof FileData) ? null
                : data.space().withPole((data.test().size() == 0 ? data.readings().points() : data.readings().points()
                .plus(data.test().points())).bounds());
        for (int d = 0; read != null && d < box.dimension(); d++) {
            double beyond = BEYOND_PILOT * box.width(d);
            if (d == data.space().longitude()) {
                beyond = Math.min(beyond, (Space.FULL_CIRCLE - box.width(d)) / 2);
            }
            double pole = d == data.space().latitude() ? Space.FULL_CIRCLE / 4 : Double.POSITIVE_INFINITY;
            if (d != time && beyond > 0) {
                box = box.with(d, box.lower()[d] < read.lower()[d] ? box.lower()[d] : Math.max(-pole, box.lower()[d]
                - beyond),
                        box.upper()[d] > read.upper()[d] ? box.upper()[d] : Math.min(pole, box.upper()[d] + beyond));
            }
        }
        return withGivenRanges(box);
    }

    private Box withGivenRanges(Box box) {
        return new Box(Vectors.of(box.dimension(), d -> extent.containsKey(d) ? extent.get(d)[0] : box.lower()[d]),
                Vectors.of(box.dimension(), d -> extent.containsKey(d) ? extent.get(d)[1] : box.upper()[d]));
    }

    /** Fills in what needs no readings, and fails if anything else is open. */
    private void prepareWithoutPilot(Study study) {
        extent.forEach((d, range) -> {
            Input input = study.getDomain().getInputs().get(d);
            input.setLower(Objects.requireNonNullElse(input.getLower(), range[0]));
            input.setUpper(Objects.requireNonNullElse(input.getUpper(), range[1]));
        });
        int dimension = study.getDomain().getInputs().size();
        if (study.getAreas() == null) {
            study.setAreas(Studies.grid(IntStream.range(0, dimension).map(d -> 1).toArray()));
        }
        if (study.getSupport().getSize() == null) {
            study.getSupport().setSize(Tuple.of(MissionLayout.supportSize(dimension)));
        }
        if (Deployment.dependsOnData(study, false)) {
            List<String> paths = DatasetLoader.source(study).getPaths();
            throw new InputException((paths.isEmpty() ? "The study has no data file" : "The data file "
                    + original.resolve(paths.get(0)) + " is missing")
                    + ". Without one, give the extent of every input, the covariance with all its parameters, the "
                    + "noise, "
                    + "a number for the mean, and areas that are a grid or none. Or let the team --learn them.");
        }
    }

    private static boolean hasUsualSupport(Study study) {
        SupportDesign support = study.getSupport();
        return support.getSets().isEmpty() && (support.getSize() == null || support.getSize()
                .equals(Tuple.of(AutomaticLayout.SUPPORT_SIZE)))
                && (support.getPlacement() == null || List.of(UniformPlacement.ID, BorderPlacement.ID)
                .contains(support.getPlacement()));
    }
}
