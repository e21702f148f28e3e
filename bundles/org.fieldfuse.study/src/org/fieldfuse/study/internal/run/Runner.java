package org.fieldfuse.study.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyValidator;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.Experiment;
import org.fieldfuse.model.internal.study.FileData;
import org.fieldfuse.model.internal.study.SimulatedData;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.SimulatedField;
import org.fieldfuse.study.internal.design.CrossValidation;
import org.fieldfuse.study.internal.design.Design;
import org.fieldfuse.study.internal.design.Designer;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.design.PreparedDesign;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.ResultsBuilder;
import org.fieldfuse.study.internal.result.Sheet;

/** Runs a study: every method, on every combination of the swept values, for every repeat. */
public final class Runner {
    private static final long NANOSECONDS_BETWEEN_UPDATES = 700_000_000;

    private final LocatedStudy located;
    private final Study study;
    private final Engine engine;
    private final Consumer<Results> listener;
    private final ResultsBuilder results = new ResultsBuilder();
    private final Map<String, Calibration> calibrations = new HashMap<>();
    private final Recorder recorder;
    private long lastUpdate = System.nanoTime();

    /** A run's results, and its study with all choices written in. */
    public record Outcome(Results results, LocatedStudy asRun) {
    }

    /** One value of each sweep. */
    record Setting(int agents, int observations, double lengthScale, int supportSize) {
        List<Object> cells(String method, int repeat) {
            return ResultTable.row(method, repeat, agents, observations, lengthScale, supportSize);
        }
    }

    private Runner(LocatedStudy located, Engine engine, Consumer<Results> listener) {
        this.located = located;
        this.study = located.study();
        this.engine = engine;
        this.listener = listener;
        this.recorder = new Recorder(results, engine.progress());
    }

    /** Validates and runs a study, which is left as it is. The listener gets the results so far, now and then. */
    public static Outcome run(LocatedStudy study, Engine engine, Consumer<Results> listener) {
        StudyValidator.require(study.study(), study.families());
        return new Runner(study.copy(), engine, listener).run();
    }

    private Outcome run() {
        Dataset data = new DatasetLoader(located, engine).load();
        if (!Studies.isExplored(study) && data.test().size() == 0) {
            engine.progress().warn("No readings are held out, so there are no scores. Give a share or a test file.");
        }
        Designer designer = new Designer(located, data, engine);
        Design design = designer.design();
        designer.record(design);
        Trials trials = new Trials(study, data, design);
        List<Setting> settings = settings(design, trials, data);
        describe(design, data, settings);
        PreparedDesign prepared = new PreparedDesign(engine, data, adjusted(design, settings.get(0)));
        prepared.describe().forEach(this::about);
        IntFunction<Readings> fields = fields(prepared);
        for (int s = 0; s < settings.size(); s++) {
            Setting setting = settings.get(s);
            Setting last = settings.get(Math.max(0, s - 1));
            if (Double.compare(setting.lengthScale(), last.lengthScale()) != 0
                    || setting.supportSize() != last.supportSize()) {
                prepared = new PreparedDesign(engine, data, adjusted(design, setting));
                fields = fields(prepared);
                calibrations.clear();
            }
            for (int repeat = 0; repeat < study.getExperiment().getRepeats(); repeat++) {
                Readings field = fields.apply(repeat);
                engine.workers().checkCancelled();
                Trials.Trial trial = trials.trial(field, setting.agents(), setting.observations(), repeat);
                engine.workers().checkCancelled();
                run(prepared, setting, repeat, trial, s + repeat == 0 ? new ShownTrial(study, data, field, trial)
                        : null,
                        settings.size() == 1 ? "" : "Setting " + (s + 1) + " of " + settings.size() + ", ");
            }
        }
        results.about("jitter", Numbers.brief(engine.jitter()));
        return new Outcome(results.build(), located);
    }

