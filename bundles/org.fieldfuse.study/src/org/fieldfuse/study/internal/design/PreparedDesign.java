package org.fieldfuse.study.internal.design;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Blend;
import org.fieldfuse.solver.internal.method.DirectFusion;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.method.Fuser;
import org.fieldfuse.solver.internal.method.Mapper;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.placement.SupportPlanner;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Roughness;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.ValueScale;

/** Puts a design to work: places its support sets once, and makes maps from any readings with them. */
public final class PreparedDesign {
    private final Engine engine;
    private final Dataset data;
    private final Design design;
    private final Readings modelled;
    private final GaussianProcess gp;
    private final Lazy<SupportPlanner> planner;
    private final Lazy<Points> common;
    private final Lazy<UnaryOperator<Points>> covariates;
    private final List<Points> supports;
    private final Tolerance tolerance;

    public PreparedDesign(Engine engine, Dataset data, Design design) {
        this.engine = engine;
        this.data = data;
        this.design = design;
        int areas = design.partition().size();
        Survey.requireMemory(IntStream.range(0, areas).map(design.support()::size).toArray());
        modelled = standIns(data.quantity().scale().leading(data.readings()));
        gp = prior(modelled);
        planner = new Lazy<>(() -> new SupportPlanner(gp, design.partition(), data.readings().points(), design.seed()));
        covariates = new Lazy<>(data::nearestCovariates);
        common = new Lazy<>(() -> place(Studies.COMMON));
        supports = engine.workers().map(areas, this::place);
        tolerance = design.tolerance(gp, supports);
    }

    public Design design() {
        return design;
    }

    public Dataset data() {
        return data;
    }

    public Engine engine() {
        return engine;
    }

    /** With its mean fitted to all of the data. */
    public GaussianProcess gp() {
        return gp;
    }

    public List<Points> supports() {
        return supports;
    }

    public Tolerance tolerance() {
        return tolerance;
    }

    /** The mean is fitted to the itinerary's own readings. */
    public Survey survey(Itinerary itinerary, long seed) {
        Itinerary taken = itinerary.with(standIns(itinerary.readings()));
        return new Survey(prior(taken.readings()), design.partition(), supports, common, taken, design.rules(),
                tolerance, design.fusion().mergeFirst(), seed);
    }

    /** Some readings, with those on a limit replaced by what they say of the field beyond it. */
    Readings standIns(Readings readings) {
        return data.quantity().scale().censoring().standIns(readings, this::prior);
    }

    private GaussianProcess prior(Readings readings) {
        return design.fit().prior(engine, data.space(), readings);
    }

    /** Predicts from a map that was gathered under this design. */
    public PredictedValues predict(FusedMap map, Readings targets, Journal journal) {
        return predict(map, targets, journal, design.fusion().blends());
    }

    public PredictedValues predict(FusedMap map, Readings targets, Journal journal, boolean blends) {
        return predict(targets, points -> new Mapper(gp, design.partition(), blends).predict(map, points, journal));
    }

    private PredictedValues predict(Readings targets, Function<Points, Prediction> field) {
        int[] complete = targets.points().complete();
        return complete.length < targets.size()
                ? predict(targets.select(complete), field).spread(complete, targets.size())
                : PredictedValues.of(field.apply(targets.points()), gp.noise(), targets,
                        data.typicalNoise());
    }

    /** Puts together what a {@code predictor} makes of each component of some readings, and corrects its variances. */
    public PredictedValues composed(Readings readings, Calibration calibration, Points targets,
            BiFunction<Integer, Readings, PredictedValues> predictor) {
        ValueScale scale = data.quantity().scale();
        List<Readings> parts = scale.components(readings);
        return PredictedValues.compose(IntStream.range(0, parts.size()).mapToObj(c -> predictor.apply(c, parts.get(c))
                .calibrated(calibration, () -> Roughness.at(targets, gp, parts.get(c), gp.reach(data.domain()))))
                .toList(), scale).doubting(data.findings().doubts(), data.space(), targets);
    }

    /** Replays some readings, and predicts from them. The stages are reported under a {@code title}. */
    public PredictedValues replay(Method method, Dataset readings, Readings targets, Calibration calibration,
            String title) {
        engine.progress().stage(title + "Summarising " + Numbers.count(readings.readings().size(), "reading"));
        Runnable summarised = () -> engine.progress().stage(title + "Predicting "
                + Numbers.count(targets.size(), "target"));
        if (DirectFusion.suits(method) && (readings.log() == null || design.fusion().pools())) {
            return composed(readings.readings(), calibration, targets.points(),
                    (c, part) -> predict(targets, points -> fuseDirectly(method, part, points, summarised)));
        }
        Itinerary itinerary = design.itinerary(readings);
        return composed(itinerary.readings(), calibration, targets.points(), (c, part) -> {
            Journal journal = Journal.brief(itinerary.agents());
            FusedMap map = method.gather(survey(itinerary.with(part), design.seed()), journal);
            summarised.run();
            return predict(map, targets, journal);
        });
    }

    private Prediction fuseDirectly(Method method, Readings some, Points targets, Runnable summarised) {
        Readings readings = some == data.readings() ? modelled : standIns(some);
        Partition partition = design.partition();
        int[][] members = partition.members(readings.points(), engine.workers());
        GaussianProcess fitted = design.prior(engine, data.space(), readings, members);
        BitSet read = new BitSet();
        IntStream.range(0, members.length).filter(area -> members[area].length > 0).forEach(read::set);
        Blend blend = new Blend(gp, partition, design.fusion().blends());
        List<Blend.Share> shares = blend.shares(targets);
        List<DirectFusion.Part> parts = IntStream.range(0, members.length).mapToObj(area -> new DirectFusion.Part(area,
                () -> readings.select(members[area]), null, targets.select(shares.get(area).targets()))).toList();
        return blend.combine(targets.size(), shares, new DirectFusion(new Fuser(fitted, supports, tolerance), partition,
                method, design.rules(), read).predict(parts, summarised));
    }

    /** The inputs and the prior, in lines that name the options which would fix them. */
    public Map<String, String> describeModel() {
        return new DesignText(data, design, gp).model();
    }

    /** The same, and then the layout, for these methods. */
    public Map<String, String> describe(List<Method> methods) {
        return new DesignText(data, design, gp).withLayout(methods, tolerance);
    }

    /** A support point stands for the readings near it, so under a covariance over covariates it takes theirs. */
    private Points place(int area) {
        Points inputs = design.support().place(area, planner);
        return design.fit().model().usesCovariates() ? covariates.get().apply(inputs) : inputs;
    }
}
