package org.fieldfuse.model.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Area;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.CovariateSource;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFactory;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.method.Method;

/** Creates studies, and reads their parts as the solver's values. Parts that a study leaves out read as defaults. */
public final class Studies {
    public static final StudyFactory FACTORY = StudyFactory.eINSTANCE;
    /** The area of the support set that all agents share in GP-DDF. */
    public static final int COMMON = -1;
    private static final List<Method> USUAL_METHODS = List.of(Method.ASS_PLUS, Method.ASS, Method.DDF,
            Method.LOCAL_GP, Method.JOINT_PLUS);

    private Studies() {
    }

    /** A study with every part that is not a choice among kinds. */
    public static Study create() {
        return new LocatedStudy(FACTORY.createStudy(), Path.of("")).study();
    }

    public static ReadOptions readOptions(FileData data) {
        List<Input> inputs = data.eContainer() instanceof Study study ? study.getDomain().getInputs() : List.of();
        return new ReadOptions(data.getEncoding(), data.getDecimal(), data.getDateOrder(), sweep(data.getMissing()),
                data.getSheet(), inputs.isEmpty() ? null : inputs.stream()
                        .anyMatch(input -> input.getKind() == InputKind.LATITUDE));
    }

    public static Input input(String name, InputKind kind, Double lower, Double upper) {
        Input input = FACTORY.createInput();
        input.setName(name);
        input.setKind(kind);
        input.setLower(lower);
        input.setUpper(upper);
        return input;
    }

    /** A value of an input as a user types it: a number, or a date for an input of dates. */
    public static double coordinate(Input input, String text) {
        if (input.getKind() != InputKind.DATE) {
            return Numbers.parse(text, "A value of " + input.getName());
        }
        double days = Dates.dependsOnOrder(text.strip()) ? Double.NaN : Dates.parse(text.strip(), true);
        if (Double.isNaN(days)) {
            throw new InputException("A value of " + input.getName() + " must be a date such as 2018-04-10, but is '"
                    + text + "'.");
        }
        return days;
    }

    public static GridAreas grid(int... counts) {
        return grid(Tuple.of(counts));
    }

    public static GridAreas grid(Tuple counts) {
        GridAreas grid = FACTORY.createGridAreas();
        grid.setCounts(counts);
        return grid;
    }

    public static BalancedAreas balanced(int count) {
        BalancedAreas balanced = FACTORY.createBalancedAreas();
        balanced.setCount(count);
        return balanced;
    }

    public static ListedAreas listed(List<Box> boxes) {
        ListedAreas listed = FACTORY.createListedAreas();
        for (Box box : boxes) {
            Area area = FACTORY.createArea();
            area.setLower(Tuple.of(box.lower()));
            area.setUpper(Tuple.of(box.upper()));
            listed.getAreas().add(area);
        }
        return listed;
    }

    public static AreaSupport support(int area, Points points) {
        AreaSupport support = FACTORY.createAreaSupport();
        support.setArea(area);
        support.getPoints().addAll(tuples(points));
        return support;
    }

    /** Its covariates all count as numbers, since only the data can tell which are categories. */
    public static Space space(Study study) {
        return new Space(study.getDomain().getInputs().stream()
                .map(input -> new Axis(input.getName(), Axis.Kind.valueOf(input.getKind().name()))).toList())
                .withCovariates(covariates(study).stream()
                        .map(source -> new Covariate(Objects.toString(source.getName(), ""), List.of())).toList());
    }

    public static List<CovariateSource> covariates(Study study) {
        return study.getData() instanceof FileData data ? data.getCovariates() : List.of();
    }

    /** The domain, if every input has both bounds. */
    public static Optional<Box> bounds(Study study) {
        List<Input> inputs = study.getDomain().getInputs();
        return inputs.stream().anyMatch(input -> input.getLower() == null || input.getUpper() == null)
                ? Optional.empty()
                : Optional.of(new Box(inputs.stream().mapToDouble(Input::getLower).toArray(),
                        inputs.stream().mapToDouble(Input::getUpper).toArray()));
    }

    public static void setBounds(Study study, Box domain) {
        for (int d = 0; d < domain.dimension(); d++) {
            study.getDomain().getInputs().get(d).setLower(domain.lower()[d]);
            study.getDomain().getInputs().get(d).setUpper(domain.upper()[d]);
        }
    }

