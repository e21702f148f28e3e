package org.fieldfuse.study.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.SimulatedField;
import org.fieldfuse.study.internal.design.Calibrator;
import org.fieldfuse.study.internal.design.Design;
import org.fieldfuse.study.internal.design.Fold;
import org.fieldfuse.study.internal.design.FusedField;
import org.fieldfuse.study.internal.design.Model;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.design.RangeWarning;
import org.fieldfuse.study.internal.result.RunInfo;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.internal.result.Sweep;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.result.Setting;
import org.fieldfuse.study.result.Trial;

/** Runs a study: every method, on every combination of the swept values, for every repeat. */
public final class Runner {
    private static final long NANOSECONDS_BETWEEN_UPDATES = 700_000_000;

    private final LocatedStudy asRun;
    private final Study study;
    private final Engine engine;
    private final Pipeline pipeline;
    private final HeldOut heldOut;
    private final Dataset data;
    private final Design design;
    private final Consumer<RunOutcome> listener;
    private final Map<Method, Calibration> calibrations = new HashMap<>();
    private final Map<String, String> description = new LinkedHashMap<>();
    private final Recorder recorder;
    private final List<Fold> firstFolds;
    private final Trials trials;
    private final List<Setting> settings;
    private Calibrator calibrator;
    private SnapshotRecorder shown;
    private long lastUpdate = System.nanoTime();

    private Runner(LocatedStudy located, Engine engine, Consumer<RunOutcome> listener) {
        this.engine = engine;
        this.listener = listener;
        pipeline = Pipeline.of(located, Settings.Purpose.RUN, engine).requireMemory();
        data = pipeline.data();
        heldOut = new HeldOut(pipeline);
        firstFolds = heldOut.folds(0);
        design = pipeline.design();
        asRun = pipeline.recorded();
        study = asRun.study();
        recorder = new Recorder(engine.progress());
        trials = new Trials(study, firstFolds.get(0), design);
        settings = settings();
    }

    /** Validates and runs a study, which is left as it is. The listener gets the results so far, now and then. */
    public static RunOutcome run(LocatedStudy study, Engine engine, Consumer<RunOutcome> listener) {
        return new Runner(study, engine, listener).run();
    }

    private RunOutcome run() {
        if (!Studies.isExplored(study) && firstFolds.get(0).test().size() == 0) {
            engine.progress().warn("No readings are held out, so there are no scores. Give a share or a test file.");
        }
        if (!data.covariates().columns().isEmpty()) {
            engine.progress().warn("The run's maps take " + String.join(", ", data.covariates().columns())
                    + " from the "
                    + "nearest reading, and its scores do not. Give each covariate a raster for a true map.");
        }
        Pipeline swept = adjusted(settings.get(0));
        describe(swept);
        calibrator = new Calibrator(swept);
        IntFunction<Readings> fields = fields(swept);
        for (int s = 0; s < settings.size(); s++) {
            Setting setting = settings.get(s);
            Setting last = settings.get(Math.max(0, s - 1));
            if (Double.compare(setting.lengthScale(), last.lengthScale()) != 0
                    || setting.supportSize() != last.supportSize()) {
                swept = adjusted(setting);
                fields = fields(swept);
                calibrator = new Calibrator(swept);
                calibrations.clear();
            }
            for (int repeat = 0; repeat < study.getExperiment().getRepeats(); repeat++) {
                Readings field = fields.apply(repeat);
                List<Trials.Sampled> folds = new ArrayList<>();
                for (Fold fold : repeat == 0 ? firstFolds : heldOut.folds(repeat)) {
                    engine.workers().checkCancelled();
                    folds.add(new Trials(study, fold, design).sample(field, swept, setting, repeat));
                }
                shown = shown != null ? shown : new SnapshotRecorder(study, swept, field, folds.get(0));
                run(swept, s, repeat, folds);
            }
        }
        description.put("jitter", Numbers.brief(engine.jitter()));
        return outcome();
    }

