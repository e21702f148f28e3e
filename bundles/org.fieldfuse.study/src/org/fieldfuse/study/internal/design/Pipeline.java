package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.ExactPosterior;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.LeastSquares;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.settings.Settings;

/**
 * The one way from a study to a map: read and check, fit, lay out, and fuse. Each stage gives a value when it is first
 * asked for. Every job is some of these stages, and may put a value of its own in place of one.
 */
public final class Pipeline {

    private final Settings settings;
    private final Engine engine;
    private final Lazy<Dataset> data;
    private final Lazy<Census> census;
    private final Lazy<Model> model;
    private final Lazy<GaussianProcess> prior;
    private final Lazy<Design> design;
    private final Lazy<SupportLayout> layout;

    /** What stands in for a stage; null to run it. */
    private record Given(Dataset data, Census census, Model model, Design design) {
    }

    public Pipeline(Settings settings, Engine engine) {
        this(settings, engine, new Given(null, null, null, null));
    }

    private Pipeline(Settings settings, Engine engine, Given given) {
        this.settings = settings;
        this.engine = engine;
        data = stage(given.data(), () -> new DatasetLoader(settings, engine).load());
        census = stage(given.census(), () -> Census.of(data(), settings, engine));
        model = stage(given.model(), () -> {
            Model fitted = fit();
            fitted.warnings().forEach(engine.progress()::warn);
            return fitted;
        });
        prior = new Lazy<>(() -> model().prior(engine, data().space()));
        design = stage(given.design(), () -> new Designing(settings, data(), census()).design(prior(), model()
                .isLearned()));
        layout = new Lazy<>(() -> SupportLayout.of(design(), prior(), data(), describer()));
    }

    /** Fails with every problem of the study. */
    public static Pipeline of(LocatedStudy study, Settings.Purpose purpose, Engine engine) {
        return new Pipeline(Settings.of(study, purpose), engine);
    }

    /** The same with no readings, for a study that gives its bounds. */
    public Pipeline withoutReadings() {
        return on(new DatasetLoader(settings, engine).blank());
    }

    /** From these readings on. */
    public Pipeline on(Dataset readings) {
        return new Pipeline(settings, engine, new Given(readings, null, null, null));
    }

    /** From a fair sample of the readings on. */
    public Pipeline on(Dataset sample, Census all) {
        return new Pipeline(settings, engine, new Given(sample, all, null, null));
    }

    /** From these readings and this model on. */
    public Pipeline on(Dataset readings, Model fitted) {
        return new Pipeline(settings, engine, new Given(readings, null, fitted, null));
    }

    /** With only its support sets left to place. */
    public Pipeline on(Dataset readings, Model fitted, Design chosen) {
        return new Pipeline(settings, engine, new Given(readings, null, fitted, chosen));
    }

    public Settings settings() {
        return settings;
    }

    public Engine engine() {
        return engine;
    }

    public Dataset data() {
        return data.get();
    }

    public Census census() {
        return census.get();
    }

    public Model model() {
        return model.get();
    }

    /** Fits the model anew, and leaves its warnings to the caller. */
    public Model fit() {
        return new Fitting(settings, data(), census(), engine).fit();
    }

    /** The model's, with its mean fitted to all readings. */
    public GaussianProcess prior() {
        return prior.get();
    }

    public Design design() {
        return design.get();
    }

    public SupportLayout layout() {
        return layout.get();
    }

    /** A support point stands for the readings near it, so under a covariance that uses covariates it takes theirs. */
    public UnaryOperator<Points> describer() {
        return data().describer(model().parsed(data().space()));
    }

    /** The posterior of a map, from all readings. What was chosen for it is reported. */
    public FusedField posterior() {
        report();
        return FusedField.of(this, design().method(), data(), calibration(), "");
    }

    /** That of a map's method. */
    public Calibration calibration() {
        Calibration calibration = new Calibrator(this).of(design().method());
        if (calibration != Calibration.NONE) {
            engine.progress().note("calibrate: " + calibration.describe());
        }
        return calibration;
    }

    /** Notes what was chosen for a map. */
    public void report() {
        engine.progress().note("readings: " + census().readings());
        requireMemory();
        Method method = design().method();
        (method.isExact() ? new DesignText(this).model() : describe()).forEach((key, value) -> engine.progress()
                .note(key + ": " + value));
        engine.progress().note("method: " + method.id() + (design().fusion().pools() && data().hasAgents()
                ? ", with the agents pooled" : "") + ", on " + engine.backend().name());
    }

    /** The inputs, the prior and the layout, in lines that name the options which would fix them. */
    public Map<String, String> describe() {
        return new DesignText(this).withLayout(design().fusion().methods(), layout().tolerance());
    }

    /** A copy of the study with all that was learned or chosen written in, and noted as such. */
    public LocatedStudy recorded() {
        return RecordedStudy.of(this);
    }

    /** For each component of some readings: the readings as they are summarised, and a prior that suits them. */
    public List<Component> components(Readings readings) {
        return data().scale().components(readings).stream().map(part -> {
            Readings modelled = data().scale().censoring().standIns(part, this::priorOf);
            return new Component(part, modelled, priorOf(modelled));
        }).toList();
    }

    /** All that a method is given, for each component of an itinerary's readings. */
    public List<Survey> surveys(Itinerary itinerary, List<Component> components, long seed) {
        return components.stream().map(part -> new Survey(part.prior(), design().partition(), layout().supports(),
                layout().common(), itinerary.with(part.modelled()), design().rules(), layout().tolerance(),
                design().fusion().mergeFirst(), seed)).toList();
    }

    /**
     * Readings other than the model's own have a mean fitted to them, unless the study has none and stores its mean.
     */
    private GaussianProcess priorOf(Readings readings) {
        int own = data().readings().size();
        return own == 0 || own == readings.size() && !data().scale().isVector() ? prior()
                : new GaussianProcess(engine, data().space(), prior().kernel(), prior().noise(),
                        LeastSquares.generalised(model().rule(), prior(), readings));
    }

    /** Refuses at once what an exact method would run out of memory on much later. */
    public Pipeline requireMemory() {
        if (new Designing(settings, data(), census()).methods().stream().anyMatch(Method::isExact)) {
            ExactPosterior.requireMemory((int) settings.observations(census().readings()));
        }
        return this;
    }

    private static <T> Lazy<T> stage(T given, Supplier<T> run) {
        return new Lazy<>(given != null ? () -> given : run);
    }
}
