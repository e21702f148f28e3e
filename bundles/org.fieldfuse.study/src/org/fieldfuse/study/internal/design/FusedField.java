package org.fieldfuse.study.internal.design;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Blend;
import org.fieldfuse.solver.internal.method.DirectFusion;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.method.Fuser;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Roughness;
import org.fieldfuse.study.internal.data.Dataset;

/** The posterior: what a method makes of some readings. It can be asked again and again. */
public final class FusedField {

    private final Pipeline pipeline;
    private final Calibration calibration;
    private final List<Component> components;
    private final List<BiFunction<Points, Journal, Prediction>> fields;
    private final int agents;
    private final long readings;

    private FusedField(Pipeline pipeline, Calibration calibration, List<Component> components,
            List<BiFunction<Points, Journal, Prediction>> fields, int agents, long readings) {
        this.pipeline = pipeline;
        this.calibration = calibration;
        this.components = components;
        this.fields = fields;
        this.agents = agents;
        this.readings = readings;
    }

    /** Of readings that are at hand. Its stages are reported under a {@code title}. */
    public static FusedField of(Pipeline pipeline, Method method, Dataset some, Calibration calibration, String title) {
        Progress progress = pipeline.engine().progress();
        Runnable summarising = () -> progress.stage(title + "Summarising " + Numbers.count(some.readings().size(),
                "reading"));
        Consumer<Points> predicting = targets -> progress.stage(title + "Predicting " + Numbers.count(targets.size(),
                "target"));
        if (DirectFusion.suits(method) && (!some.hasAgents() || pipeline.design().fusion().pools())) {
            List<Component> parts = pipeline.components(some.readings());
            return new FusedField(pipeline, calibration, parts, parts.stream()
                    .<BiFunction<Points, Journal, Prediction>>map(part -> (targets, journal) -> {
                        summarising.run();
                        return directly(pipeline.layout(), method, part, targets, () -> predicting.accept(targets));
                    }).toList(), 1, some.readings().size());
        }
        summarising.run();
        Itinerary itinerary = pipeline.design().itinerary(some);
        FusedField gathered = gathering(pipeline, itinerary, pipeline.design().seed()).by(method, calibration,
                Journal.brief(itinerary.agents()));
        return new FusedField(pipeline, calibration, gathered.components, gathered.fields.stream()
                .<BiFunction<Points, Journal, Prediction>>map(field -> (targets, journal) -> {
                    predicting.accept(targets);
                    return field.apply(targets, journal);
                }).toList(), gathered.agents, gathered.readings);
    }

    /** Lets a simulated team gather an itinerary's readings. */
    @FunctionalInterface
    public interface Gathering {

        /** The journal follows the first component. */
        FusedField by(Method method, Calibration calibration, Journal journal);
    }

    /** Does once what is the same for every method. The {@code seed} decides the order of messages. */
    public static Gathering gathering(Pipeline pipeline, Itinerary itinerary, long seed) {
        List<Component> parts = pipeline.components(itinerary.readings());
        List<Survey> surveys = pipeline.surveys(itinerary, parts, seed);
        return (method, calibration, journal) -> {
            List<FusedMap> maps = IntStream.range(0, parts.size()).mapToObj(c -> method.gather(surveys.get(c),
                    c == 0 ? journal : Journal.brief(itinerary.agents()))).toList();
            return new FusedField(pipeline, calibration, parts, maps.stream()
                    .<BiFunction<Points, Journal, Prediction>>map(map -> (targets, asked) -> pipeline.layout()
                            .predict(pipeline.prior(), map, targets, asked)).toList(), itinerary.agents(),
                    maps.get(0).readings());
        };
    }

    /** How many reached it. */
    public long readings() {
        return readings;
    }

    public PredictedValues predict(Readings targets) {
        return predict(targets, Journal.brief(agents));
    }

    /** Targets that lack a covariate are left empty. */
    public PredictedValues predict(Readings targets, Journal journal) {
        Dataset data = pipeline.data();
        double[] reach = pipeline.prior().reach(data.domain());
        return PredictedValues.where(targets.points().complete(), targets, some -> PredictedValues.compose(
                IntStream.range(0, fields.size()).mapToObj(c -> PredictedValues.of(fields.get(c).apply(some.points(),
                        c == 0 ? journal : Journal.brief(agents)), pipeline.model().noise(), some, data.typicalNoise())
                        .calibrated(calibration, () -> Roughness.at(some.points(), components.get(c).prior(),
                                components.get(c).readings(), reach))).toList(), data.scale()))
                .doubting(data.findings().doubts(), pipeline.prior(), targets.points());
    }

    /** Only the areas that the targets need are summarised, with no team to simulate. */
    private static Prediction directly(SupportLayout layout, Method method, Component part, Points targets,
            Runnable summarised) {
        Readings readings = part.modelled();
        Design design = layout.design();
        Partition partition = design.partition();
        int[][] members = partition.members(readings.points(), part.prior().engine().workers());
        BitSet read = new BitSet();
        IntStream.range(0, members.length).filter(area -> members[area].length > 0).forEach(read::set);
        Blend blend = new Blend(part.prior(), partition, design.fusion().blends());
        List<Blend.Share> shares = blend.shares(targets);
        List<DirectFusion.Part> parts = IntStream.range(0, members.length).mapToObj(area -> new DirectFusion.Part(area,
                () -> readings.select(members[area]), null, targets.select(shares.get(area).targets()))).toList();
        return blend.combine(targets.size(), shares, new DirectFusion(new Fuser(part.prior(), layout.supports(),
                layout.tolerance()), partition, method, design.rules(), read).predict(parts, summarised));
    }
}
