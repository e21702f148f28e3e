package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.internal.MessageFormat;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.method.Fuser;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;

/**
 * A study as a live team uses it: a design that no longer depends on any readings.
 *
 * @param prepared of all kept intervals, if the areas repeat along time
 * @param key the mission's, which the study here lacks; empty unless it was deployed
 */
public record Deployment(LocatedStudy located, PreparedDesign prepared, Fuser fuser, TeamAreas areas,
        Optional<MissionKey> key) {
    /** The readings that a live agent takes elsewhere before it hands over a summary, unless its study says. */
    public static final int HYSTERESIS = 20;

    /** A study that leaves something to its data gets the design that deploying it would give. */
    public static Deployment of(LocatedStudy study, Engine engine) {
        if (!isOpen(study.study())) {
            return ofFixed(study, engine);
        }
        engine.progress().note("The study leaves choices to its data. With the file that 'fieldfuse deploy' writes, "
                + "agents need no data and start at once.");
        return ofFixed(new MissionDesigner(study.copy(), Map.of(), 0, engine).design(), engine);
    }

    /** The design that states and summaries of versions 1 and 2 have, if their study was {@link #isOpen open}. */
    public static Deployment ofUndeployed(LocatedStudy study, Engine engine) {
        LocatedStudy plain = study.copy();
        StudyRules.require(plain.study());
        // Those designs were learned from readings as they are, less a share that was drawn at random.
        FileData source = DatasetLoader.source(plain.study());
        source.setDropOutliers(Boolean.TRUE.equals(source.getDropOutliers()));
        source.setLimits(Objects.requireNonNullElse(source.getLimits(), ValueLimits.NO_LIMITS));
        Dataset all = new DatasetLoader(plain, engine).whole();
        int held = DatasetLoader.heldOut(plain.study(), all.readings().size());
        Dataset data = held == 0 ? all : all.holdingOut(Sampling.thin(all.readings().points().indices(), held,
                Sampling.stream(plain.study().getExperiment().getSeed(), "hold-out", 0)));
        return ofFixed(fix(plain, new Designer(plain, data, engine), prepared -> UndeployedMean.of(
                prepared.design().fit().mean(), prepared.data().readings(), prepared.data().space())), engine);
    }

    /** Whether a valid study leaves something to be learned or chosen from its data. */
    public static boolean isOpen(Study study) {
        StudyRules.requireForTeam(study);
        refuseCovariates(study);
        return dependsOnData(study, !repeats(study));
    }

    private static Deployment ofFixed(LocatedStudy keyed, Engine engine) {
        LocatedStudy fixed = MissionKey.without(keyed);
        boolean repeats = repeats(fixed.study());
        PreparedDesign first = withoutData(fixed, engine).prepare();
        PreparedDesign prepared = repeats ? withoutData(TimeWindow.of(fixed, first), engine).prepare() : first;
        Fuser fuser = new Fuser(prepared.gp(), prepared.supports(), prepared.tolerance());
        return new Deployment(fixed, prepared, fuser, new TeamAreas(first.design().partition(), fuser.supports(),
                first.data().domain(), repeats ? Studies.timeInput(fixed.study()) : -1), MissionKey.of(keyed.study()));
    }

    private static boolean repeats(Study study) {
        return Objects.requireNonNullElse(study.getExperiment().getKeptIntervals(), 0) > 0;
    }

    static Designer withoutData(LocatedStudy study, Engine engine) {
        return new Designer(study, new DatasetLoader(study, engine).blank(), engine);
    }

    /** A copy with all that is learned or chosen from the data written in, the fitted mean included. */
    public static LocatedStudy fix(LocatedStudy original, Engine engine) {
        refuseCovariates(original.study());
        return fix(original, Designer.of(original, engine), prepared -> prepared.gp().trend().asPlane());
    }

    private static LocatedStudy fix(LocatedStudy original, Designer designer, Function<PreparedDesign, Trend> mean) {
        PreparedDesign prepared = designer.prepare();
        return fix(original, designer, prepared, mean.apply(prepared));
    }

    static LocatedStudy fix(LocatedStudy original, Designer designer, PreparedDesign prepared, Trend mean) {
        if (prepared.data().quantity().scale().isVector()) {
            throw new InputException("A live team cannot map directions that point every way.");
        }
        Design design = prepared.design();
        LocatedStudy located = designer.recorded(design);
        Study study = located.study();
        if (study.getData() instanceof FileData source && prepared.data().crs() != null && !prepared.data().crs()
                .text().isEmpty() && !prepared.data().crs().equals(Crs.WGS84)) {
            // Agents and watchers do not open the files that name it.
            source.setCrs(prepared.data().crs().text());
        }
        // Live agents never pool their readings.
        study.getExperiment().setPool(original.study().getExperiment().getPool());
        study.getCovariance().setMean(MeanRule.fixed(mean).toString());
        if (study.getAreas() instanceof BalancedAreas) {
            study.setAreas(Studies.listed(design.partition().areas()));
        }
        if (placesByData(study, true)) {
            study.getSupport().getSets().removeIf(set -> set.getArea() != Studies.COMMON);
            for (int area = 0; area < design.partition().size(); area++) {
                study.getSupport().getSets().add(Studies.support(area, prepared.supports().get(area)));
            }
        }
        return located;
    }

    /** Makes a study's live maps use a method. Agents always add their own readings, and a watcher has none. */
    public static void choose(String id, Study study) {
        Method method = Method.named(id);
        if (!method.transfers() || method.sharing() != Method.Sharing.LAZY) {
            throw new InputException("A live team's method is joint or ass, and cannot be " + id + ".");
        }
        study.getExperiment().getMethods().clear();
        study.getExperiment().getMethods().add(id);
    }

    static void refuseCovariates(Study study) {
        if (!Studies.covariates(study).isEmpty()) {
            throw new InputException("A live team cannot use covariates, since its readings and messages carry none. "
                    + "Take them out of the study.");
        }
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
        return prepared.data();
    }

    public MessageFormat messages() {
        return MessageFormat.of(study());
    }

    /** Whether agents keep the intervals that retire. */
    public boolean archives() {
        return !Boolean.TRUE.equals(study().getExperiment().getDeleteRetired());
    }

    public Rules rules() {
        Rules rules = prepared.design().rules();
        return new Rules(rules.blockLimit(), Rules.Keep.NONE, rules.replication(),
                Objects.requireNonNullElse(study().getExperiment().getHysteresis(), HYSTERESIS),
                rules.copyMilliseconds(), true);
    }

    /** Whether a place is inside the bounds, the mask and one of the areas. */
    public boolean covers(double[] place) {
        double[] point = areas.movedBack(place);
        return data().domain().contains(point) && areas.partition().touching(new Box(point, point)).length > 0
                && (data().mask() == null || data().mask().inside(Points.of(point), data().space()).length > 0);
    }

    /** The map of some summaries, and of the blocks that the one who predicts has kept. */
    public TeamMap fuse(List<SummaryPacket> packets, List<KeptBlock> kept, double present) {
        return new TeamMap(this, packets, kept, present);
    }

    /** Support points are put at the readings' times only if they may {@code followMoments}. */
    static boolean dependsOnData(Study study, boolean followMoments) {
        MeanRule mean = Studies.mean(study);
        return Studies.bounds(study).isEmpty() || !Studies.isPriorGiven(study) || mean.kind() != MeanRule.Kind.FIXED
                || study.getAreas() == null
                || study.getAreas() instanceof BalancedAreas || placesByData(study, followMoments);
    }

    /** Only a uniform placement ignores the readings, and it too follows their moments along time. */
    private static boolean placesByData(Study study, boolean followMoments) {
        SupportDesign support = study.getSupport();
        double areas = study.getAreas() instanceof GridAreas grid ? grid.getCounts().product()
                : ((ListedAreas) study.getAreas()).getAreas().size();
        List<AreaSupport> sets = support.getSets().stream().filter(set -> set.getArea() != Studies.COMMON).toList();
        if (sets.stream().filter(set -> set.getSize() == null).count() == areas) {
            return false;
        }
        return support.getSize() == null || followMoments && Studies.timeInput(study) >= 0
                || Stream.concat(Stream.of(support.getPlacement()), sets.stream().map(AreaSupport::getPlacement))
                        .anyMatch(placement -> placement != null && !placement.equals(UniformPlacement.ID));
    }
}
