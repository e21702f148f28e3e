package org.fieldfuse.study.internal.live;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.BorderPlacement;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.AutomaticLayout;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.internal.settings.SupportPlan;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Turns a study into one for a live team: what is left open is chosen for the mission, and not for the pilot. */
public final class MissionDesigner {
    /** A mission is taken to reach this share of the pilot's width further on each side. */
    private static final double BEYOND_PILOT = 0.25;
    private static final int TIMES_THE_PILOT = 10;
    private static final int FEWEST_EXPECTED = 20_000;

    private final LocatedStudy original;
    private final Map<Integer, double[]> extent;
    private final Engine engine;
    private final boolean isResized;
    private final Pipeline pilot;
    private final Study asked;
    private final long expected;

    /**
     * Learns what the study leaves open.
     *
     * @param extent by input, the ranges that the user gave
     * @param expected the readings that the user expects, or 0
     */
    public MissionDesigner(LocatedStudy located, Map<Integer, double[]> extent, long expected, Engine engine) {
        this.extent = extent;
        this.engine = engine;
        StudyRules.requireForTeam(located.study());
        boolean hasPilot = !(located.study().getData() instanceof FileData data) || !located.arrays().isEmpty()
                || data.getPaths().stream().map(located::resolve).anyMatch(Files::exists);
        asked = (hasPilot ? Choices.reopened(located) : located).study();
        pilot = hasPilot ? withPilot(located) : withoutPilot(located.copy());
        original = pilot.settings().asked();
        boolean isOpen = TeamStudy.dependsOnData(asked, false) || expected > 0 || !extent.isEmpty();
        isResized = asked.getAreas() == null || hasPilot && isOpen && hasAutomaticAreas() && hasUsualSupport(asked);
        this.expected = expected > 0 ? expected : expectedAfter(pilot().readings().size());
    }

    /** An agent takes a direction within half a turn of the mean, so those that range wider are mapped as vectors. */
    private Pipeline withPilot(LocatedStudy located) {
        Pipeline usual = Pipeline.of(located, Settings.Purpose.TEAM, engine);
        Dataset data = usual.data();
        ValueScale scale = data.scale();
        DoubleSummaryStatistics range = Arrays.stream(data.readings().values()).summaryStatistics();
        boolean isWide = scale.isAngle() && range.getMax() - range.getMin() > scale.turn() / 2
                && !usual.settings().checks().scale().hasFixedMean();
        return !isWide ? usual : usual.on(new Dataset(data.frame().on(new ValueScale(ValueTransform.VECTOR,
                scale.limits(), scale.unit())), data.table(), data.findings()));
    }

    /** Whether the study's areas are those that it would get if it left them out. */
    private boolean hasAutomaticAreas() {
        return asked.getAreas().getNames().isEmpty() && pilot.design().areas()
                .equals(AutomaticLayout.areas(pilot.prior(),
                pilot(), pilot.census(), pilot.settings().observations(pilot.census().readings())));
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
        return pilot.data();
    }

    public LocatedStudy design() {
        Integer intervals = asked.getLive().getKeptIntervals();
        int time = Studies.timeInput(asked);
        boolean repeats = time >= 0 && (intervals == null ? !extent.containsKey(time) : intervals > 0);
        Trend mean = TeamStudy.mean(pilot);
        if (repeats && mean.slopes().length > 0 && pilot.model().rule().kind() != MeanRule.Kind.FIXED) {
            // A slope that was fitted to the pilot would run away.
            mean.slopes()[time] = 0;
        }
        GaussianProcess gp = pilot.model().withMean(mean).prior(engine, pilot().space());
        if (repeats && intervals == null && !TimeWindow.canRepeat(gp, pilot().domain(), time)) {
            engine.progress().warn("The mean or the covariance changes with time, so the domain ends at its bound.");
            repeats = false;
        }
        LocatedStudy team = TeamStudy.of(pilot, mean);
        TeamStudy.settleFitting(asked, team.study());
        int kept = isResized ? resize(team.study(), gp, repeats ? time : -1) : stretch(team.study());
        if (repeats && intervals == null) {
            team.study().getLive().setKeptIntervals(kept);
        }
        return team;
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
            TeamStudy.choose(Method.JOINT.id(), study);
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
        TeamStudy.writeSupports(Pipeline.of(new LocatedStudy(study, original.folder()), Settings.Purpose.TEAM, engine)
                .withoutReadings().layout().supports(), study);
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
            if (TeamStudy.dependsOnData(study, true)) {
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
                : data.space().withPole(data.readings().points().bounds());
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
    private Pipeline withoutPilot(LocatedStudy copy) {
        Study study = copy.study();
        Choices.forget(study);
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
        if (TeamStudy.dependsOnData(study, false)) {
            List<String> paths = Studies.files(study).getPaths();
            throw new InputException((paths.isEmpty() ? "The study has no data file" : "The data file "
                    + copy.resolve(paths.get(0)) + " is missing")
                    + ". Without one, give the extent of every input, the covariance with all its parameters, the "
                    + "noise, "
                    + "a number for the mean, and areas that are a grid or none. Or let the team learn them, with "
                    + Remedy.LEARN + ".");
        }
        return Pipeline.of(copy, Settings.Purpose.TEAM, engine).withoutReadings();
    }

    private static boolean hasUsualSupport(Study study) {
        SupportDesign support = study.getSupport();
        return support.getSets().isEmpty() && (support.getSize() == null || support.getSize()
                .equals(Tuple.of(SupportPlan.USUAL_SIZE)))
                && (support.getPlacement() == null || List.of(UniformPlacement.ID, BorderPlacement.ID)
                .contains(support.getPlacement()));
    }
}

