package org.fieldfuse.study.internal.edit;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.Area;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.Domain;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LiveSettings;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Objective;
import org.fieldfuse.model.Route;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.Team;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.model.internal.Routes;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.placement.SupportPlanner;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Design;
import org.fieldfuse.study.internal.design.Fold;
import org.fieldfuse.study.internal.design.Model;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.map.Backgrounds;
import org.fieldfuse.study.internal.run.Trials;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.internal.settings.SupportPlan;

/**
 * Makes resolved designs of a changing study. It keeps the data, the fit and the support sets while an edit leaves them
 * be.
 */
public final class DesignResolver {
    private final Engine engine;
    private final Runnable beforeReading;
    private String dataKey;
    private Dataset data;
    private String fitKey;
    private Model model;
    private List<Column> columns = List.of();
    private final List<Problem> problems = new ArrayList<>();
    private String pictureKey;
    private Optional<Underlay> picture = Optional.empty();
    private Map<List<Object>, Points> placed = new HashMap<>();

    /** {@code beforeReading} is told when the data are read afresh, so that earlier warnings no longer hold. */
    public DesignResolver(Engine engine, Runnable beforeReading) {
        this.beforeReading = beforeReading;
        this.engine = engine;
    }

    /** Those of the data file that was last opened, even if its readings could not be used. */
    public List<Column> columns() {
        return columns;
    }

    /** What only the data showed to be wrong with the last study that was resolved. */
    public List<Problem> problems() {
        return List.copyOf(problems);
    }

    /** Fails with the cause if the data cannot be read. The study is changed, so pass a copy. */
    public ResolvedDesign resolve(LocatedStudy located) {
        Study study = located.study();
        problems.clear();
        List<AreaSupport> unusable = new ArrayList<>();
        boolean hasCovariance = repair(located, unusable);
        Settings settings = Settings.ofDraft(located);
        Pipeline pipeline = fitted(new Pipeline(settings.reading(settings.source().inAnyArea()), engine));
        Design design = pipeline.design();
        GaussianProcess gp = pipeline.prior();
        List<Points> supports = new ArrayList<>(supports(design, gp));
        unusable.stream().filter(set -> set.getArea() >= 0 && set.getArea() < supports.size())
                .forEach(set -> supports.set(set.getArea(), Points.of(data.space().dimension(), List.of())));
        findUncovered(study);
        return new ResolvedDesign(data, design.partition(), design.support().rule(), List.copyOf(supports), gp,
                hasCovariance,
                (double) settings.observations(data.readings().size()) / data.readings().size(),
                new Trials(study, new Fold(data, data.readings()), design).homes(),
                picture(located));
    }

    /** With the data and the model of the last call, where nothing that they follow from has changed. */
    private Pipeline fitted(Pipeline fresh) {
        Settings settings = fresh.settings();
        Study study = settings.study();
        String prior = settings.prior().toString();
        String wanted = key(study) + stamps(settings.asked()) + settings.checks()
                + (study.getData() instanceof SimulatedData ? prior : "");
        if (!wanted.equals(dataKey)) {
            dataKey = null;
            fitKey = null;
            beforeReading.run();
            columns = study.getData() instanceof FileData ? settings.source().files().open(0).columns() : List.of();
            data = fresh.data();
            dataKey = wanted;
        }
        if (!(prior + settings.isExplored()).equals(fitKey)) {
            model = fresh.on(data).fit();
            fitKey = prior + settings.isExplored();
            placed = new HashMap<>();
        }
        return fresh.on(data, model);
    }

    private void findUncovered(Study study) {
        Points places = data.readings().points();
        int left = places.size() - data.frame().covered(Studies.listedAreas(study), places).length;
        if (left > 0) {
            problems.add(new Problem(study.getAreas(), -1, "No area holds " + Numbers.count(left, "reading")
                    + ", so maps and runs leave them out. Move a border over them, or undo the deletion."));
        }
    }

    private Optional<Underlay> picture(LocatedStudy located) {
        Domain domain = located.study().getDomain();
        String wanted = stamps(located) + domain.getPictureExtent() + dataKey;
        try {
            picture = wanted.equals(pictureKey) ? picture : Backgrounds.picture(located, data);
            pictureKey = wanted;
            return picture;
        } catch (InputException e) {
            problems.add(new Problem(domain, -1, e.getMessage()));
            return Optional.empty();
        }
    }

    private static String stamps(LocatedStudy located) {
        return located.files().stream().map(path -> path + " " + path.toFile().lastModified()).toList().toString();
    }

    private List<Points> supports(Design design, GaussianProcess gp) {
        Partition partition = design.partition();
        Limits.require((double) partition.size() * design.support().rule().size(), Limits.ROWS, "support points in all",
                "Use fewer");
        Lazy<SupportPlanner> planner = new Lazy<>(() -> new SupportPlanner(gp, partition, data.readings().points(),
                design.seed()));
        Map<List<Object>, Points> earlier = placed;
        Map<List<Object>, Points> now = new ConcurrentHashMap<>();
        engine.progress().stage("Placing support points");
        List<Points> supports = engine.workers().map(partition.size(), area -> {
            SupportPlan.Choice choice = design.support().choice(area);
            if (choice.rule() == null) {
                return choice.points();
            }
            Box box = partition.area(area);
            List<Object> key = List.of(area, Tuple.of(box.lower()), Tuple.of(box.upper()), choice.rule().toString());
            now.put(key, earlier.containsKey(key) ? earlier.get(key) : planner.get().forArea(area, choice.rule()));
            return now.get(key);
        });
        placed = now;
        return supports;
    }

    /** Takes out what is invalid and need not be drawn. Returns whether the covariance could stay. */
    private static boolean repair(LocatedStudy located, List<AreaSupport> unusable) {
        Study study = located.study();
        boolean hasCovariance = true;
        for (Problem problem : StudyRules.validate(study)) {
            EObject part = problem.element();
            if (part instanceof CovarianceSettings settings && study.getData() instanceof FileData) {
                settings.setExpression("matern12");
                settings.setNoise(null);
                settings.setMean(null);
                hasCovariance = false;
            } else if (part instanceof AreaSupport set) {
                unusable.add(set);
            } else if (part instanceof Experiment experiment) {
                experiment.setObservations(null);
                experiment.getMethods().clear();
                experiment.getMovements().removeIf(id -> !Routes.ids().contains(id));
            } else if (part instanceof LiveSettings) {
                study.setLive(Studies.FACTORY.createLiveSettings());
            } else if (!(part instanceof Team || part instanceof AgentPlan || part instanceof Route
                    || part instanceof Area area && Studies.isBox(area, study.getDomain().getInputs().size()))) {
                throw new InputException(problem.message());
            }
        }
        study.getSupport().getSets().removeAll(unusable);
        study.getCovariance().setObjective(Objective.SETS);
        return hasCovariance;
    }

    /** Of the data and the domain, less what only pictures show. */
    private static String key(Study study) {
        Study bare = Studies.create();
        bare.setData(EcoreUtil.copy(study.getData()));
        bare.getDomain().getInputs().addAll(EcoreUtil.copyAll(study.getDomain().getInputs()));
        bare.getDomain().setMaskPath(study.getDomain().getMaskPath());
        return new String(StudyFile.bytes(bare), StandardCharsets.UTF_8);
    }
}
