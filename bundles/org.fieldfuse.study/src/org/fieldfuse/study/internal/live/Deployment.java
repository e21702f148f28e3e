package org.fieldfuse.study.internal.live;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import org.fieldfuse.model.Checks;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.method.Fuser;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.DesignText;
import org.fieldfuse.study.internal.design.Fold;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;

/**
 * A study as a live team uses it: a design that no longer depends on any readings.
 *
 * @param pipeline with no readings; of all kept intervals, if the areas repeat along time
 * @param key the mission's, which the study here lacks; empty unless it was deployed
 */
public record Deployment(LocatedStudy located, Pipeline pipeline, Fuser fuser, TeamAreas areas, TeamColumns columns,
        Optional<MissionKey> key) {

    /** The readings that a live agent takes elsewhere before it hands over a summary, unless its study says. */
    public static final int HYSTERESIS = 20;

    /** A study that leaves something to its data gets the design that deploying it would give. */
    public static Deployment of(LocatedStudy study, Engine engine) {
        if (!TeamStudy.isOpen(study.study())) {
            return ofFixed(study, engine);
        }
        engine.progress().note("The study leaves choices to its data. With the file that 'fieldfuse deploy' writes, "
                + "agents need no data and start at once.");
        return ofFixed(new MissionDesigner(study, Map.of(), 0, engine).design(), engine);
    }

    /** The design of states and summaries that do not hold their own study, if theirs left choices to its data. */
    public static Deployment ofUndeployed(LocatedStudy study, Engine engine) {
        LocatedStudy plain = study.copy();
        Choices.forget(plain.study());
        // It is learned from readings as they are, less a share that is drawn at random.
        Checks checks = plain.study().getChecks();
        checks.setOutliers(checks.getOutliers() == Outliers.DROP ? Outliers.DROP : Outliers.KEEP);
        ValueLimits.of(plain.study()).writeInto(checks);
        checks.setEstimatesOffsets(Offsets.areEstimated(plain.study()));
        Pipeline whole = Pipeline.of(plain, Settings.Purpose.TEAM, engine);
        Dataset all = whole.data();
        int held = Studies.heldOut(plain.study(), all.readings().size());
        Pipeline pilot = held == 0 ? whole : whole.on(Fold.holdingOut(all, Sampling.thin(all.readings().points()
                .indices(), held, Sampling.stream(whole.settings().seed(), "hold-out", 0))).known());
        return ofFixed(TeamStudy.of(pilot, UndeployedMean.of(pilot.model().rule(), pilot.data().readings(),
                all.space())), engine);
    }

    private static Deployment ofFixed(LocatedStudy keyed, Engine engine) {
        LocatedStudy fixed = MissionKey.without(keyed);
        Study study = fixed.study();
        Choices.forget(study);
        int time = TeamStudy.repeats(study) ? Studies.timeInput(study) : -1;
        Pipeline first = Pipeline.of(fixed, Settings.Purpose.TEAM, engine).withoutReadings();
        Pipeline window = time < 0 ? first : TimeWindow.of(first, time, study.getLive().getKeptIntervals());
        Fuser fuser = new Fuser(window.prior(), window.layout().supports(), window.layout().tolerance());
        return new Deployment(fixed, window, fuser, new TeamAreas(first.design().partition(), fuser.supports(),
                first.data().domain(), time), new TeamColumns(first.prior(), first.data().frame(), time,
                        study.getLive().isFitsMean(), study.getLive().isFitsOffsets()), MissionKey.of(keyed.study()));
    }

    /** That of a watcher's maps: joint if the first of the study's methods is, and otherwise the paper's. */
    public Method method() {
        return Method.first(study().getExperiment().getMethods())
                .filter(first -> first.hearing() == Method.Hearing.JOINTLY).isPresent() ? Method.JOINT : Method.ASS;
    }

    public Study study() {
        return located.study();
    }

    /** The inputs, the domain and the mask, with no readings. */
    public Dataset data() {
        return pipeline.data();
    }

    public GaussianProcess prior() {
        return pipeline.prior();
    }

    public Engine engine() {
        return pipeline.engine();
    }

    /** The prior and the layout, in lines for people. */
    public Map<String, String> describe() {
        return new DesignText(pipeline).withLayout(List.of(method()), pipeline.layout().tolerance());
    }

    public MessageFormat messages() {
        return study().getLive().getMessages();
    }

    /** Whether agents keep the intervals that retire. */
    public boolean archives() {
        return !study().getLive().isDeleteRetired();
    }

    public Rules rules() {
        Rules rules = pipeline.design().rules();
        return new Rules(rules.blockLimit(), Rules.Keep.NONE, rules.replication(),
                Objects.requireNonNullElse(study().getLive().getHysteresis(), HYSTERESIS), rules.copyMilliseconds(),
                true);
    }

    /** Whether a place is inside the bounds, the mask and one of the areas. */
    public boolean covers(double[] place) {
        double[] point = areas.movedBack(place);
        return data().domain().contains(point) && areas.partition().touching(new Box(point, point)).length > 0
                && data().frame().covered(List.of(), Points.of(point)).length > 0;
    }

    /** The map of some summaries, and of the blocks that the one who predicts has kept. */
    public TeamMap fuse(List<SummaryPacket> packets, List<KeptBlock> kept, double present) {
        return new TeamMap(this, packets, kept, present);
    }
}