    private void run(Pipeline swept, int setting, int repeat, List<Trials.Sampled> folds) {
        Trials.Sampled sampled = folds.get(0);
        Itinerary itinerary = sampled.itinerary();
        List<FusedField.Gathering> teams = folds.stream().map(fold -> FusedField.gathering(swept, fold.itinerary(),
                design.seed() + repeat)).toList();
        Function<BlockId, Points> locator = study.getExperiment().isMeasureLoss()
                ? itinerary.locator(design.rules().blockLimit()) : null;
        boolean isShown = setting + repeat == 0;
        List<Method> methods = Studies.methods(study);
        int repeats = study.getExperiment().getRepeats();
        for (Method method : methods) {
            engine.workers().checkCancelled();
            double before = (setting * (double) repeats + repeat) * methods.size() + methods.indexOf(method);
            double all = (double) settings.size() * repeats * methods.size();
            // The parts of a trial, by their usual shares of its time.
            BiConsumer<Double, Double> part = (from, to) -> engine.progress().overall((before + from) / all,
                    (before + to) / all);
            part.accept(0.0, 0.15);
            String title = method.name().title() + (settings.size() == 1 ? "" : ", setting " + (setting + 1) + " of "
                    + settings.size()) + (repeats == 1 ? "" : ", repeat " + (repeat + 1) + " of " + repeats);
            Calibration calibration = calibrations.computeIfAbsent(method, calibrator::of);
            engine.progress().stage(title);
            Journal journal = new Journal(itinerary.agents(), recorder.wantsEvents(repeat), locator);
            part.accept(0.15, 0.25);
            FusedField map = teams.get(0).by(method, calibration, journal);
            part.accept(0.25, isShown ? 0.75 : 1);
            PredictedValues predicted = map.predict(sampled.test(), journal);
            PredictedValues pooled = PredictedValues.join(Stream.concat(Stream.of(predicted), IntStream.range(1, folds
                    .size()).mapToObj(f -> teams.get(f).by(method, calibration, Journal.brief(itinerary.agents()))
                    .predict(folds.get(f).test()))).toList());
            recorder.record(new Trial(method.id(), repeat, settings.get(setting)), sampled.names(),
                    pooled.accuracy(Vectors.join(folds.stream().map(fold -> fold.test().values()).toList()),
                            data.scale()), map.readings(), journal);
            if (isShown) {
                part.accept(0.75, 1.0);
                if (method == methods.get(0)) {
                    RangeWarning.of(swept, predicted).ifPresent(engine.progress()::warn);
                }
                shown.record(method.id(), predicted, journal.costs(), map::predict);
            }
            if (isShown || System.nanoTime() - lastUpdate > NANOSECONDS_BETWEEN_UPDATES) {
                listener.accept(outcome());
                lastUpdate = System.nanoTime();
            }
        }
    }

    private RunOutcome outcome() {
        List<Sweep> swept = Arrays.stream(Sweep.values())
                .filter(sweep -> settings.stream().map(sweep::of).distinct().count() > 1).toList();
        return new RunOutcome(recorder.results(info(study, data, description, settings.get(0), swept, false),
                shown.snapshot()), asRun);
    }

    static RunInfo info(Study study, Dataset data, Map<String, String> design, Setting shown, List<Sweep> swept,
            boolean isLive) {
        int[] inputs = data.space().shownInputs();
        List<Axis> axes = data.space().axes();
        return new RunInfo(Objects.toString(study.getName(), ""), Objects.toString(study.getDescription(), ""),
                Collections.unmodifiableMap(new LinkedHashMap<>(design)), data.quantity(), axes.get(inputs[0]),
                inputs[1] < 0 ? null : axes.get(inputs[1]), shown, swept, isLive);
    }

    /** The setting that pictures show comes first: the study's own values, or the nearest that are swept. */
    private List<Setting> settings() {
        Experiment experiment = study.getExperiment();
        List<Setting> all = new ArrayList<>();
        for (double scale : values(experiment.getLengthScales(), pipeline.model().lengthScale(data.space()))) {
            for (double size : values(experiment.getSupportSizes(), design.support().size(0))) {
                for (double agents : values(experiment.getAgents(), trials.teamSize())) {
                    for (double count : values(experiment.getObservations(), trials.mostObservations())) {
                        (experiment.getMovements().isEmpty() ? List.of("") : experiment.getMovements())
                                .forEach(movement -> all.add(new Setting((int) agents, (int) count, scale, (int) size,
                                movement)));
                    }
                }
            }
        }
        return all;
    }

    private static List<Double> values(Tuple sweep, double own) {
        List<Double> values = Arrays.stream(Studies.sweep(sweep)).distinct().boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Double nearest = values.stream().min(Comparator.comparingDouble(value -> Math.abs(value - own))).orElse(own);
        values.remove(nearest);
        values.add(0, nearest);
        return values;
    }

    private Pipeline adjusted(Setting setting) {
        Experiment experiment = study.getExperiment();
        Model model = pipeline.model();
        return pipeline.on(data, Studies.sweep(experiment.getLengthScales()).length == 0 ? model
                : model.withLengthScale(data.space(), setting.lengthScale()),
                Studies.sweep(experiment.getSupportSizes()).length == 0 ? design
                        : design.withSupportSize(setting.supportSize()));
    }

    private IntFunction<Readings> fields(Pipeline swept) {
        if (!(study.getData() instanceof SimulatedData)) {
            return repeat -> data.readings();
        }
        SimulatedField field = new SimulatedField(study, engine, swept.prior().kernel());
        int[] wanted = data.frame().covered(Studies.listedAreas(study), field.draw(0).points());
        return repeat -> field.draw(repeat).select(wanted);
    }

    private void describe(Pipeline swept) {
        description.put("data", study.getData() instanceof FileData file ? String.join(", ", file.getPaths())
                : "simulated: drawn from the covariance");
        description.put("scored on", Studies.isExplored(study) ? "the sites that no agent read"
                : Numbers.count(firstFolds.stream().mapToInt(split -> split.test().size()).sum(),
                        "held-out reading"));
        description.put("calibrate", design.fusion().calibrates() ? "on" : "off");
        description.put("seed", String.valueOf(design.seed()));
        description.putAll(swept.describe());
        description.forEach((key, value) -> engine.progress().note(key + ": " + value));
        description.putAll(data.findings().lines());
    }
}
