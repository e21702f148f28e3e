package org.fieldfuse.study.internal.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Coupling;
import org.fieldfuse.solver.internal.method.FusedMap;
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
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.data.ValueScale;

/** Puts a design to work: places its support sets once, and makes maps from any readings with them. */
public final class PreparedDesign {
    private final Engine engine;
    private final Dataset data;
    private final Design design;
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
        gp = prior(standIns(data.readings()));
        planner = new Lazy<>(() -> new SupportPlanner(gp, design.partition(), data.readings().points(), design.seed()));
        covariates = new Lazy<>(data::nearestCovariates);
        common = new Lazy<>(() -> place(Studies.COMMON));
        supports = engine.workers().map(areas, this::place);
        tolerance = design.fusion().tolerance() != null ? Tolerance.of(design.fusion().tolerance())
                : new Tolerance(new Coupling(gp, supports).toleranceFor(AutomaticLayout.sources(
                        (int) supports.stream().mapToInt(Points::size).average().orElseThrow())), false);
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
        Itinerary modelled = itinerary.with(standIns(itinerary.readings()));
        return new Survey(prior(modelled.readings()), design.partition(), supports, common, modelled, design.rules(),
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
        int[] complete = targets.points().complete();
        if (complete.length < targets.size()) {
            return predict(map, targets.select(complete), journal, blends).spread(complete, targets.size());
        }
        Prediction field = new Mapper(gp, design.partition(), blends).predict(map, targets.points(), journal);
        double typical = Targets.typicalNoise(data.readings());
        return new PredictedValues(field.mean(), field.variance(), Vectors.of(field.size(),
                i -> field.variance()[i] + gp.noise() + (targets.noise() == null ? typical : targets.noise()[i])));
    }

    /** Corrects the variances of what was predicted from some readings. */
    public PredictedValues calibrated(PredictedValues predicted, Calibration calibration, Readings readings,
            Points targets) {
        return predicted.calibrated(calibration, () -> Roughness.at(targets, gp, readings, gp.reach(data.domain())));
    }

    /** Replays some readings, and predicts from them. The stages are reported under a {@code title}. */
    public PredictedValues replay(Method method, Dataset readings, Readings targets, Calibration calibration,
            String title) {
        Itinerary itinerary = design.itinerary(readings);
        Journal journal = Journal.brief(itinerary.agents());
        engine.progress().stage(title + "Summarising " + Numbers.count(itinerary.size(), "reading"));
        FusedMap map = method.gather(survey(itinerary, design.seed()), journal);
        engine.progress().stage(title + "Predicting " + Numbers.count(targets.size(), "target"));
        return calibrated(predict(map, targets, journal), calibration, readings.readings(), targets.points());
    }

    /** The inputs and the prior, in lines that name the options which would fix them. */
    public Map<String, String> describeModel() {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("inputs", String.join(",", data.space().names())
                + (data.space().isGeographic() ? " (geographic; length-scales in km)" : ""));
        Optional.ofNullable(data.crs()).ifPresent(crs -> lines.put("crs", crs.toString()));
        ValueScale scale = data.quantity().scale();
        lines.put("value", data.quantity().label());
        if (scale.isAngle()) {
            lines.put("transform", "angle (a direction in degrees, mapped from 0 to 360)");
        }
        if (scale.isLimited()) {
            lines.put("limits", scale.limits().toString());
        }
        if (!data.findings().offsets().isEmpty()) {
            lines.put("offsets", String.join(",", Offsets.entries(data.findings().offsets())));
        }
        lines.put("covariance", design.fit().covariance().toString());
        lines.put("noise", Numbers.exact(design.fit().noise()));
        lines.put("mean", design.fit().mean().toString());
        Optional.ofNullable(gp.trend().regression()).ifPresent(fitted -> fitted.effects()
                .forEach((name, effect) -> lines.put("effect of " + name, effect)));
        return lines;
    }

    /** The same, and then the layout, for these methods. */
    public Map<String, String> describe(List<Method> methods) {
        Map<String, String> lines = describeModel();
        lines.put("areas", design.partition().describe());
        lines.put("support", design.support().exceptions().size() >= supports.size() ? "as given" : design.support()
                .rule()
                + (design.support().exceptions().isEmpty() ? "" : "; " + Numbers.count(design.support().exceptions()
                .size(), "exception")));
        if (tolerance.isGiven() || methods.stream().anyMatch(method -> method.hearing() != Method.Hearing.JOINTLY)) {
            lines.put("tolerance", Numbers.exact(tolerance.coupling()));
        }
        lines.put("blend", design.fusion().blends() ? "on" : "off");
        return lines;
    }

    /** A support point stands for the readings near it, so under a covariance over covariates it takes theirs. */
    private Points place(int area) {
        return design.fit().model().usesCovariates() ? covariates.get().apply(inputsOf(area)) : inputsOf(area);
    }

    private Points inputsOf(int area) {
        SupportPlan.Choice choice = design.support().choice(area);
        if (choice.rule() == null) {
            return choice.points();
        }
        return area == Studies.COMMON ? planner.get().common(choice.rule()) : planner.get()
                .forArea(area, choice.rule());
    }
}