    /** Whether an area has a lower and a greater upper bound for each input. */
    public static boolean isBox(Area area, int dimension) {
        Tuple lower = area.getLower();
        Tuple upper = area.getUpper();
        return lower != null && upper != null && lower.size() == dimension && upper.size() == dimension
                && IntStream.range(0, dimension).allMatch(d -> lower.get(d) < upper.get(d));
    }

    /** The name that the user gave an area, or empty. */
    public static String areaName(Study study, int area) {
        return study.getAreas() != null && area < study.getAreas().getNames().size()
                ? study.getAreas().getNames().get(area) : "";
    }

    /** The areas of a study, if it lists them. */
    public static List<Box> listedAreas(Study study) {
        return study.getAreas() instanceof ListedAreas listed ? listed.getAreas().stream().map(Studies::box).toList()
                : List.of();
    }

    public static Box box(Area area) {
        return new Box(area.getLower().doubles(), area.getUpper().doubles());
    }

    public static Points points(List<Tuple> tuples, int dimension) {
        return Points.of(dimension, tuples.stream().map(Tuple::doubles).toList());
    }

    public static List<Tuple> tuples(Points points) {
        return IntStream.range(0, points.size()).mapToObj(i -> Tuple.of(points.point(i))).toList();
    }

    /** Null if it is left to be chosen. */
    public static MeanRule mean(Study study) {
        String text = study.getCovariance().getMean();
        return text == null ? null : MeanRule.parse(text, space(study));
    }

    /** Those that a run compares. Unless some are listed, a design that is given whole gets the paper's alone. */
    public static List<Method> methods(Study study) {
        List<String> ids = study.getExperiment().getMethods();
        return !ids.isEmpty() ? ids.stream().map(Method::named).toList()
                : USUAL_METHODS.stream().filter(method -> method != Method.JOINT_PLUS || !isAllGiven(study)).toList();
    }

    /** What says how the readings of a study are written. Those of a simulated field are in a column "value". */
    public static FileData files(Study study) {
        if (study.getData() instanceof FileData data) {
            return data;
        }
        FileData data = FACTORY.createFileData();
        data.setValueColumn("value");
        return data;
    }

    /** Whether a study gives its prior, its areas and its support sets. */
    public static boolean isAllGiven(Study study) {
        return isPriorGiven(study) && study.getAreas() != null
                && (study.getSupport().getSize() != null || !study.getSupport().getSets().isEmpty());
    }

    /** Whether a study gives its covariance with every parameter, its noise and its mean, and all can be used. */
    public static boolean isPriorGiven(Study study) {
        CovarianceSettings prior = study.getCovariance();
        try {
            return prior.getExpression() != null && prior.getNoise() != null && prior.getMean() != null
                    && new CovarianceModel(CovarianceSpec.parse(prior.getExpression()), Extensions.families(),
                            space(study).layout()).isComplete();
        } catch (InputException reportedByTheRules) {
            return false;
        }
    }

    /** Whether the data are a phenomenon for agents to explore, and not a log of readings to replay. */
    public static boolean isExplored(Study study) {
        return study.getData() instanceof SimulatedData || study.getTeam().getRoute() != null
                || !study.getExperiment().getMovements().isEmpty()
                || study.getTeam().getAgents().stream().anyMatch(agent -> agent.getRoute() != null);
    }

    /** How many of so many readings a run holds out. */
    public static int heldOut(Study study, int size) {
        return study.getData() instanceof FileData data && !isExplored(study) && data.getTestPath() == null
                ? (int) Math.min(size - 1, Math.ceil(data.getHoldOut() * size)) : 0;
    }

    /** The values of a sweep; none if it is not swept. */
    public static double[] sweep(Tuple values) {
        return values == null ? new double[0] : values.doubles();
    }

    /** The first input that is time, or -1. */
    public static int timeInput(Study study) {
        List<Input> inputs = study.getDomain().getInputs();
        return IntStream.range(0, inputs.size()).filter(d -> inputs.get(d).getKind() == InputKind.DATE
                || inputs.get(d).getKind() == InputKind.TIME).findFirst().orElse(-1);
    }

    /** A value of an input as a user would type it. */
    public static String written(Input input, double value) {
        return input.getKind() == InputKind.DATE ? Dates.format(value) : Numbers.rounded(Numbers.exact(value), 6);
    }
}