    private void run(PreparedDesign prepared, Setting setting, int repeat, Trials.Trial trial, ShownTrial shown,
            String title) {
        Itinerary itinerary = trial.itinerary();
        Survey survey = prepared.survey(itinerary, prepared.design().seed() + repeat);
        Function<List<BlockId>, Points> locator = study.getExperiment().isMeasureLoss()
                ? itinerary.locator(survey.rules().blockLimit()) : null;
        if (shown != null) {
            shown.recordLayout(results, prepared.design().partition());
        }
        for (Method method : Trials.methods(study)) {
            engine.workers().checkCancelled();
            Calibration calibration = calibrations.computeIfAbsent(method.id(),
                    id -> new CrossValidation(prepared, method).calibrate());
            engine.progress().stage(title + "repeat " + (repeat + 1) + " of " + study.getExperiment().getRepeats()
                    + ": " + method.id());
            Journal journal = new Journal(itinerary.agents(), recorder.wantsEvents(repeat), locator);
            FusedMap map = method.gather(survey, journal);
            PredictedValues predicted = prepared.predict(map, trial.test(), journal).calibrated(calibration);
            recorder.record(setting.cells(method.id(), repeat), trial, predicted, map, journal);
            if (shown != null) {
                shown.record(results, method.id(), predicted, journal.costs(), targets -> prepared
                        .predict(map, targets, Journal.brief(itinerary.agents())).calibrated(calibration));
            }
            if (shown != null || System.nanoTime() - lastUpdate > NANOSECONDS_BETWEEN_UPDATES) {
                listener.accept(results.build());
                lastUpdate = System.nanoTime();
            }
        }
    }

    /** The setting that pictures show comes first: the study's own values, or the nearest that are swept. */
    private List<Setting> settings(Design design, Trials trials, Dataset data) {
        Experiment experiment = study.getExperiment();
        double[] observations = Studies.sweep(experiment.getObservations());
        List<Setting> settings = new ArrayList<>();
        for (double scale : values(experiment.getLengthScales(), design.lengthScale())) {
            for (double size : values(experiment.getSupportSizes(), design.supportSize(0))) {
                for (double agents : values(experiment.getAgents(), trials.teamSize())) {
                    for (double count : values(experiment.getObservations(),
                            Arrays.stream(observations).max().orElse(data.readings().size()))) {
                        settings.add(new Setting((int) agents, (int) count, scale, (int) size));
                    }
                }
            }
        }
        return settings;
    }

    private static List<Double> values(Tuple sweep, double own) {
        List<Double> values = Arrays.stream(Studies.sweep(sweep)).distinct().boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Double nearest = values.stream().min(Comparator.comparingDouble(value -> Math.abs(value - own))).orElse(own);
        values.remove(nearest);
        values.add(0, nearest);
        return values;
    }

    private Design adjusted(Design design, Setting setting) {
        Experiment experiment = study.getExperiment();
        Design sized = Studies.sweep(experiment.getSupportSizes()).length == 0 ? design
                : design.withSupportSize(setting.supportSize());
        return Studies.sweep(experiment.getLengthScales()).length == 0 ? sized
                : sized.withLengthScale(setting.lengthScale());
    }

    private IntFunction<Readings> fields(PreparedDesign prepared) {
        Dataset data = prepared.data();
        if (!(study.getData() instanceof SimulatedData)) {
            return repeat -> data.readings();
        }
        SimulatedField field = new SimulatedField(study, engine, prepared.gp().kernel());
        int[] wanted = DatasetLoader.wanted(study, data, field.draw(0).points());
        return repeat -> field.draw(repeat).select(wanted);
    }

    private void describe(Design design, Dataset data, List<Setting> settings) {
        results.about("study", Objects.toString(study.getName(), ""));
        results.about("description", Objects.toString(study.getDescription(), ""));
        about("data", study.getData() instanceof FileData file ? String.join(", ", file.getPaths())
                : "simulated: drawn from the covariance");
        about("scored on", Studies.isExplored(study) ? "the sites that no agent read"
                : Numbers.count(data.test().size(), "held-out reading"));
        about("calibrate", design.calibrates() ? "on" : "off");
        about("seed", String.valueOf(design.seed()));
        StringJoiner swept = new StringJoiner(" ");
        for (String column : Sheet.SWEEPS) {
            List<Object> values = settings.stream()
                    .map(setting -> setting.cells("", 0).get(Sheet.SCORES.columns().indexOf(column))).distinct()
                    .toList();
            results.about(Results.SHOWN + column, values.get(0).toString());
            if (values.size() > 1) {
                swept.add(column);
            }
        }
        results.about(Results.SHOWN + "swept", swept.toString());
    }

    private void about(String key, String value) {
        results.about(key, value);
        engine.progress().note(key + ": " + value);
    }
}
